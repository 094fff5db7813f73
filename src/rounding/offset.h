// A constant that is added to every input of a DFT changes bin 0 alone. Yet a large one would raise the precision that
// all the other bins need, by as many bits as it stands above the signal. So it is taken off first.
#pragma once

#include <array>
#include <optional>

#include "formats/dense.h"
#include "problem/shape.h"
#include "support/integers.h"

namespace ozfft {

class Offset {
 public:
  // Finds the large offset of one transform's finite input, in float or double, if a part has one.
  static std::optional<Offset> of(const DenseInput& input, const Shape& shape, Arena& arena);

  // The input less the offset, exactly, in the arena.
  [[nodiscard]] const DenseInput& rest() const { return rest_; }

  // Makes the correctly rounded transform of the rest into that of the input.
  void restore(const Shape& shape, const DenseOutput& output) const;

 private:
  // The exact sum of one part of the input: quanta * 2^exponent.
  struct Sum {
    Int128 quanta;
    int64_t exponent;
  };

  template <class Real>
  static std::optional<Offset> of(const DenseInput& input, Arena& arena);

  DenseInput rest_;
  std::array<std::optional<Sum>, 2> sums_;  // of the parts that had an offset
};

}  // namespace ozfft
