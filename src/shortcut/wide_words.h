// Between the limbs of wide numbers and the shortcut's own, for *.simd.cpp files only. Word 2 * limb + part of a number
// is in one plane.
#pragma once

#include "shortcut/own_rows.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {

HWY_INLINE double* plane(const Wide& numbers, int word) { return numbers.plane(word % 2, word / 2); }

// A word of a wide number at its true size, and back. Each factor is a power of two.
HWY_INLINE Lanes from_wide(Lanes x, int word) {
  return word < 2 ? x : x * broadcast(power_of_two(-int64_t{kLimbBits} * (word / 2)));
}
template <int kLimbs, class Put>
HWY_INLINE void to_wide(const LaneNumber<kLimbs>& z, const Ending& ending, Put put) {
  const LaneNumber<kLimbs> digits = in_digits(z, LaneGrids{ending.grids.data()});
  unrolled<kLimbs>([&](int limb) OZFFT_LAMBDA {
    put(2 * limb, digits.limbs[limb].re * broadcast(ending.scales[limb]));
    put(2 * limb + 1, digits.limbs[limb].im * broadcast(ending.scales[limb]));
  });
}

}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
