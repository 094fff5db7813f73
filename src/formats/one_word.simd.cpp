// The vector kernels of float and double.
#include <algorithm>
#include <cfloat>

#include "formats/dyadic.h"
#include "formats/native_lanes.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {
namespace {

template <int kParts>
using Parts = std::array<Lanes, kParts>;

// Moves the points of one vector between lanes of doubles and an interleaved array of T.
template <class T, int kParts>
struct Points {
  using Tag = hn::Rebind<T, Doubles>;
  static constexpr size_t kBytes = kParts * sizeof(T);

  static HWY_INLINE Lanes widen(hn::Vec<Tag> x) {
    if constexpr (std::is_same_v<T, float>) {
      return hn::PromoteTo(Doubles(), x);
    } else {
      return x;
    }
  }
  static HWY_INLINE hn::Vec<Tag> narrow(Lanes x) {
    if constexpr (!std::is_same_v<T, float>) {
      return x;
    } else {
#if HWY_TARGET == HWY_SCALAR
      return hn::Set(Tag(), static_cast<float>(x.raw));  // Highway's would saturate instead of overflowing
#else
      return hn::DemoteTo(Tag(), x);
#endif
    }
  }

  template <class SomeLanes>
  static HWY_INLINE Parts<kParts> read(const void* array, int64_t index, SomeLanes lanes) {
    return read_points<kBytes>(array, index, lanes, [](const std::byte* from) OZFFT_LAMBDA {
      Parts<kParts> x;
      unrolled<kParts>([&](int i) OZFFT_LAMBDA {
        x[i] = widen(hn::LoadU(Tag(), reinterpret_cast<const T*>(from + i * kLanes * sizeof(T))));
      });
#if HWY_TARGET != HWY_SCALAR
      if constexpr (kParts == 2) x = {hn::ConcatEven(Doubles(), x[1], x[0]), hn::ConcatOdd(Doubles(), x[1], x[0])};
#endif
      return x;
    });
  }

  template <class SomeLanes>
  static HWY_INLINE void write(const Parts<kParts>& x, void* array, int64_t index, SomeLanes lanes) {
    write_points<kBytes>(array, index, lanes, [&](std::byte* to) OZFFT_LAMBDA {
      if constexpr (kParts == 1) {
        hn::StoreU(narrow(x[0]), Tag(), reinterpret_cast<T*>(to));
      } else {
        hn::StoreInterleaved2(narrow(x[0]), narrow(x[1]), Tag(), reinterpret_cast<T*>(to));
      }
    });
  }
};

// A whole vector at any address. GCC would take a memcpy through the stack in halves, and stall on reading it back.
template <class Tag>
HWY_INLINE hn::Vec<Tag> load_bytes(Tag tag, const std::byte* from) {
#if HWY_TARGET == HWY_SCALAR
  hn::TFromD<Tag> x;
  std::memcpy(&x, from, sizeof x);
  return hn::Set(tag, x);
#else
  return hn::BitCast(tag, hn::LoadU(hn::Repartition<uint8_t, Tag>(), reinterpret_cast<const uint8_t*>(from)));
#endif
}

// The bits of the largest absolute value. As integers they have the order of the numbers, with NaNs above infinity.
template <class T>
HWY_INLINE uint64_t largest_bits(const std::byte* from, const std::byte* end) {
  hwy::MakeUnsigned<T> largest = 0;
  for (hwy::MakeUnsigned<T> bits = 0; from < end; from += sizeof bits) {
    std::memcpy(&bits, from, sizeof bits);
    largest = std::max<hwy::MakeUnsigned<T>>(largest, bits & ~hwy::SignMask<T>());
  }
  return largest;
}

// The same, but only as far as the 32 leading bits, which hold the exponent.
template <class T>
HWY_INLINE uint64_t largest_leading_bits(const std::byte* from, const std::byte* end) {
  uint64_t largest = 0;
#if HWY_TARGET != HWY_SCALAR
  constexpr hn::ScalableTag<int32_t> kWords;
  constexpr int kShift = 8 * sizeof(T) - 32;
  const auto leading =
      hn::BitCast(kWords, hn::Set(hn::ScalableTag<hwy::MakeSigned<T>>(), hwy::MakeSigned<T>{0x7fffffff} << kShift));
  auto maxima = hn::Zero(kWords);
  constexpr ptrdiff_t kBytes = sizeof maxima;
  const auto words = [&](int vector) OZFFT_LAMBDA { return load_bytes(kWords, from + vector * kBytes) & leading; };
  for (; end - from >= 4 * kBytes; from += 4 * kBytes)
    maxima = hn::Max(maxima, hn::Max(hn::Max(words(0), words(1)), hn::Max(words(2), words(3))));
  for (; end - from >= kBytes; from += kBytes) maxima = hn::Max(maxima, words(0));
  largest = static_cast<uint64_t>(hn::GetLane(hn::MaxOfLanes(kWords, maxima))) << kShift;
#endif
  return std::max(largest, largest_bits<T>(from, end));
}

// The leading bits decide unless all are zero, as they are in the smallest subnormal doubles.
template <class T>
int64_t top(const void* numbers, int64_t count) {
  const auto* from = static_cast<const std::byte*>(numbers);
  const std::byte* end = from + static_cast<size_t>(count) * sizeof(T);
  uint64_t largest = largest_leading_bits<T>(from, end);
  if (largest >> (8 * sizeof(T) - 32) == 0) largest = largest_bits<T>(from, end);
  return largest == 0 ? kNoExponent : largest >= hwy::ExponentMask<T>() ? kNotFinite : top_of_bits<T>(largest);
}

// Clearing the lowest set bit of a fraction changes the number by its quantum. A number with no fraction is its own.
template <class T>
int64_t quantum(const void* numbers, int64_t count) {
  constexpr hn::ScalableTag<T> kTag;
  constexpr hn::RebindToSigned<decltype(kTag)> kIntegers;
  const auto infinity = hn::Set(kTag, std::numeric_limits<T>::infinity());
  auto least = infinity;
  const auto take = [&](const std::byte* vector) OZFFT_LAMBDA {
    const auto x = hn::Abs(load_bytes(kTag, vector));
    const auto bits = hn::BitCast(kIntegers, x);
    const auto cleared = hn::BitCast(kTag, bits & (bits - hn::Set(kIntegers, 1)));
    const auto own = x - hn::IfThenZeroElse(hn::And(x, infinity) == x, cleared);
    least = hn::Min(least, hn::Or(own, hn::IfThenElseZero(x == hn::Zero(kTag), infinity)));
  };
  const auto* from = static_cast<const std::byte*>(numbers);
  size_t bytes = static_cast<size_t>(count) * sizeof(T);
  for (; bytes >= sizeof least; bytes -= sizeof least, from += sizeof least) take(from);
  if (bytes > 0) {
    std::array<std::byte, sizeof least> padded{};
    std::memcpy(padded.data(), from, bytes);
    take(padded.data());
  }
  const auto bits = std::bit_cast<hwy::MakeUnsigned<T>>(hn::GetLane(hn::MinOfLanes(kTag, least)));
  return bits == hwy::ExponentMask<T>() ? kNoQuantum : top_of_bits<T>(bits) - 1;
}

// The last vector may overlap the one before it.
template <class T, int kParts, bool kReversed>
HWY_NOINLINE Relations relate_parts(const void* a, const void* b, int64_t count) {
  std::array<Mask, kParts> unequal;
  std::array<Mask, kParts> unopposed;
  unrolled<kParts>([&](int part) OZFFT_LAMBDA { unequal[part] = unopposed[part] = no_lanes(); });
  for (int64_t next = 0; next < count; next += kLanes) {
    const int64_t index = std::min(next, count - kLanes);
    const Parts<kParts> x = Points<T, kParts>::read(a, index, AllLanes());
    const Parts<kParts> y = Points<T, kParts>::read(b, kReversed ? count - kLanes - index : index, AllLanes());
    unrolled<kParts>([&](int part) OZFFT_LAMBDA {
      const Lanes image = kReversed ? hn::Reverse(Doubles(), y[part]) : y[part];
      unequal[part] = hn::Or(unequal[part], x[part] != image);
      unopposed[part] = hn::Or(unopposed[part], x[part] != hn::Neg(image));
    });
  }
  const auto likeness = [&](int part) OZFFT_LAMBDA {
    return Likeness{hn::AllFalse(Doubles(), unequal[part]), hn::AllFalse(Doubles(), unopposed[part])};
  };
  return relations_of(likeness(0), kParts == 2 ? likeness(kParts - 1) : Likeness{true, true});
}

template <class T>
Relations relate_points(const void* a, const void* b, bool reversed, int parts, int64_t count) {
  static_assert(kLanes <= kFewestRelated);
  OZFFT_NEEDS(count >= kFewestRelated);
  if (parts == 1) return (reversed ? relate_parts<T, 1, true> : relate_parts<T, 1, false>)(a, b, count);
  return (reversed ? relate_parts<T, 2, true> : relate_parts<T, 2, false>)(a, b, count);
}

template <class T, int kLimbs, int kParts>
HWY_NOINLINE void load_parts(const void* numbers, double scale, const Wide& to, int64_t count) {
  const Wide out = to;  // no store can change a copy, and one made by the caller would wait for the caller's stores
  const int limbs = kLimbs == 0 ? out.limbs : kLimbs;
  for_each_vector(count, [&](int64_t index, auto lanes) OZFFT_LAMBDA {
    const Parts<kParts> points = Points<T, kParts>::read(numbers, index, lanes);
    unrolled<kParts>([&](int part) OZFFT_LAMBDA {
      Lanes rest = points[part] * broadcast(scale);
      for_each_limb<kLimbs>(
          limbs - 1, [&](int limb) OZFFT_LAMBDA { lanes.store(take_limb(rest), out.plane(part, limb) + index); });
      lanes.store(rest, out.plane(part, limbs - 1) + index);
    });
  });
}

template <class T>
void load_points(const void* numbers, int parts, int64_t exponent, const Wide& out, int64_t count) {
  with_limbs(out.limbs, [&](auto limbs) OZFFT_LAMBDA {
    (parts == 1 ? load_parts<T, limbs, 1> : load_parts<T, limbs, 2>)(numbers, power_of_two(-exponent), out, count);
  });
}

// Each of these rounds x times 2^exponent. A zero that it proves is +0.
class ToDouble {
 public:
  HWY_INLINE ToDouble(int64_t exponent, Direction direction)
      : scale_(broadcast(power_of_two(exponent))), heading_(direction) {}

  HWY_INLINE RoundedLanes nearest(const DoubleDouble& x, Lanes error, Mask exact) const {
    return scaled(nearest_double(x, double_radius(x, error, exact)));
  }
  HWY_INLINE RoundedLanes directed(const DoubleDouble& x, Lanes error, Mask exact) const {
    return scaled(directed_double(x, double_radius(x, error, exact), heading_.way(x.high)));
  }

 private:
  HWY_INLINE RoundedLanes scaled(const RoundedLanes& x) const { return {fma(x.value, scale_, zero()), x.open}; }

  Lanes scale_;
  Heading heading_;
};

class ToFloat {
 public:
  HWY_INLINE ToFloat(int64_t exponent, Direction direction)
      : scale_(broadcast(power_of_two(exponent))),
        least_binade_(broadcast(power_of_two(std::max<int64_t>(FLT_MIN_EXP - 1 - exponent, -900)))),
        lowest_(broadcast(truncates(direction, true) ? -FLT_MAX : -DBL_MAX)),
        highest_(broadcast(truncates(direction, false) ? FLT_MAX : DBL_MAX)),
        heading_(direction) {}

  // The radius covers `low`, and the rounding of each end to double, which would otherwise be a first of two.
  HWY_INLINE RoundedLanes nearest(const DoubleDouble& x, Lanes error, Mask exact) const {
    const Lanes radius = hn::IfThenZeroElse(hn::AndNot(x.rounded, hn::And(exact, x.low == zero())),
                                            fma(hn::Abs(x.high), broadcast(0x1p-50), error));
    const Lanes upper = to_float((x.high + radius) * scale_);
    return {upper + zero(), to_float((x.high - radius) * scale_) != upper};
  }

  // Finds the nearest point on the floats' grid. From there 5/8 of a step rounds to the next float, also below a power
  // of two, where the steps are half as long.
  HWY_INLINE RoundedLanes directed(const DoubleDouble& sum, Lanes error, Mask exact) const {
    const DoubleDouble x = renormalized(sum);
    const Lanes binade = hn::Max(hn::And(x.high, broadcast(std::numeric_limits<double>::infinity())), least_binade_);
    const Lanes point = round_to_grid(x.high, binade * broadcast(kIntegerShifter * FLT_EPSILON));
    const Lanes rest = (x.high - point) + x.low;
    const Lanes moved = fma(directed_step(rest, binade, heading_.way(x.high)), broadcast(0.625 * FLT_EPSILON), point);
    return {to_float(hn::Min(hn::Max(moved * scale_, lowest_), highest_)) + zero(),
            hn::Abs(rest) < double_radius(x, error, exact)};
  }

 private:
  static HWY_INLINE Lanes to_float(Lanes x) { return Points<float, 1>::widen(Points<float, 1>::narrow(x)); }

  Lanes scale_, least_binade_, lowest_, highest_;
  Heading heading_;
};

template <class T, int kLimbs, int kParts, bool kDirected>
HWY_NOINLINE OpenCounts round_parts(const Enclosure& enclosure, const KnownMultiples* known, Direction direction,
                                    void* out, Verdict* verdicts, int64_t count) {
  const Wide values = enclosure.values;
  const Lanes error = broadcast(scaled_error(enclosure));
  const std::conditional_t<std::is_same_v<T, float>, ToFloat, ToDouble> rounder(enclosure.exponent, direction);
  const LastLimbReader reader(enclosure, known);
  Verdicts<kParts> found(verdicts);
  for_each_vector(count, [&](int64_t index, auto lanes) OZFFT_LAMBDA {
    Parts<kParts> highs;
    Parts<kParts> rounded;
    typename Verdicts<kParts>::Masks open;
    unrolled<kParts>([&](int part) OZFFT_LAMBDA {
      const LastLimbs last = reader.read(index, part, lanes);
      const DoubleDouble x = sum_limbs<kLimbs>((values + index).part(part), last.limb, lanes);
      const RoundedLanes y = kDirected ? rounder.directed(x, error, last.exact) : rounder.nearest(x, error, last.exact);
      highs[part] = x.high;
      rounded[part] = y.value;
      open[part] = y.open;
    });
    found.record(
        index, lanes, open, [&](int part) OZFFT_LAMBDA { return hn::Abs(highs[part]) <= error; },
        [&](int part, Mask mask) OZFFT_LAMBDA { rounded[part] = hn::IfThenZeroElse(mask, rounded[part]); });
    Points<T, kParts>::write(rounded, out, index, lanes);
  });
  return found.counts();
}

template <class T, int kParts, bool kDirected>
auto round_kernel(int limbs) {
  switch (limbs) {
    case 1: return round_parts<T, 1, kParts, kDirected>;
    case 2: return round_parts<T, 2, kParts, kDirected>;
    case 3: return round_parts<T, 3, kParts, kDirected>;
    default: return round_parts<T, 0, kParts, kDirected>;
  }
}

template <class T>
OpenCounts round_points(const Enclosure& enclosure, const KnownMultiples* known, Direction direction, int parts,
                        void* out, Verdict* verdicts, int64_t count) {
  const int limbs = enclosure.values.limbs;
  const auto kernel = direction == Direction::nearest
                          ? (parts == 1 ? round_kernel<T, 1, false>(limbs) : round_kernel<T, 2, false>(limbs))
                          : (parts == 1 ? round_kernel<T, 1, true>(limbs) : round_kernel<T, 2, true>(limbs));
  return kernel(enclosure, known, direction, out, verdicts, count);
}

// Loading loses at most 2^-1075 to underflow, and a unit is at least 2^-784. A float is rounded from a double, so its
// own subnormals and overflow are within reach.
template <class T>
constexpr NativeKernels kKernels = {.top = top<T>,
                                    .quantum = quantum<T>,
                                    .relate = relate_points<T>,
                                    .load = load_points<T>,
                                    .load_error = 0x1p-64,
                                    .round = round_points<T>,
                                    .most_exponent = std::is_same_v<T, float> ? 900 : 1022,
                                    .sharp_limbs = 2};
constexpr OneWordKernels kOneWordKernels = {kKernels<float>, kKernels<double>};

}  // namespace
}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace ozfft {
OZFFT_EXPORT_KERNELS(OneWordKernels, kOneWordKernels);
}  // namespace ozfft
