// What one stage of the shortcut does to its legs, on numbers of any word type. The kernels run these templates on
// vectors, and error_bound.cpp runs them on bounds.
#pragma once

#include <type_traits>

#include "shortcut/limb_numbers.h"
#include "shortcut/stage.h"
#include "support/contract.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {

// Radices above 5 that are odd share one butterfly with loops, which keeps the code small.
inline constexpr int kAnyOddRadix = 0;

// Calls body(kRadix) with the constant for which `butterfly` serves this radix.
template <class Body>
HWY_INLINE void with_radix(int radix, Body body) {
  switch (radix) {
    case 2: return body(std::integral_constant<int, 2>());
    case 3: return body(std::integral_constant<int, 3>());
    case 4: return body(std::integral_constant<int, 4>());
    case 5: return body(std::integral_constant<int, 5>());
    case 8: return body(std::integral_constant<int, 8>());
    case 7:
    case 11:
    case 13: return body(std::integral_constant<int, kAnyOddRadix>());
    default: OZFFT_UNEXPECTED("radix");
  }
}

// Calls body(i) for kFirst <= i < count, with no loop left unless kCount, the count when compiling, is 0.
template <int kCount, int kFirst, class Body>
HWY_INLINE void for_each_index(int count, Body body) {
  if constexpr (kCount == 0) {
    for (int i = kFirst; i < count; ++i) body(i);
  } else {
    unrolled<kCount, kFirst>(body);
  }
}

// A leg of a stage with twiddles. The first has none, and only moves to the stage's grids. Below three limbs the next
// stage's grids would gain nothing by a carry.
template <class W, int kLimbs, class Twiddle, class Grids>
HWY_INLINE Number<W, kLimbs> twiddled_leg(bool is_first, bool carries, const Number<W, kLimbs>& z, const Twiddle& w,
                                          const Grids& grids) {
  const Number<W, kLimbs> leg = is_first ? on_grids(z, grids) : product(z, w, grids);
  if (kLimbs >= 3 && carries) return carried(leg, grids);
  return leg;
}

// A number between the two halves of a long transform. Its twiddle comes as one factor or as two.
template <bool kFactored, class Z, class Fine, class Coarse, class Grids>
HWY_INLINE Z turned_leg(const Z& z, const Fine& fine, const Coarse& coarse, const Grids& grids) {
  if constexpr (kFactored) {
    return carried(product(product(z, coarse, grids), fine, grids), grids);
  } else {
    return carried(product(z, fine, grids), grids);
  }
}

// Legs j and radix - j meet the same cosines and opposite sines.
template <int kRadix, class W, int kLimbs, class Roots, class Grids, class Leg, class Put>
HWY_INLINE void odd_butterfly(int radix, const Number<W, kLimbs>& middle, const Roots& roots, const Grids& grids,
                              Leg leg, Put put) {
  using Z = Number<W, kLimbs>;
  constexpr int kPairs = kRadix / 2;
  const int pairs = radix / 2;
  std::array<Z, kPairs == 0 ? kLargestRadix / 2 : kPairs> sums;
  std::array<Z, kPairs == 0 ? kLargestRadix / 2 : kPairs> differences;
  for_each_index<kPairs, 0>(pairs, [&](int j) OZFFT_LAMBDA {
    const Z a = leg(j + 1, false);
    const Z b = leg(radix - 1 - j, false);
    sums[j] = a + b;
    differences[j] = a - b;
  });
  LevelSums<W, kLimbs, Grids> start(grids);
  start.add(middle);
  // A plain sum of many legs needs them on coarse grids, and then their twiddles would lose more than a double holds.
  if constexpr (kRadix == kAnyOddRadix && kLimbs >= 3) {
    LevelSums<W, kLimbs, Grids> total = start;
    for (int j = 0; j < pairs; ++j) total.add(sums[j]);
    put(0, total.total());
  } else {
    Z total = middle;
    for_each_index<kPairs, 0>(pairs, [&](int j) OZFFT_LAMBDA { total = total + sums[j]; });
    put(0, total);
  }
  for_each_index<kPairs, 0>(pairs, [&](int index) OZFFT_LAMBDA {
    const int k = index + 1;
    LevelSums<W, kLimbs, Grids> even = start;
    LevelSums<W, kLimbs, Grids> odd(grids);
    even.add(sums[0], roots.part(k, 0));
    odd.add(differences[0], roots.part(k, 1));
    int power = k;
    for_each_index<kPairs, 1>(pairs, [&](int j) OZFFT_LAMBDA {
      power += power + k < radix ? k : k - radix;
      even.add(sums[j], roots.part(power, 0));
      odd.add(differences[j], roots.part(power, 1));
    });
    put(k, even.total().plus_i(odd.total()));
    put(radix - k, even.total().minus_i(odd.total()));
  });
}

// Calls put(k, y) for each output y of the DFT of the legs, once it has asked for them all by leg(r, r == 0).
// roots.part(p, part) is a part of the p-th power of the root of unity, and products with those go on `grids`.
template <int kRadix, class Roots, class Grids, class Leg, class Put>
HWY_INLINE void butterfly(int radix, const Roots& roots, const Grids& grids, Leg leg, Put put) {
  using Z = decltype(leg(0, true));
  // The DFT of every `step`-th leg from `first` on.
  const auto four = [&](int first, int step, auto take) OZFFT_LAMBDA {
    const Z a = leg(first, first == 0);
    const Z c = leg(first + 2 * step, false);
    const Z even_sum = a + c;
    const Z even_difference = a - c;
    const Z b = leg(first + step, false);
    const Z d = leg(first + 3 * step, false);
    take(0, even_sum + (b + d));
    take(2, even_sum - (b + d));
    take(1, even_difference.minus_i(b - d));
    take(3, even_difference.plus_i(b - d));
  };
  if constexpr (kRadix == 2) {
    const Z a = leg(0, true);
    const Z b = leg(1, false);
    put(0, a + b);
    put(1, a - b);
  } else if constexpr (kRadix == 4) {
    four(0, 1, put);
  } else if constexpr (kRadix == 8) {
    std::array<Z, 4> even;
    four(0, 2, [&](int k, const Z& y) OZFFT_LAMBDA { even[k] = y; });
    four(1, 2, [&](int k, const Z& y) OZFFT_LAMBDA {
      if (k == 0) {
        put(0, even[0] + y);
        put(4, even[0] - y);
      } else if (k == 2) {
        put(2, even[2].minus_i(y));
        put(6, even[2].plus_i(y));
      } else if (k == 1) {
        const Z turned = product(y.template on_diagonal<3>(), roots.part(1, 0), grids);
        put(1, even[1] + turned);
        put(5, even[1] - turned);
      } else {
        const Z turned = product(y.template on_diagonal<1>(), roots.part(1, 0), grids);
        put(3, even[3] - turned);
        put(7, even[3] + turned);
      }
    });
  } else {
    static_assert(kRadix == kAnyOddRadix || kRadix == 3 || kRadix == 5);
    odd_butterfly<kRadix>(kRadix == kAnyOddRadix ? radix : kRadix, leg(0, true), roots, grids, leg, put);
  }
}

}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
