// What the vector kernels of all formats share, for *.simd.cpp files only.
#pragma once

#include <bit>
#include <cstring>
#include <limits>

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

using Mask = hn::Mask<Doubles>;

HWY_INLINE Mask no_lanes() { return hn::FirstN(Doubles(), 0); }

// The exponent with x in [2^(exponent-1), 2^exponent), for the bits of a positive, finite T.
template <class T>
HWY_INLINE int64_t top_of_bits(uint64_t bits) {
  constexpr int kFractionBits = std::numeric_limits<T>::digits - 1;
  constexpr int kSubnormalTop = std::numeric_limits<T>::min_exponent - 1;
  const auto field = static_cast<int64_t>(bits >> kFractionBits);
  return kSubnormalTop + (field != 0 ? field : static_cast<int64_t>(std::bit_width(bits)) - kFractionBits);
}

struct DoubleDouble {
  Lanes high, low;
  Mask rounded;  // where high + low may differ from the sum of the limbs
};

// Sums the limbs from `last` to the first. A limb is a multiple of the last place of what is added to it, so each fast
// two-sum is exact, and only `low` is rounded, where both of its terms are not zero. A limb that is not 0
// cancels by at most 9/16, so |low| < 2^-51 |high|, and those roundings come to less than 2^-102 |high|.
template <int kLimbs, class SomeLanes>
HWY_INLINE DoubleDouble sum_limbs(const Wide& part, Lanes last, SomeLanes lanes) {
  const int limbs = kLimbs == 0 ? part.limbs : kLimbs;
  const Lanes step = broadcast(1 / kLimbBase);
  DoubleDouble sum = {last, zero(), no_lanes()};
  for_each_limb<kLimbs>(limbs - 1, [&](int done) OZFFT_LAMBDA {
    const Lanes limb = lanes.load(part.plane(0, limbs - 2 - done));
    const Lanes high = fma(sum.high, step, limb);
    const Lanes lost = fma(sum.high, step, limb - high);
    if (done > 0) sum.rounded = hn::Or(sum.rounded, hn::And(sum.low != zero(), lost != zero()));
    sum.low = done == 0 ? lost : fma(sum.low, step, lost);
    sum.high = high;
  });
  return sum;
}

// The last limbs of one vector of outputs, and which outputs have no error.
struct LastLimbs {
  Lanes limb;
  Mask exact;
};

// Takes the error off the outputs that are known multiples, by rounding their last limbs.
class LastLimbReader {
 public:
  HWY_INLINE LastLimbReader(const Enclosure& enclosure, const KnownMultiples* known)
      : last_{enclosure.values.plane(0, enclosure.values.limbs - 1), 0, enclosure.values.part_stride, 1},
        known_(known != nullptr ? *known : KnownMultiples{}),
        error_(enclosure.error) {}

  template <class SomeLanes>
  HWY_INLINE LastLimbs read(int64_t index, int part, SomeLanes lanes) const {
    const Lanes limb = lanes.load(last_.plane(part, 0) + index);
    if (known_.marks.data == nullptr) return {limb, broadcast(error_) == zero()};
    const Mask marked = lanes.load(known_.marks.plane(part, 0) + index) != zero();
    return {hn::IfThenElse(marked, round_to_grid(limb, broadcast(known_.shifter)), limb), marked};
  }

 private:
  Wide last_;
  KnownMultiples known_;
  double error_;
};

// An error widened by 2^-100 |high|, which covers sum_limbs and the rounding of low +- radius. Zero where high + low is
// the output itself.
HWY_INLINE Lanes double_radius(const DoubleDouble& x, Lanes error, Mask exact) {
  return hn::IfThenZeroElse(hn::AndNot(x.rounded, exact), fma(hn::Abs(x.high), broadcast(0x1p-100), error));
}

struct RoundedLanes {
  Lanes value;
  Mask open;
};

// Rounding is monotonic, so if the two ends of an interval round alike, every number between them does.
HWY_INLINE RoundedLanes nearest_double(const DoubleDouble& x, Lanes radius) {
  const Lanes upper = x.high + (x.low + radius);
  return {upper, x.high + (x.low - radius) != upper};
}

// The same sum, with the double nearest to it as the high word.
HWY_INLINE DoubleDouble renormalized(const DoubleDouble& x) {
  const Lanes high = x.high + x.low;
  return {high, x.low - (high - x.high), x.rounded};
}

// A direction other than to nearest.
class Heading {
 public:
  HWY_INLINE explicit Heading(Direction direction)
      : follows_sign_(broadcast(direction == Direction::toward_zero ? -0.0 : 0.0)),
        sign_(broadcast(direction == Direction::up ? 0.0 : -0.0)) {}

  // -0 where a number with the sign of `value` is rounded down, and +0 where it is rounded up.
  HWY_INLINE Lanes way(Lanes value) const { return hn::Xor(hn::And(value, follows_sign_), sign_); }

 private:
  Lanes follows_sign_, sign_;
};

// A number lies `rest` above the nearest point of a grid. Returns `step`, with the sign of the way, where that way
// leads to the next point, and zero where it leads back to this one. Both neighbours are at least |rest| away, so the
// result holds for every number closer than that.
HWY_INLINE Lanes directed_step(Lanes rest, Lanes step, Lanes way) {
  return hn::IfThenElseZero(hn::Xor(rest, way) > zero(), hn::Xor(step, way));
}

// Just over 2^-53 |x| is more than half of the gap on either side of x, and less than 3/2 of it.
HWY_INLINE RoundedLanes directed_double(const DoubleDouble& sum, Lanes radius, Lanes way) {
  const DoubleDouble x = renormalized(sum);
  return {fma(directed_step(x.low, hn::Abs(x.high), way), broadcast(0x1.0000000000001p-53), x.high),
          hn::Abs(x.low) < radius};
}

// Writes the verdicts of a rounding kernel, and counts them.
template <int kParts>
class Verdicts {
 public:
  using Masks = std::array<Mask, kParts>;

  HWY_INLINE explicit Verdicts(Verdict* verdicts) : verdicts_(verdicts) {}

  // Where an output is open, `open` is set. Then is_small(part) tells whether it is within its error of zero, and
  // clear(part, mask) must make those outputs +0.
  template <class SomeLanes, class IsSmall, class Clear>
  HWY_INLINE void record(int64_t index, SomeLanes lanes, const Masks& open, IsSmall is_small, Clear clear) {
    std::array<uint64_t, kWords> bytes{};
    if (HWY_UNLIKELY(!hn::AllFalse(Doubles(), hn::Or(open[0], open[kParts - 1])))) {
      unrolled<kParts>([&](int part) OZFFT_LAMBDA {
        const Mask near_zero = hn::And(open[part], is_small(part));
        clear(part, near_zero);
        const unsigned open_bits = bits_of(open[part]) & ((1U << lanes.count) - 1);
        const unsigned zero_bits = open_bits & bits_of(near_zero);
        counts_.open += std::popcount(open_bits);
        counts_.near_zero += std::popcount(zero_bits);
        unrolled<kWords>([&](int word) OZFFT_LAMBDA {
          bytes[word] += (spread(open_bits >> 4 * word) + spread(zero_bits >> 4 * word)) << 8 * part;
        });
      });
    }
    std::memcpy(verdicts_ + index * kParts, bytes.data(), static_cast<size_t>(lanes.count) * kParts);
  }

  [[nodiscard]] HWY_INLINE OpenCounts counts() const { return counts_; }

 private:
  static constexpr int kWords = (kLanes * kParts + 7) / 8;

  static HWY_INLINE unsigned bits_of(Mask mask) {
    std::array<uint8_t, 8> bits{};
    hn::StoreMaskBits(Doubles(), mask, bits.data());
    return bits[0];
  }

  // Byte kParts * i of the result is bit i.
  static HWY_INLINE uint64_t spread(unsigned bits) {
    if constexpr (kParts == 2) {
      return (bits & 15) * uint64_t{0x0000200040008001} & 0x0001000100010001;
    } else {
      return ((bits & 127) * uint64_t{0x0000040810204081} & 0x0001010101010101) | uint64_t{bits >> 7} << 56;
    }
  }

  Verdict* verdicts_;
  OpenCounts counts_;
};

// The error of an enclosure on the scale of its first limb, with room for the rounding of whatever it is added to.
HWY_INLINE double scaled_error(const Enclosure& enclosure) {
  return enclosure.error * kBoundSlack * power_of_two(-int64_t{kLimbBits} * enclosure.values.limbs);
}

}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
