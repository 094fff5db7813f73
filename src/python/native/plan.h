// A plan of the library, for any format and kind.
#pragma once

#include <ozfft.h>

#include <compare>
#include <memory>
#include <vector>

#include "python/native/array.h"

namespace ozfft::python {

enum class Kind : std::uint8_t { forward, backward, r2c, c2r, r2r };

// The cosine or sine transform along each axis of Kind::r2r. Empty for the other kinds.
using RealKinds = std::vector<ozfft_r2r_kind>;

// An axis, or a loop over a batch. Strides count real numbers.
struct Dimension {
  std::ptrdiff_t length, in_stride, out_stride;

  auto operator<=>(const Dimension&) const = default;
};

// All that a plan depends on.
struct Problem {
  Format format;
  Kind kind;
  RealKinds real_kinds;
  unsigned flags;
  int threads;
  std::size_t rank;
  std::vector<Dimension> dimensions;  // `rank` axes, then the loops

  auto operator<=>(const Problem&) const = default;
};

// Several threads may run one plan at once. Everything here throws Failure.
class Plan {
 public:
  virtual ~Plan() = default;

  virtual void execute(std::byte* in, std::byte* out) const = 0;

  // An execution may add to it.
  [[nodiscard]] virtual std::size_t bytes() const = 0;
};

std::shared_ptr<const Plan> make_plan(const Problem& problem);

}  // namespace ozfft::python
