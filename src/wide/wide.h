// Wide fixed-point numbers: the one representation in which every format is transformed.
//
// A number of L limbs is the sum of x[i] * B^-i, with B = 2^49 and each x[i] a double. Every limb but the last is a
// multiple of 1/B, every limb but the first is at most 9/16, and a complex number's modulus is at most 1.01. Errors are
// moduli, counted in units of B^-L.
#pragma once

#include <bit>
#include <cstdint>

#include "support/arena.h"
#include "support/memory.h"

namespace ozfft {

inline constexpr int kLimbBits = 49;
inline constexpr double kLimbBase = 0x1p49;

// Adding it to a number below 4 rounds that to a multiple of 1/B.
inline constexpr double kLimbShifter = 12;

// Multiplies a bound that was itself computed in double, to cover those roundings and terms of second order.
inline constexpr double kBoundSlack = 1 + 0x1p-12;

// The modulus of a complex number whose parts are at most 1.
inline constexpr double kModulusOfParts = 1.41422;

// 2^exponent, for the exponent of a normal double.
inline double power_of_two(int64_t exponent) {
  return std::bit_cast<double>(static_cast<uint64_t>(exponent + 1023) << 52);
}

// A view of an array of wide numbers, with a plane for each limb of each part. A real array has the real planes only.
struct Wide {
  double* data;
  int64_t limb_stride;
  int64_t part_stride;
  int limbs;

  [[nodiscard]] double* plane(int part, int limb) const { return data + part * part_stride + limb * limb_stride; }
  [[nodiscard]] Wide operator+(int64_t index) const { return {data + index, limb_stride, part_stride, limbs}; }
  [[nodiscard]] Wide part(int index) const { return {plane(index, 0), limb_stride, 0, limbs}; }

  // i * conj(x). Swapping before and after a forward DFT makes it a backward one.
  [[nodiscard]] Wide swapped() const { return {plane(1, 0), limb_stride, -part_stride, limbs}; }
};

// An array that stands for values * 2^exponent.
struct Enclosure {
  Wide values;
  int64_t exponent;
  double magnitude;  // bounds the modulus of every value; at most kLargestMagnitude
  double error;      // bounds every value's distance from the exact one
};

inline constexpr double kLargestMagnitude = 0.99;

// How many points a step takes at a time so that its temporaries stay in the first-level cache.
constexpr int64_t tile_points(int limbs) { return limbs <= 2 ? 128 : limbs <= 4 ? 64 : limbs <= 16 ? 32 : 8; }

// The doubles from one plane of `count` numbers to the next: whole cache lines, and not in the same cache sets.
constexpr int64_t plane_stride(int64_t count) { return (count + 7) / 8 * 8 + (count >= 256 ? 72 : 0); }

inline Wide take_wide(Arena& arena, int64_t count, int limbs, int parts = 2) {
  const int64_t stride = plane_stride(count);
  return {arena.take<double>(stride * limbs * parts), stride, stride * limbs, limbs};
}

// An uninitialised array that owns its planes.
class WideBuffer {
 public:
  WideBuffer() = default;
  WideBuffer(int64_t count, int limbs, int parts = 2)
      : planes_(plane_stride(count) * limbs * parts),
        view_{planes_.data(), plane_stride(count), plane_stride(count) * limbs, limbs} {}

  [[nodiscard]] const Wide& view() const { return view_; }
  [[nodiscard]] int64_t bytes() const { return planes_.bytes(); }

 private:
  Buffer<double> planes_;
  Wide view_{};
};

}  // namespace ozfft
