#include "shortcut/faint_lines.h"

#include <algorithm>

#include "shortcut/constants.h"
#include "shortcut/faint_kernels.h"
#include "support/contract.h"

namespace ozfft {

FaintLines::FaintLines(int64_t n, int limbs, Workspace& workspace)
    : fft_(n, Legs::plain, limbs - 1, Roots(n, root_limbs(limbs - 1)), 1, workspace),
      bound_(fft_.stages(), {}, limbs - 1) {
  OZFFT_NEEDS(limbs >= 3);
}

// The parts of a second limb may be a quarter of the magnitude. The lower limbs then make a number of less than 0.36
// times the magnitude, so the bounds of the array hold for them. So does its scale, which leaves the transform below
// 0.36: less than the 9/16 that a second limb may be.
bool FaintLines::are_all(const Rows& rows, int64_t height, int64_t width, double magnitude) {
  return kernels<FaintKernels>().are_faint(rows, height, width, magnitude / 4);
}

const Ending& FaintLines::account(const Enclosure& input, Enclosure& result) const {
  Enclosure lower = input;
  --lower.values.limbs;
  const Ending& ending = bound_.account(lower);
  OZFFT_NEEDS(lower.exponent == result.exponent);
  result.error = std::max(result.error, lower.error);
  return ending;
}

}  // namespace ozfft
