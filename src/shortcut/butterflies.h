// The shortcut's butterflies, on either kind of real number, for *.simd.cpp files only.
#pragma once

#include "shortcut/column_kernels.h"
#include "shortcut/grid_numbers.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {

template <class Real>
struct Complex {
  Real re, im;

  HWY_INLINE Complex operator+(const Complex& z) const { return {re + z.re, im + z.im}; }
  HWY_INLINE Complex operator-(const Complex& z) const { return {re - z.re, im - z.im}; }
  HWY_INLINE Complex plus_i(const Complex& z) const { return {re - z.im, im + z.re}; }
  HWY_INLINE Complex minus_i(const Complex& z) const { return {re + z.im, im - z.re}; }
  HWY_INLINE Complex times(const Constant& c, Lanes shifter) const {
    return {re.times(c, shifter), im.times(c, shifter)};
  }
};

HWY_INLINE Constant cosine(const Rotation& w) { return {broadcast(w.cosine), broadcast(w.cosine_low)}; }
HWY_INLINE Constant sine(const Rotation& w) { return {broadcast(w.sine), broadcast(w.sine_low)}; }

// One part of z * (c + i s).
template <int kPart, class Real>
HWY_INLINE Real rotated_part(const Complex<Real>& z, const Constant& c, const Constant& s, Lanes shifter) {
  return kPart == 0 ? Real::template dot<false>(z.re, c, z.im, s, shifter)
                    : Real::template dot<true>(z.im, c, z.re, s, shifter);
}

template <class Real>
HWY_INLINE Complex<Real> rotate(const Complex<Real>& z, const Rotation& w, Lanes shifter) {
  return {rotated_part<0>(z, cosine(w), sine(w), shifter), rotated_part<1>(z, cosine(w), sine(w), shifter)};
}

template <class Z>
HWY_INLINE std::array<Z, 4> dft4(const Z& a, const Z& b, const Z& c, const Z& d) {
  return {(a + c) + (b + d), (a - c).minus_i(b - d), (a + c) - (b + d), (a - c).plus_i(b - d)};
}

// Calls put(k, y) for each output y of the DFT of leg(0), leg(1), ...
template <int kRadix, class Leg, class Put>
HWY_INLINE void butterfly(const ColumnStage& stage, Lanes shifter, Leg leg, Put put) {
  using Z = decltype(leg(0));
  if constexpr (kRadix == 2) {
    const Z a = leg(0);
    const Z b = leg(1);
    put(0, a + b);
    put(1, a - b);
  } else if constexpr (kRadix == 4) {
    const auto y = dft4(leg(0), leg(1), leg(2), leg(3));
    unrolled<4>([&](int k) OZFFT_LAMBDA { put(k, y[k]); });
  } else if constexpr (kRadix == 8) {
    const auto even = dft4(leg(0), leg(2), leg(4), leg(6));
    const auto odd = dft4(leg(1), leg(3), leg(5), leg(7));
    put(0, even[0] + odd[0]);
    put(4, even[0] - odd[0]);
    put(2, even[2].minus_i(odd[2]));
    put(6, even[2].plus_i(odd[2]));
    const Z first = odd[1].minus_i(odd[1]).times(cosine(stage.roots[0]), shifter);
    put(1, even[1] + first);
    put(5, even[1] - first);
    const Z third = odd[3].plus_i(odd[3]).times(cosine(stage.roots[0]), shifter);
    put(3, even[3] - third);
    put(7, even[3] + third);
  } else {
    // Legs j and radix - j meet the same cosines and opposite sines.
    constexpr int kPairs = kRadix / 2;
    const Z middle = leg(0);
    Z total = middle;
    std::array<Z, kPairs> sums;
    std::array<Z, kPairs> differences;
    unrolled<kPairs>([&](int j) OZFFT_LAMBDA {
      const Z a = leg(j + 1);
      const Z b = leg(kRadix - 1 - j);
      sums[j] = a + b;
      differences[j] = a - b;
      total = total + sums[j];
    });
    put(0, total);
    unrolled<kPairs + 1, 1>([&](int k) OZFFT_LAMBDA {
      Z even = middle + sums[0].times(cosine(stage.roots[k - 1]), shifter);
      Z odd = differences[0].times(sine(stage.roots[k - 1]), shifter);
      unrolled<kPairs, 1>([&](int j) OZFFT_LAMBDA {
        const int power = (j + 1) * k % kRadix;
        const Rotation& w = stage.roots[(power <= kPairs ? power : kRadix - power) - 1];
        const Z term = differences[j].times(sine(w), shifter);
        even = even + sums[j].times(cosine(w), shifter);
        odd = power <= kPairs ? odd + term : odd - term;
      });
      put(k, even.plus_i(odd));
      put(kRadix - k, even.minus_i(odd));
    });
  }
}

}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
