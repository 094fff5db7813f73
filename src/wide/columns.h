// Sums of products of limbs, for *.simd.cpp files only.
//
// The product of limbs i and j belongs to column i + j. Every column but the last is summed exactly: a product's
// multiple of 1/B stays, and the rest moves to the next column. The last is summed in rounded arithmetic, and those
// beyond it are dropped.
#pragma once

#include "support/lanes.h"
#include "wide/lane_pair.h"
#include "wide/wide.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {

// Calls body(kLimbs), an integral constant that is `limbs` where that is small and 0 otherwise.
template <class Body>
HWY_INLINE void with_limbs(int limbs, Body body) {
  switch (limbs) {
    case 1: return body(std::integral_constant<int, 1>());
    case 2: return body(std::integral_constant<int, 2>());
    case 3: return body(std::integral_constant<int, 3>());
    case 4: return body(std::integral_constant<int, 4>());
    default: return body(std::integral_constant<int, 0>());
  }
}

// Calls body(i) for 0 <= i < count, unrolled when kLimbs, a bound on the count, is not 0.
template <int kLimbs, class Body>
HWY_INLINE void for_each_limb(int count, Body body) {
  if constexpr (kLimbs == 0) {
    for (int limb = 0; limb < count; ++limb) body(limb);
  } else {
    unrolled<kLimbs>([&](int limb) OZFFT_LAMBDA {
      if (limb < count) body(limb);
    });
  }
}

// Needs factors that are multiples of 1/B, and every kSpillPeriod products in a row to sum to less than 3.5 in absolute
// value. Then `high_` stays in [8, 16), where doubles are the multiples of 1/B, and `low_` below 3 / B.
template <class Vector>
class ExactColumn {
 public:
  HWY_INLINE ExactColumn() : high_(filled<Vector>(kLimbShifter)), low_(filled<Vector>(0)), carry_(filled<Vector>(0)) {}

  HWY_INLINE void add(Vector a, Vector b) {
    make_room();
    const Vector high = fma(a, b, high_);
    accumulate(high, fma(a, b, high_ - high));
  }
  HWY_INLINE void subtract(Vector a, Vector b) {
    make_room();
    const Vector high = fnma(a, b, high_);
    accumulate(high, fnma(a, b, high_ - high));
  }

  // The sum is carry + high + low. The carry is an integer.
  HWY_INLINE Vector high() const { return high_ - filled<Vector>(kLimbShifter); }
  HWY_INLINE Vector low() const { return low_; }
  HWY_INLINE Vector plus_carry(Vector x) const { return spilled_ ? x + carry_ : x; }

 private:
  static constexpr int kSpillPeriod = 5;

  HWY_INLINE void accumulate(Vector high, Vector low) {
    high_ = high;
    low_ = terms_++ == 0 && !spilled_ ? low : low_ + low;
  }

  HWY_INLINE void make_room() {
    if (terms_ < kSpillPeriod) return;
    const Vector high = high_ + low_;
    const Vector whole = round_to_grid(high, filled<Vector>(kIntegerShifter)) - filled<Vector>(kLimbShifter);
    low_ = low_ - (high - high_);
    high_ = high - whole;
    carry_ = carry_ + whole;
    terms_ = 0;
    spilled_ = true;
  }

  Vector high_, low_, carry_;
  int terms_ = 0;
  bool spilled_ = false;
};

template <class Vector>
struct LastColumn {
  Vector sum;

  HWY_INLINE void add(Vector a, Vector b) { sum = fma(a, b, sum); }
  HWY_INLINE void subtract(Vector a, Vector b) { sum = fnma(a, b, sum); }
};

// Gives a column the product of two limbs of complex numbers, whose parts are the halves of a LanePair.
template <class Column>
HWY_INLINE void add_complex_product(Column& column, LanePair x, LanePair y) {
  column.add({x.first, x.first}, y);
  column.add({hn::Neg(x.second), x.second}, {y.second, y.first});
}

// What becomes of the integers that the first column spills.
enum class Carry { keep, drop };

// Computes a number from its first limb to its last. products(j, column) gives a column its terms, plus(j, x) adds to x
// whatever else belongs to limb j, and put(j, x) receives limb j once the carry from below has reached it. A Vector is
// Lanes, or a LanePair for two numbers at once.
template <int kLimbs, Carry kCarry = Carry::keep, class Vector = Lanes, class Products, class Plus, class Put>
HWY_INLINE void sum_columns(int limbs, Products products, Plus plus, Put put) {
  const Vector base = filled<Vector>(kLimbBase);
  const Vector step = filled<Vector>(1 / kLimbBase);
  const Vector shifter = filled<Vector>(kIntegerShifter);
  Vector pending = filled<Vector>(0);
  Vector low = filled<Vector>(0);
  for_each_limb<kLimbs>(limbs - 1, [&](int j) OZFFT_LAMBDA {
    ExactColumn<Vector> column;
    products(j, column);
    if (j == 0) {
      pending = plus(j, kCarry == Carry::keep ? column.plus_carry(column.high()) : column.high());
    } else {
      const Vector sum = plus(j, fma(low, base, column.high()));
      const Vector whole = round_to_grid(sum, shifter);
      put(j - 1, fma(column.plus_carry(whole), step, pending));
      pending = sum - whole;
    }
    low = column.low();
  });
  LastColumn<Vector> column{plus(limbs - 1, low * base)};
  products(limbs - 1, column);
  if (limbs == 1) return put(0, column.sum);
  const Vector whole = round_to_grid(column.sum, shifter);
  put(limbs - 2, fma(whole, step, pending));
  put(limbs - 1, column.sum - whole);
}

}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
