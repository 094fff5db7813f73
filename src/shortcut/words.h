// The shortcut's arithmetic primitives, on one limb of a complex number. Every floating-point operation of its kernels
// is in this file. bounded_word.h has the same functions for a type that holds bounds in place of values.
//
// A grid is a power of two G, and is given by its shifter 1.5 * 2^52 * G. Doubles within 2^51 G of the shifter are the
// multiples of G, so a sum that starts from it rounds each term to the grid, and what that loses can be recovered.
#pragma once

#include "support/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {

template <class Real>
struct Word {
  Real re, im;
};

// One limb of a complex constant, and of a real one.
template <class Real>
struct ComplexFactor {
  Real re, im;
};
template <class Real>
struct RealFactor {
  Real value;
};

// a + i^kQuarters b.
template <int kQuarters, class Real>
HWY_INLINE Word<Real> sum(const Word<Real>& a, const Word<Real>& b) {
  static_assert(kQuarters >= 0 && kQuarters < 4);
  if constexpr (kQuarters == 0) return {a.re + b.re, a.im + b.im};
  if constexpr (kQuarters == 1) return {a.re - b.im, a.im + b.re};
  if constexpr (kQuarters == 2) return {a.re - b.re, a.im - b.im};
  if constexpr (kQuarters == 3) return {a.re + b.im, a.im - b.re};
}

// (1 + i) z or (1 - i) z.
template <int kQuarters, class Real>
HWY_INLINE Word<Real> diagonal(const Word<Real>& z) {
  static_assert(kQuarters % 2 == 1);
  return sum<kQuarters>(z, z);
}

// z w, and z w + addend, in rounded arithmetic.
template <class Real>
HWY_INLINE Word<Real> multiply(const Word<Real>& z, const RealFactor<Real>& w) {
  return {z.re * w.value, z.im * w.value};
}
template <class Real>
HWY_INLINE Word<Real> multiply(const Word<Real>& z, const ComplexFactor<Real>& w) {
  return {fnma(z.im, w.im, z.re * w.re), fma(z.re, w.im, z.im * w.re)};
}
template <class Real>
HWY_INLINE Word<Real> multiply_add(const Word<Real>& z, const RealFactor<Real>& w, const Word<Real>& addend) {
  return {fma(z.re, w.value, addend.re), fma(z.im, w.value, addend.im)};
}
template <class Real>
HWY_INLINE Word<Real> multiply_add(const Word<Real>& z, const ComplexFactor<Real>& w, const Word<Real>& addend) {
  return {fnma(z.im, w.im, fma(z.re, w.re, addend.re)), fma(z.re, w.im, fma(z.im, w.re, addend.im))};
}

// Leaves out the product of z and one limb of a constant, which belongs to `into`.
template <class Real, class Constant>
HWY_INLINE void drop(const Word<Real>& /*z*/, const Constant& /*w*/, int /*limb*/, Word<Real>& /*into*/) {}

// A sum on a grid. Needs every partial sum below 2^51 G.
template <class Real>
struct GridSum {
  Word<Real> shifted;
  Real shifter;
};

template <class Real>
HWY_INLINE GridSum<Real> open_sum(const Real& shifter) {
  return {{shifter, shifter}, shifter};
}
template <class Real>
HWY_INLINE Word<Real> close_sum(const GridSum<Real>& total) {
  return {total.shifted.re - total.shifter, total.shifted.im - total.shifter};
}

// Adds z, and returns exactly what that lost: at most G / 2 in each part.
template <class Real>
HWY_INLINE Word<Real> add_word(GridSum<Real>& total, const Word<Real>& z) {
  const Word<Real> before = total.shifted;
  total.shifted = sum<0>(before, z);
  return sum<2>(z, sum<2>(total.shifted, before));
}

// Adds z w, and returns what that lost: at most G / 2 in each part for each real product. It is exact if it has at most
// 53 bits.
template <class Real>
HWY_INLINE Word<Real> add_product(GridSum<Real>& total, const Word<Real>& z, const RealFactor<Real>& w) {
  const Word<Real> before = total.shifted;
  total.shifted = multiply_add(z, w, before);
  return multiply_add(z, w, sum<2>(before, total.shifted));
}
template <class Real>
HWY_INLINE Word<Real> add_product(GridSum<Real>& total, const Word<Real>& z, const ComplexFactor<Real>& w) {
  const Word<Real> first = add_product(total, z, RealFactor<Real>{w.re});
  const Word<Real> before = total.shifted;
  total.shifted = {fnma(z.im, w.im, before.re), fma(z.re, w.im, before.im)};
  const Word<Real> change = sum<2>(before, total.shifted);
  return sum<0>(first, Word<Real>{fnma(z.im, w.im, change.re), fma(z.re, w.im, change.im)});
}

// Returns a multiple of G that is within G / 2 + 2^-53 |high + low| of high + low, and leaves the difference in `high`.
template <class Real>
HWY_INLINE Word<Real> take_digit(Word<Real>& high, const Word<Real>& low, const Real& shifter) {
  GridSum<Real> total = open_sum(shifter);
  total.shifted = sum<0>(total.shifted, sum<0>(high, low));
  Word<Real> digit = close_sum(total);
  high = sum<0>(sum<2>(high, digit), low);
  return digit;
}

}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
