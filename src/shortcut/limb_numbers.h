// The shortcut's numbers: sums of one to four words, of any type that has the primitives of words.h.
//
// Every limb but the last lies on a grid, so its sums are exact and nothing is carried between limbs. Only the last is
// rounded. A number of one limb is a plain double.
//
// `grids(level)` gives the shifter of a limb, and a constant's `w(limb)` gives one of its factors.
#pragma once

#include <array>

#include "shortcut/words.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {

template <class W, int kLimbs>
struct Number {
  std::array<W, kLimbs> limbs;

  // Makes the limbs word(0), word(1), ...
  template <class Make>
  static HWY_INLINE Number of(Make word) {
    Number result;
    unrolled<kLimbs>([&](auto limb) OZFFT_LAMBDA { result.limbs[limb] = word(limb); });
    return result;
  }

  template <int kQuarters>
  [[nodiscard]] HWY_INLINE Number plus(const Number& z) const {
    return of([&](int limb) OZFFT_LAMBDA { return sum<kQuarters>(limbs[limb], z.limbs[limb]); });
  }
  HWY_INLINE Number operator+(const Number& z) const { return plus<0>(z); }
  HWY_INLINE Number operator-(const Number& z) const { return plus<2>(z); }
  [[nodiscard]] HWY_INLINE Number plus_i(const Number& z) const { return plus<1>(z); }
  [[nodiscard]] HWY_INLINE Number minus_i(const Number& z) const { return plus<3>(z); }

  template <int kQuarters>
  [[nodiscard]] HWY_INLINE Number on_diagonal() const {
    return of([&](int limb) OZFFT_LAMBDA { return diagonal<kQuarters>(limbs[limb]); });
  }
};

// A sum of numbers and of their products with constants, on given grids. The product of limbs i and j belongs to level
// i + j. What a level loses goes to the next, and the levels beyond the last are dropped.
template <class W, int kLimbs, class Grids>
class LevelSums {
 public:
  HWY_INLINE explicit LevelSums(const Grids& grids) {
    unrolled<kLast>([&](int level) OZFFT_LAMBDA { exact_[level] = open_sum(grids(level)); });
  }

  HWY_INLINE void add(const Number<W, kLimbs>& z) {
    unrolled<kLimbs>([&](auto limb) OZFFT_LAMBDA { add_at<limb>(z.limbs[limb]); });
  }

  // The last level takes its smallest terms first. Limb kLimbs of a constant is its own error.
  template <class Constant>
  HWY_INLINE void add(const Number<W, kLimbs>& z, const Constant& w) {
    unrolled<2 * kLimbs>([&](auto level) OZFFT_LAMBDA {
      unrolled<kLimbs>([&](auto i) OZFFT_LAMBDA {
        constexpr int kLevel = decltype(level)::value;
        constexpr int kJ = kLevel - decltype(i)::value;
        if constexpr (kJ < 0 || kJ > kLimbs) {
          return;
        } else if constexpr (kLevel < kLast) {
          add_at<kLevel + 1>(add_product(exact_[kLevel], z.limbs[i], w(kJ)));
        } else if constexpr (kLevel == kLast) {
          last_ = is_empty_ ? multiply(z.limbs[i], w(kJ)) : multiply_add(z.limbs[i], w(kJ), last_);
          is_empty_ = false;
        } else {
          drop(z.limbs[i], w, kJ, last_);
        }
      });
    });
  }

  [[nodiscard]] HWY_INLINE Number<W, kLimbs> total() const {
    Number<W, kLimbs> result;
    unrolled<kLast>([&](int level) OZFFT_LAMBDA { result.limbs[level] = close_sum(exact_[level]); });
    result.limbs[kLast] = last_;
    return result;
  }

 private:
  static constexpr int kLast = kLimbs - 1;

  template <int kLevel>
  HWY_INLINE void add_at(const W& word) {
    if constexpr (kLevel < kLast) {
      add_at<kLevel + 1>(add_word(exact_[kLevel], word));
    } else {
      last_ = is_empty_ ? word : sum<0>(last_, word);
      is_empty_ = false;
    }
  }

  std::array<decltype(open_sum(std::declval<Grids>()(0))), kLast> exact_;
  W last_ = {};
  bool is_empty_ = true;  // known when compiling, wherever it is read
};

template <class W, int kLimbs, class Grids, class Constant>
HWY_INLINE Number<W, kLimbs> product(const Number<W, kLimbs>& z, const Constant& w, const Grids& grids) {
  LevelSums<W, kLimbs, Grids> sums(grids);
  sums.add(z, w);
  return sums.total();
}

template <class W, int kLimbs, class Grids>
HWY_INLINE Number<W, kLimbs> on_grids(const Number<W, kLimbs>& z, const Grids& grids) {
  LevelSums<W, kLimbs, Grids> sums(grids);
  sums.add(z);
  return sums.total();
}

// Leaves each lower limb at most half a step of the limb above, exactly. Needs a number on these grids.
template <class W, int kLimbs, class Grids>
HWY_INLINE Number<W, kLimbs> carried(Number<W, kLimbs> z, const Grids& grids) {
  unrolled<kLimbs - 1>([&](int done) OZFFT_LAMBDA {
    const int level = kLimbs - 2 - done;
    auto steps = open_sum(grids(level));
    z.limbs[level + 1] = add_word(steps, z.limbs[level + 1]);
    z.limbs[level] = sum<0>(z.limbs[level], close_sum(steps));
  });
  return z;
}

// The same value as the limbs of a wide number, whose steps are these grids.
template <class W, int kLimbs, class Grids>
HWY_INLINE Number<W, kLimbs> in_digits(const Number<W, kLimbs>& z, const Grids& grids) {
  Number<W, kLimbs> digits;
  W rest = z.limbs[0];
  unrolled<kLimbs - 1>([&](int level)
                           OZFFT_LAMBDA { digits.limbs[level] = take_digit(rest, z.limbs[level + 1], grids(level)); });
  digits.limbs[kLimbs - 1] = rest;
  return digits;
}

}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
