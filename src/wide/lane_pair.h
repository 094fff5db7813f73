// Two vectors that take every step together, for *.simd.cpp files only.
//
// A sum of products of limbs is one long chain of operations that wait for each other, and a CPU does not look far
// enough ahead to overlap one vector's chain with the next. Written in turns, two chains take little longer than one.
#pragma once

#include <algorithm>
#include <type_traits>

#include "support/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {

struct LanePair {
  Lanes first, second;
};

HWY_INLINE LanePair operator+(LanePair a, LanePair b) { return {a.first + b.first, a.second + b.second}; }
HWY_INLINE LanePair operator-(LanePair a, LanePair b) { return {a.first - b.first, a.second - b.second}; }
HWY_INLINE LanePair operator*(LanePair a, LanePair b) { return {a.first * b.first, a.second * b.second}; }
HWY_INLINE LanePair fma(LanePair a, LanePair b, LanePair c) {
  return {fma(a.first, b.first, c.first), fma(a.second, b.second, c.second)};
}
HWY_INLINE LanePair fnma(LanePair a, LanePair b, LanePair c) {
  return {fnma(a.first, b.first, c.first), fnma(a.second, b.second, c.second)};
}
HWY_INLINE LanePair round_to_grid(LanePair x, LanePair shifter) { return (x + shifter) - shifter; }

// x in every lane of a Lanes or a LanePair.
template <class Vector>
HWY_INLINE Vector filled(double x) {
  if constexpr (std::is_same_v<Vector, LanePair>) {
    return {broadcast(x), broadcast(x)};
  } else {
    return broadcast(x);
  }
}

// Loads and stores of two consecutive vectors.
struct TwoVectors {
  HWY_INLINE LanePair load(const double* from) const { return {AllLanes().load(from), AllLanes().load(from + kLanes)}; }
  HWY_INLINE void store(LanePair x, double* to) const {
    AllLanes().store(x.first, to);
    AllLanes().store(x.second, to + kLanes);
  }
};

// As for_each_vector, but two vectors at a time while there are that many.
template <class Body>
HWY_INLINE void for_each_vector_pair(int64_t count, Body body) {
  int64_t index = 0;
  for (; index + 2 * kLanes <= count; index += 2 * kLanes) body(index, TwoVectors());
  for (; index < count; index += kLanes)
    body(index, FirstLanes{static_cast<int>(std::min<int64_t>(kLanes, count - index))});
}

}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
