#include "shortcut/faint_lines.h"

#include <algorithm>
#include <bit>

#include "shortcut/constants.h"
#include "support/contract.h"

namespace ozfft {
namespace {

// Sizes of doubles are ordered as their bits are, and a difference of integers needs no branch.
bool are_at_most(const double* numbers, int64_t count, double limit) {
  int64_t differences = 0;
  for (int64_t i = 0; i < count; ++i) {
    differences |= std::bit_cast<int64_t>(limit) - (std::bit_cast<int64_t>(numbers[i]) & INT64_MAX);
  }
  return differences >= 0;
}

}  // namespace

FaintLines::FaintLines(int64_t n, int limbs, Workspace& workspace)
    : fft_(n, Legs::plain, limbs - 1, Roots(n, root_limbs(limbs - 1)), 1, workspace),
      bound_(fft_.stages(), {}, limbs - 1) {
  OZFFT_NEEDS(limbs >= 3);
}

// The parts of a second limb may be a quarter of the magnitude. The lower limbs then make a number of less than 0.36
// times the magnitude, so the bounds of the array hold for them. So does its scale, which leaves the transform below
// 0.36: less than the 9/16 that a second limb may be.
bool FaintLines::are_all(const Rows& rows, int64_t height, int64_t width, double magnitude) {
  for (int64_t row = 0; row < height; ++row) {
    const Wide numbers = rows.first + row * rows.pitch;
    for (int part = 0; part < 2; ++part) {
      if (!are_at_most(numbers.plane(part, 0), width, 0) ||
          !are_at_most(numbers.plane(part, 1), width, magnitude / 4)) {
        return false;
      }
    }
  }
  return true;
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
