#include "shortcut/constants.h"

#include <array>

#include "shortcut/shortcut.h"
#include "support/contract.h"

namespace ozfft {
namespace {

// The grids of all limbs but the last two. They are coarse enough that what a product loses fits a double, even when
// the next stage's grid is several times its leg's. The last two limbs are a double and its remainder.
constexpr std::array<std::array<double, kMostShortcutLimbs - 2>, kMostShortcutLimbs + 1> kGrids = {
    {{}, {}, {}, {0x1p-50}, {0x1p-49, 0x1p-95}}};

}  // namespace

// After a limb on a grid, what is left of a part is at most half that grid, and the rounding of the sum that was cut.
// After a double, it is at most half a last place.
ConstantLimb constant_limb(int limbs, int limb) {
  OZFFT_NEEDS(limbs >= 1 && limbs <= kMostShortcutLimbs && limb >= 0 && limb <= limbs);
  const auto& grids = kGrids[static_cast<size_t>(limbs)];
  const double grid = limb < limbs - 2 ? grids[static_cast<size_t>(limb)] : 0;
  if (limb == 0) return {1 + 0x1p-45, grid};
  if (limb == limbs) {
    const double remainder = limbs == 1 ? kModulusOfParts * 0x1p-54 : 0;
    return {remainder + Roots::kError * power_of_two(-int64_t{kLimbBits} * root_limbs(limbs)), 0};
  }
  if (limb == limbs - 1)
    return {limb == 1 ? kModulusOfParts * 0x1p-54 : 0x1p-53 * constant_limb(limbs, limb - 1).modulus, 0};
  const double above = grids[static_cast<size_t>(limb - 1)];
  return {(kModulusOfParts * above / 2 + 0x1p-53 * constant_limb(limbs, limb - 1).modulus) * kBoundSlack, grid};
}

// Each `rest` has at most 53 bits, so it is exact. The last one is a multiple of the last place of what is added to it,
// so the fast two-sum is exact too.
void cut_constant(const Wide& root, int limbs, double* out, int64_t stride) {
  for (int part = 0; part < 2; ++part) {
    const auto word = [&](int limb) -> double& { return out[(2 * limb + part) * stride]; };
    double rest = *root.plane(part, 0);
    double step = 1 / kLimbBase;
    int limb = 0;
    for (; limb < limbs - 2; ++limb, step /= kLimbBase) {
      const double shifter = 0x1.8p52 * kGrids[static_cast<size_t>(limbs)][static_cast<size_t>(limb)];
      const double next = *root.plane(part, limb + 1) * step;
      word(limb) = ((rest + next) + shifter) - shifter;
      rest = (rest - word(limb)) + next;
    }
    const double last = *root.plane(part, limb + 1) * step;
    word(limb) = rest + last;
    if (limbs > 1) word(limb + 1) = (rest - word(limb)) + last;
  }
}

}  // namespace ozfft
