// What the vector kernels of all formats share, for *.simd.cpp files only.
#pragma once

#include <bit>
#include <cstring>

#include "formats/native.h"
#include "wide/columns.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {

// Returns read(bytes) for the points of one vector, each of kBytes. Missing points are zeros.
template <size_t kBytes, class Read>
HWY_INLINE auto read_points(const void* array, int64_t index, AllLanes /*lanes*/, Read read) {
  return read(static_cast<const std::byte*>(array) + index * kBytes);
}
template <size_t kBytes, class Read>
HWY_INLINE auto read_points(const void* array, int64_t index, FirstLanes lanes, Read read) {
  alignas(64) std::array<std::byte, kBytes * kLanes> padded{};
  std::memcpy(padded.data(), static_cast<const std::byte*>(array) + index * kBytes, lanes.count * kBytes);
  return read(padded.data());
}

template <size_t kBytes, class Write>
HWY_INLINE void write_points(void* array, int64_t index, AllLanes /*lanes*/, Write write) {
  write(static_cast<std::byte*>(array) + index * kBytes);
}
template <size_t kBytes, class Write>
HWY_INLINE void write_points(void* array, int64_t index, FirstLanes lanes, Write write) {
  alignas(64) std::array<std::byte, kBytes * kLanes> padded;
  write(padded.data());
  std::memcpy(static_cast<std::byte*>(array) + index * kBytes, padded.data(), lanes.count * kBytes);
}

// Returns the multiple of 1/B nearest to `rest`, and leaves there B times the difference. Both are exact.
HWY_INLINE Lanes take_limb(Lanes& rest) {
  const Lanes limb = round_to_grid(rest, broadcast(kLimbShifter));
  rest = (rest - limb) * broadcast(kLimbBase);
  return limb;
}

struct DoubleDouble {
  Lanes high, low;
};

// Sums the limbs from `last` to the first. A limb is a multiple of the last place of what is added to it, so each fast
// two-sum is exact, and only `low` is rounded, from the third limb on. A limb that is not 0 cancels by at most 9/16, so
// |low| < 2^-51 |high|, and those roundings come to less than 2^-102 |high|.
template <int kLimbs, class SomeLanes>
HWY_INLINE DoubleDouble sum_limbs(const Wide& part, Lanes last, SomeLanes lanes) {
  const int limbs = kLimbs == 0 ? part.limbs : kLimbs;
  const Lanes step = broadcast(1 / kLimbBase);
  DoubleDouble sum = {last, zero()};
  for_each_limb<kLimbs>(limbs - 1, [&](int done) OZFFT_LAMBDA {
    const Lanes limb = lanes.load(part.plane(0, limbs - 2 - done));
    const Lanes high = fma(sum.high, step, limb);
    const Lanes lost = fma(sum.high, step, limb - high);
    sum = {high, done == 0 ? lost : fma(sum.low, step, lost)};
  });
  return sum;
}

// The two ends of an interval, each rounded. Rounding is monotonic, so equal ends prove every number between them.
struct Ends {
  Lanes lower, upper;
};

// An error widened by 2^-100 |high|, which covers sum_limbs and the rounding of low +- radius.
HWY_INLINE Lanes double_radius(const DoubleDouble& x, Lanes error) {
  return fma(hn::Abs(x.high), broadcast(0x1p-100), error);
}

HWY_INLINE Ends double_ends(const DoubleDouble& x, Lanes radius) {
  return {x.high + (x.low - radius), x.high + (x.low + radius)};
}

// Writes the verdicts of a rounding kernel, and counts them.
template <int kParts>
struct Verdicts {
  Verdict* verdicts;
  OpenCounts counts = {};

  template <class SomeLanes>
  HWY_INLINE void record(int64_t index, int part, SomeLanes lanes, hn::Mask<Doubles> open, Lanes value, Lanes error) {
    if (HWY_LIKELY(hn::AllFalse(Doubles(), open))) return;
    const unsigned open_bits = bits_of(open) & ((1U << lanes.count) - 1);
    const unsigned zero_bits = open_bits & bits_of(hn::Abs(value) <= error);
    counts.open += std::popcount(open_bits);
    counts.near_zero += std::popcount(zero_bits);
    const uint64_t bytes = spread(open_bits) + spread(zero_bits);
    Verdict* first = verdicts + index * kParts + part;
    for (int lane = 0; lane < lanes.count; ++lane) first[lane * kParts] = static_cast<Verdict>(bytes >> 8 * lane);
  }

 private:
  static HWY_INLINE unsigned bits_of(hn::Mask<Doubles> mask) {
    std::array<uint8_t, 8> bits{};
    hn::StoreMaskBits(Doubles(), mask, bits.data());
    return bits[0];
  }

  // Byte i of the result is bit i.
  static HWY_INLINE uint64_t spread(unsigned bits) {
    constexpr uint64_t kOnes = 0x0101010101010101;
    return ((bits * kOnes & 0x8040201008040201) + 0x7f * kOnes) >> 7 & kOnes;
  }
};

// The error of an enclosure on the scale of its first limb, with room for the rounding of whatever it is added to.
HWY_INLINE double scaled_error(const Enclosure& enclosure) {
  return enclosure.error * kBoundSlack * power_of_two(-int64_t{kLimbBits} * enclosure.values.limbs);
}

}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
