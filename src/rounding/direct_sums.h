// Single outputs of a DFT at a higher precision, in O(n) each, for when a transform leaves only a few open.
#pragma once

#include <cstdint>
#include <utility>

#include "problem/shape.h"
#include "rounding/attempt.h"
#include "support/memo.h"
#include "wide/roots.h"

namespace ozfft {

class DirectSums {
 public:
  // Needs a shape that is a DFT.
  explicit DirectSums(const Shape& shape) : shape_(shape) {}

  // Sums each open output with an error of about 2^-bits of the largest that it could be, and stores those that it
  // proves. Every input is below 2^top.
  void settle(Attempt& attempt, const DenseInput& input, int64_t top, int64_t bits, Workspace& workspace) const;

  // A guess at whether the outputs are far smaller than those of noise would be, from a rough sum of one of them.
  [[nodiscard]] bool seems_to_cancel(const DenseInput& input, int64_t top, Workspace& workspace) const;

  [[nodiscard]] int64_t bytes() const { return roots_.bytes(); }

 private:
  [[nodiscard]] Enclosure sum(int64_t point, const DenseInput& input, int64_t top, int limbs,
                              Workspace& workspace) const;
  void load(const DenseInput& input, int64_t first, int64_t count, int64_t exponent, const Wide& out) const;

  const Shape& shape_;
  Memo<std::pair<int64_t, int>, Roots> roots_;  // by order and limbs
};

}  // namespace ozfft
