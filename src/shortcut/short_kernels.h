// Kernels that take one short line from wide numbers to wide numbers in one piece. Each does the arithmetic of
// ColumnKernels on the same stages, so it has the same bound.
#pragma once

#include <cstdint>

#include "shortcut/column_kernels.h"

namespace ozfft {

struct ShortKernels {
  // A line that is one stage, and a matrix whose two halves are one stage each, with Turn's table of fine twiddles.
  using Single = void (*)(const Stage& stage, const Wide& line, const Ending& ending);
  using Matrix = void (*)(const Stage& first, const double* twiddles, const Stage& second, const Wide& line,
                          const Ending& ending);

  // Each returns null if it has no such kernel.
  Single (*single)(int64_t radix, int limbs);
  Matrix (*matrix)(int64_t first_radix, int64_t second_radix, int limbs);
};
OZFFT_DECLARE_KERNELS(ShortKernels);

}  // namespace ozfft
