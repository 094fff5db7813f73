#pragma once

#include <array>
#include <cstddef>

#include "grading/signal.h"

namespace ozfft::grading {

// Row i of the histogram counts the errors up to limit i that no earlier row holds. A last row counts the rest.
inline constexpr std::array<int, 8> histogram_limits{0, 1, 2, 4, 16, 256, 65536, 1 << 30};

// How far a result is from the correctly rounded one. Real and imaginary parts each count as a number. An error in
// ulps is the number of steps from one value of the format to the other; a NaN or a false infinity is infinitely many.
struct Grade {
  std::size_t numbers = 0;
  std::array<std::size_t, histogram_limits.size() + 1> histogram{};
  long double worst_ulps = 0;
  std::size_t worst_index = 0;
  int worst_part = 0;
  long double worst_ulps_of_peak = 0;  // the largest absolute error, in ulps of the largest number
  long double relative_l2 = 0;

  [[nodiscard]] std::size_t misrounded() const { return numbers - histogram.front(); }
};

// Throws std::invalid_argument unless the two have the same format, size and parts.
Grade grade(const Signal& result, const Signal& reference);

}  // namespace ozfft::grading
