// The SIMD steps that make strips out of lines, and lines out of strips. Both work on squares of 4 by 4 numbers.
#pragma once

#include <array>
#include <cstdint>

#include "ntt/kernels.h"
#include "support/isa.h"
#include "wide/wide.h"

namespace ozfft {

// Where the lines of a strip lie in an array. The starts do not descend, and a line may be named more than once.
struct StripPlace {
  std::array<int64_t, kStripLines> starts;
  int64_t step;  // from one point of a line to the next
};

// A run of squares. Each of a square's four rows is four consecutive numbers.
struct Squares {
  Wide first;
  int64_t row_step;
  int64_t square_step;
};

struct StripKernels {
  // Copies the first `points` of each line.
  using Copy = void (*)(const Wide& array, const StripPlace& place, const Wide& strip, int64_t points);
  // Takes four DFTs of length 4 in each of `count` squares, times `scale`, and makes each a column of `out`. That may
  // be `in`. Needs a scale of 1/4, 1/2 or 1, and results whose parts are below 1.
  using Sums = void (*)(const Squares& in, const Squares& out, int64_t count, double scale);

  Copy gather;
  Copy scatter;
  Sums sum_columns;  // of the columns of `in`
  Sums sum_rows;     // of its rows
};
OZFFT_DECLARE_KERNELS(StripKernels);

// The error of Sums, in units. Only last limbs are rounded: two sums below 2, by 1/16 each, their sum below 4, by 1/8,
// and after the scaling once more, by 1/32.
inline double four_point_error(double scale) { return kModulusOfParts * (scale / 4 + 1.0 / 32); }

}  // namespace ozfft
