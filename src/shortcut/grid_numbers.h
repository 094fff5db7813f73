// The shortcut's two kinds of real number, for *.simd.cpp files only. error_bound.cpp bounds their errors.
#pragma once

#include "support/lanes.h"
#include "wide/wide.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {

struct Constant {
  Lanes high, low;
};

// Transposes the square that one word of each number makes.
template <class Real>
HWY_INLINE void transpose_word(std::array<Real, kLanes>& numbers, Lanes Real::*word) {
  std::array<Lanes, kLanes> square;
  unrolled<kLanes>([&](int i) OZFFT_LAMBDA { square[i] = numbers[i].*word; });
  transpose(Doubles(), square.data());
  unrolled<kLanes>([&](int i) OZFFT_LAMBDA { numbers[i].*word = square[i]; });
}

struct PlainDouble {
  static constexpr int kLimbs = 1;
  Lanes x;

  static HWY_INLINE void transpose(std::array<PlainDouble, kLanes>& numbers) {
    transpose_word(numbers, &PlainDouble::x);
  }

  template <class SomeLanes>
  static HWY_INLINE PlainDouble from_limbs(const Wide& limbs, SomeLanes lanes) {
    return {lanes.load(limbs.data)};
  }
  template <class SomeLanes>
  HWY_INLINE void to_limbs(Lanes scale, const Wide& limbs, SomeLanes lanes) const {
    lanes.store(x * scale, limbs.data);
  }

  HWY_INLINE PlainDouble operator+(const PlainDouble& other) const { return {x + other.x}; }
  HWY_INLINE PlainDouble operator-(const PlainDouble& other) const { return {x - other.x}; }
  HWY_INLINE PlainDouble on_grid(Lanes /*shifter*/) const { return *this; }
  HWY_INLINE PlainDouble renormalised(Lanes /*shifter*/) const { return *this; }
  HWY_INLINE PlainDouble times(const Constant& c, Lanes /*shifter*/) const { return {x * c.high}; }

  // a c + b s, or a c - b s.
  template <bool kPlus>
  static HWY_INLINE PlainDouble dot(const PlainDouble& a, const Constant& c, const PlainDouble& b, const Constant& s,
                                    Lanes /*shifter*/) {
    return {kPlus ? fma(b.x, s.high, a.x * c.high) : fnma(b.x, s.high, a.x * c.high)};
  }
};

struct GridDoubleDouble {
  static constexpr int kLimbs = 2;
  Lanes high, low;

  static HWY_INLINE void transpose(std::array<GridDoubleDouble, kLanes>& numbers) {
    transpose_word(numbers, &GridDoubleDouble::high);
    transpose_word(numbers, &GridDoubleDouble::low);
  }

  template <class SomeLanes>
  static HWY_INLINE GridDoubleDouble from_limbs(const Wide& limbs, SomeLanes lanes) {
    return {lanes.load(limbs.data), lanes.load(limbs.plane(0, 1)) * broadcast(1 / kLimbBase)};
  }

  // The first limb is within 1/2 + 1/16 steps of the value. Only the last operation rounds, by at most 1/16 of a unit.
  template <class SomeLanes>
  HWY_INLINE void to_limbs(Lanes scale, const Wide& limbs, SomeLanes lanes) const {
    const Lanes first = round_product(high + low, scale, broadcast(kLimbShifter));
    lanes.store(first, limbs.data);
    lanes.store(fma(low, scale, fms(high, scale, first)) * broadcast(kLimbBase), limbs.plane(0, 1));
  }

  HWY_INLINE GridDoubleDouble operator+(const GridDoubleDouble& other) const {
    return {high + other.high, low + other.low};
  }
  HWY_INLINE GridDoubleDouble operator-(const GridDoubleDouble& other) const {
    return {high - other.high, low - other.low};
  }

  HWY_INLINE GridDoubleDouble on_grid(Lanes shifter) const {
    const Lanes rounded = round_to_grid(high, shifter);
    return {rounded, low + (high - rounded)};
  }

  // Leaves a low word of at most half a step, exactly. Needs a high word on the grid.
  HWY_INLINE GridDoubleDouble renormalised(Lanes shifter) const {
    const Lanes steps = round_to_grid(low, shifter);
    return {high + steps, low - steps};
  }

  HWY_INLINE GridDoubleDouble times(const Constant& c, Lanes shifter) const {
    const Lanes product = round_product(high, c.high, shifter);
    return {product, fma(low, c.high, fma(high, c.low, fms(high, c.high, product)))};
  }

  // The small terms are summed first, and the low words' own products last.
  template <bool kPlus>
  static HWY_INLINE GridDoubleDouble dot(const GridDoubleDouble& a, const Constant& c, const GridDoubleDouble& b,
                                         const Constant& s, Lanes shifter) {
    const auto with_sine = [](Lanes x, Lanes y, Lanes sum)
                               OZFFT_LAMBDA { return kPlus ? fma(x, y, sum) : fnma(x, y, sum); };
    const Lanes first = fma(a.high, c.high, shifter);
    const Lanes both = with_sine(b.high, s.high, first);
    Lanes rest = fma(a.high, c.high, shifter - first) + with_sine(b.high, s.high, first - both);
    rest = with_sine(b.high, s.low, fma(a.high, c.low, rest));
    return {both - shifter, with_sine(b.low, s.high, fma(a.low, c.high, rest))};
  }
};

}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
