// The vector kernels of float and double.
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

// Works in T's own lanes, four vectors at a time. A product with zero is a NaN just where a number is not finite.
template <class T>
int64_t top(const void* numbers, int64_t count) {
  constexpr hn::ScalableTag<T> kTag;
  using Block = std::array<hn::Vec<decltype(kTag)>, 4>;
  Block maxima;
  Block nans;
  unrolled<4>([&](int i) OZFFT_LAMBDA { maxima[i] = nans[i] = hn::Zero(kTag); });
  const auto* from = static_cast<const std::byte*>(numbers);
  const auto take = [&](int i, const void* vector) OZFFT_LAMBDA {
    hn::Vec<decltype(kTag)> x;
    std::memcpy(static_cast<void*>(&x), vector, sizeof x);
    maxima[i] = hn::Max(maxima[i], hn::Abs(x));
    nans[i] = hn::MulAdd(x, hn::Zero(kTag), nans[i]);
  };
  size_t bytes = static_cast<size_t>(count) * sizeof(T);
  for (; bytes >= sizeof(Block); bytes -= sizeof(Block), from += sizeof(Block)) {
    unrolled<4>([&](int i) OZFFT_LAMBDA { take(i, from + i * sizeof maxima[0]); });
  }
  for (; bytes >= sizeof maxima[0]; bytes -= sizeof maxima[0], from += sizeof maxima[0]) take(0, from);
  if (bytes > 0) {
    std::array<std::byte, sizeof maxima[0]> padded{};
    std::memcpy(padded.data(), from, bytes);
    take(0, padded.data());
  }
  const auto maximum = hn::Max(hn::Max(maxima[0], maxima[1]), hn::Max(maxima[2], maxima[3]));
  const auto nan = (nans[0] + nans[1]) + (nans[2] + nans[3]);
  const double largest = hn::GetLane(hn::MaxOfLanes(kTag, maximum)) + hn::GetLane(hn::SumOfLanes(kTag, nan));
  return largest == 0 ? kNoExponent : std::isfinite(largest) ? std::ilogb(largest) + 1 : kNotFinite;
}

// Clearing the lowest set bit of a fraction changes the number by its quantum. A number with no fraction is its own.
template <class T>
double quantum(const void* numbers, int64_t count) {
  constexpr hn::RebindToSigned<Doubles> kIntegers;
  const Lanes infinity = broadcast(std::numeric_limits<double>::infinity());
  Lanes least = infinity;
  for_each_vector(count, [&](int64_t index, auto lanes) OZFFT_LAMBDA {
    const Lanes x = hn::Abs(Points<T, 1>::read(numbers, index, lanes)[0]);
    const auto bits = hn::BitCast(kIntegers, x);
    const Lanes cleared = hn::BitCast(Doubles(), bits & (bits - hn::Set(kIntegers, 1)));
    const Lanes own = hn::IfThenElse(hn::And(x, infinity) == x, x, x - cleared);
    least = hn::Min(least, hn::IfThenElse(x == zero(), infinity, own));
  });
  return hn::GetLane(hn::MinOfLanes(Doubles(), least));
}

template <class T, int kLimbs, int kParts>
HWY_NOINLINE void load_parts(const void* numbers, double scale, Wide out, int64_t count) {
  const int limbs = kLimbs == 0 ? out.limbs : kLimbs;
  for_each_vector(count, [&](int64_t index, auto lanes) OZFFT_LAMBDA {
    const Parts<kParts> points = Points<T, kParts>::read(numbers, index, lanes);
    unrolled<kParts>([&](int part) OZFFT_LAMBDA {
      Lanes rest = points[part] * broadcast(scale);
      for (int limb = 0; limb + 1 < limbs; ++limb) lanes.store(take_limb(rest), out.plane(part, limb) + index);
      lanes.store(rest, out.plane(part, limbs - 1) + index);
    });
  });
}

template <class T>
void load_points(const void* numbers, int parts, int64_t exponent, const Wide& out, int64_t count) {
  const auto kernel = parts == 1 ? load_parts<T, 0, 1> : out.limbs == 2 ? load_parts<T, 2, 2> : load_parts<T, 0, 2>;
  kernel(numbers, power_of_two(-exponent), out, count);
}

// A known multiple loses its error when its last limb is rounded, and with at most two limbs high + low is then exact.
// The radius of a float covers `low`, and the rounding of each end to double, which would otherwise be a first of two.
template <class T, int kLimbs, int kParts>
HWY_NOINLINE OpenCounts round_parts(Enclosure enclosure, const KnownMultiples* known, void* out, Verdict* verdicts,
                                    int64_t count) {
  const Wide values = enclosure.values;
  const Lanes scale = broadcast(power_of_two(enclosure.exponent));
  const Lanes error = broadcast(scaled_error(enclosure));
  const bool has_known = kLimbs != 0 && known != nullptr;
  const KnownMultiples multiples = has_known ? *known : KnownMultiples{};
  Verdicts<kParts> found = {verdicts};
  for_each_vector(count, [&](int64_t index, auto lanes) OZFFT_LAMBDA {
    Parts<kParts> rounded;
    unrolled<kParts>([&](int part) OZFFT_LAMBDA {
      Lanes last = lanes.load(values.plane(part, values.limbs - 1) + index);
      auto exact = hn::FirstN(Doubles(), 0);
      if (has_known) {
        exact = lanes.load(multiples.marks.plane(part, 0) + index) != zero();
        last = hn::IfThenElse(exact, round_to_grid(last, broadcast(multiples.shifter)), last);
      }
      const DoubleDouble x = sum_limbs<kLimbs>((values + index).part(part), last, lanes);
      Ends ends;
      if constexpr (std::is_same_v<T, float>) {
        const auto to_float = [&](Lanes y)
                                  OZFFT_LAMBDA { return Points<T, 1>::widen(Points<T, 1>::narrow(y * scale)); };
        Lanes radius = fma(hn::Abs(x.high), broadcast(0x1p-50), error);
        if (has_known) radius = hn::IfThenZeroElse(hn::And(exact, x.low == zero()), radius);
        ends = {to_float(x.high - radius), to_float(x.high + radius)};
        rounded[part] = ends.upper + zero();  // -0 becomes +0
      } else {
        ends = double_ends(x, has_known ? hn::IfThenZeroElse(exact, double_radius(x, error)) : double_radius(x, error));
        rounded[part] = fma(ends.upper, scale, zero());
      }
      found.record(index, part, lanes, ends.lower != ends.upper, x.high, error);
    });
    Points<T, kParts>::write(rounded, out, index, lanes);
  });
  return found.counts;
}

template <class T, int kParts>
auto round_kernel(int limbs) {
  if (limbs == 1) return round_parts<T, 1, kParts>;
  return limbs == 2 ? round_parts<T, 2, kParts> : round_parts<T, 0, kParts>;
}

template <class T>
OpenCounts round_points(const Enclosure& enclosure, const KnownMultiples* known, int parts, void* out,
                        Verdict* verdicts, int64_t count) {
  const int limbs = enclosure.values.limbs;
  return (parts == 1 ? round_kernel<T, 1>(limbs) : round_kernel<T, 2>(limbs))(enclosure, known, out, verdicts, count);
}

// Loading loses at most 2^-1075 to underflow, and a unit is at least 2^-784. A float is rounded from a double, so its
// own subnormals and overflow need no care.
template <class T>
constexpr NativeKernels kKernels = {top<T>, quantum<T>, load_points<T>, 0x1p-64, round_points<T>, 1022};
constexpr OneWordKernels kOneWordKernels = {kKernels<float>, kKernels<double>};

}  // namespace
}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace ozfft {
OZFFT_EXPORT_KERNELS(OneWordKernels, kOneWordKernels);
}  // namespace ozfft
