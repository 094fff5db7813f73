// Vector arithmetic on triple-singles, for *.simd.cpp files only. A result is off by a few 2^-72 of the larger operand
// of a sum, or of a product.
#pragma once

#include "paper/triple_single.h"
#include "support/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE::triple {

using FloatTag = hn::CappedTag<float, kTripleGroup>;
using Floats = hn::Vec<FloatTag>;
inline constexpr int kFloatLanes = hn::MaxLanes(FloatTag());

// A rounded result and its error.
struct Pair {
  Floats high, low;
};

struct Triple {
  Floats high, middle, low;
};

HWY_INLINE Triple load(const Triples& from) {
  return {hn::LoadU(FloatTag(), from.plane(0)), hn::LoadU(FloatTag(), from.plane(1)),
          hn::LoadU(FloatTag(), from.plane(2))};
}

HWY_INLINE void store(const Triple& x, const Triples& to) {
  hn::StoreU(x.high, FloatTag(), to.plane(0));
  hn::StoreU(x.middle, FloatTag(), to.plane(1));
  hn::StoreU(x.low, FloatTag(), to.plane(2));
}

HWY_INLINE Pair two_sum(Floats a, Floats b) {
  const Floats sum = a + b;
  const Floats share_of_b = sum - a;
  return {sum, (a - (sum - share_of_b)) + (b - share_of_b)};
}

// Needs a to be a multiple of b's ulp, as it is when |a| >= |b|.
HWY_INLINE Pair fast_two_sum(Floats a, Floats b) {
  const Floats sum = a + b;
  return {sum, b - (sum - a)};
}

HWY_INLINE Pair two_product(Floats a, Floats b) {
  const Floats product = a * b;
#if HWY_TARGET == HWY_SCALAR
  return {product, Floats(std::fma(a.raw, b.raw, -product.raw))};
#else
  return {product, hn::MulSub(a, b, product)};
#endif
}

// Keeps the sum. The second sweep is for words that cancelled in the first.
HWY_INLINE Triple normalize(const Triple& x) {
  const Pair upper = two_sum(x.high, x.middle);
  const Pair lower = two_sum(upper.low, x.low);
  const Pair first = two_sum(upper.high, lower.high);
  const Pair rest = fast_two_sum(first.low, lower.low);
  return {first.high, rest.high, rest.low};
}

HWY_INLINE Triple negate(const Triple& a) { return {hn::Neg(a.high), hn::Neg(a.middle), hn::Neg(a.low)}; }

// The words of a loose result may overlap until it is normalized.
HWY_INLINE Triple loose_sum(const Triple& a, const Triple& b) {
  const Pair high = two_sum(a.high, b.high);
  const Pair middle = two_sum(a.middle, b.middle);
  const Pair carried = two_sum(middle.high, high.low);
  return {high.high, carried.high, (a.low + b.low) + (middle.low + carried.low)};
}

HWY_INLINE Triple add(const Triple& a, const Triple& b) { return normalize(loose_sum(a, b)); }

HWY_INLINE Triple multiply(const Triple& a, const Triple& b) {
  const Pair high = two_product(a.high, b.high);
  const Pair left = two_product(a.high, b.middle);
  const Pair right = two_product(a.middle, b.high);
  const Pair middle = two_sum(left.high, right.high);
  const Pair carried = two_sum(middle.high, high.low);
  const Floats products = (a.high * b.low + a.low * b.high) + a.middle * b.middle;
  return normalize({high.high, carried.high, products + ((left.low + right.low) + (middle.low + carried.low))});
}

}  // namespace ozfft::HWY_NAMESPACE::triple
HWY_AFTER_NAMESPACE();
