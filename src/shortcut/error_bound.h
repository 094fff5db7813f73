// The worst-case error of the shortcut's stages, and the grids that keep their high words exact.
#pragma once

#include <cstdint>
#include <span>

#include "wide/wide.h"

namespace ozfft {

// The grid of a stage that joins `radix` transforms of length `span`.
double grid_of(int radix, int64_t span);

class FftBound {
 public:
  // For an FFT whose stages have the radices of `first` and then, after a turn, those of `second`, which may be empty.
  FftBound(std::span<const int> first, std::span<const int> second, int limbs);

  // Changes the exponent, the magnitude and the error to those of the result, and returns the scale that gives it.
  double account(Enclosure& data) const;

 private:
  int64_t n_ = 1;
  double error_;  // of the unscaled result: with one limb relative to the moduli, with two for any that are allowed
};

}  // namespace ozfft
