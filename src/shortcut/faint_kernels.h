// The search for a number that is not faint.
#pragma once

#include <cstdint>

#include "shortcut/column_kernels.h"

namespace ozfft {

struct FaintKernels {
  // Whether, in `height` rows of `width` numbers, every first limb is zero and every second at most `limit`, which is
  // below 1.
  bool (*are_faint)(Rows rows, int64_t height, int64_t width, double limit);
};
OZFFT_DECLARE_KERNELS(FaintKernels);

}  // namespace ozfft
