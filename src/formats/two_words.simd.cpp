// The vector kernels of the formats of 16 bytes. Each is read as a few doubles whose sum it is.
#include "formats/dyadic.h"
#include "formats/native_lanes.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {
namespace {

using IntegerTag = hn::RebindToSigned<Doubles>;
using Integers = hn::Vec<IntegerTag>;

// The two halves of one number in each lane, in the order of memory.
struct Words {
  Lanes first, second;
};

struct Rounded {
  Words words;
  Mask open;
};

HWY_INLINE Integers integer(int64_t x) { return hn::Set(IntegerTag(), x); }
HWY_INLINE Integers bits(Lanes x) { return hn::BitCast(IntegerTag(), x); }
HWY_INLINE Lanes from_bits(Integers x) { return hn::BitCast(Doubles(), x); }

// A field of at most 52 bits, times 2^kExponent.
template <int kShift, int kWidth, int kExponent>
HWY_INLINE Lanes field(Lanes word) {
  const Integers offset = integer(int64_t{1023 + 52 + kExponent} << 52);
  return from_bits((hn::ShiftRight<kShift>(bits(word)) & integer((int64_t{1} << kWidth) - 1)) | offset) -
         from_bits(offset);
}

// One vector of real outputs, and how it is to be rounded.
template <class SomeLanes>
struct Outputs {
  const Wide& part;
  SomeLanes lanes;
  LastLimbs last;
  DoubleDouble sum;
  Lanes error;  // zero where the output is exact

  HWY_INLINE Lanes limb(int j) const { return j + 1 < part.limbs ? lanes.load(part.plane(0, j)) : last.limb; }
};

// Calls put(j, x) with the limbs of the number whose limbs limb(j) gives, asked for in order, are too large.
template <class Limb, class Put>
HWY_INLINE void carry_limbs(int limbs, Limb limb, Put put) {
  Lanes pending = limb(0);
  for (int j = 1; j < limbs; ++j) {
    const Lanes next = limb(j);
    const Lanes whole = round_to_grid(next, broadcast(kIntegerShifter));
    put(j - 1, fma(whole, broadcast(1 / kLimbBase), pending));
    pending = next - whole;
  }
  put(limbs - 1, pending);
}

// x87 and binary128: a sign, 15 bits of exponent, and a significand in digits of 32 bits below a first one.
template <bool kX87>
struct Extended {
  static constexpr int kDigits = kX87 ? 2 : 3;
  static constexpr int kFirstDigitBits = kX87 ? 31 : 48;  // after the point
  static constexpr int kExponentShift = kX87 ? 0 : 48;
  static constexpr int kBias = 16383;

  static HWY_INLINE Lanes exponent_field(const Words& x) { return field<kExponentShift, 15, 0>(x.second); }

  static HWY_INLINE std::array<Lanes, kDigits> digits(const Words& x) {
    if constexpr (kX87) {
      return {field<32, 32, -31>(x.first), field<0, 32, -63>(x.first)};
    } else {
      return {field<0, 48, -48>(x.second) + hn::Min(exponent_field(x), broadcast(1)), field<32, 32, -80>(x.first),
              field<0, 32, -112>(x.first)};
    }
  }

  static int64_t top(const void* numbers, int64_t count);
  static int64_t quantum(const void* numbers, int64_t count);

  // A number below 2^-900 of the scale becomes zero.
  static HWY_INLINE std::array<Lanes, kDigits> terms(const Words& x, int64_t exponent) {
    const Lanes power = hn::Max(exponent_field(x), broadcast(1)) - broadcast(static_cast<double>(kBias + exponent));
    const Integers sign = hn::ShiftLeft<48 - kExponentShift>(bits(x.second)) & bits(broadcast(-0.0));
    const Integers size = hn::ShiftLeft<52>(bits(hn::Min(power, broadcast(1000)) + broadcast(kIntegerShifter + 1023)));
    const Lanes scale = hn::IfThenZeroElse(power < broadcast(-900), from_bits(sign | size));
    auto result = digits(x);
    unrolled<kDigits>([&](int i) OZFFT_LAMBDA { result[i] = result[i] * scale; });
    return result;
  }

  // Scales the value into [1, 2), and cuts each limb exactly at the ends of the digits. No limb exceeds 2.3 times the
  // value, as sum_limbs shows. What is left below the last digit is summed with an error under 2^-40 of its step, and
  // with none if one limb holds it all. A value at the very edge of its binade is left open, unless it is a double.
  template <class SomeLanes>
  static HWY_INLINE Rounded round(const Outputs<SomeLanes>& outputs, int64_t exponent, Direction direction) {
    const DoubleDouble& x = outputs.sum;
    const auto step = [](int digit) { return power_of_two(-kFirstDigitBits - 32 * digit); };
    const auto shifter = [&](int digit) OZFFT_LAMBDA { return broadcast(kIntegerShifter * step(digit)); };
    const Integers sign = bits(x.high) & bits(broadcast(-0.0));
    const Integers binade = bits(x.high) & integer(int64_t{0x7ff} << 52);
    const Lanes inverse = from_bits(integer(int64_t{2046} << 52) - binade);

    std::array<Lanes, kDigits> sums;
    unrolled<kDigits>([&](int digit) OZFFT_LAMBDA { sums[digit] = shifter(digit); });
    const auto cut = [&](int digit, Lanes& rest) OZFFT_LAMBDA {
      const Lanes sum = sums[digit] + rest;
      rest = rest - (sum - sums[digit]);
      sums[digit] = sum;
    };
    Lanes scale = from_bits(bits(inverse) | sign);
    Lanes below = zero();
    Mask exact = outputs.last.exact;
    for (int limb = 0; limb < outputs.part.limbs; ++limb) {
      Lanes rest = outputs.limb(limb) * scale;
      unrolled<kDigits>([&](int digit) OZFFT_LAMBDA { cut(digit, rest); });
      exact = hn::And(exact, hn::Or(below == zero(), rest == zero()));
      below = below + rest;
      scale = scale * broadcast(1 / kLimbBase);
    }
    cut(kDigits - 1, below);
    const Lanes last_step = broadcast(step(kDigits - 1));
    const Lanes radius = fma(outputs.error, inverse, last_step * broadcast(0x1p-39));
    Mask clear = hn::Abs(below) + radius < last_step * broadcast(0.5);
    if (direction != Direction::nearest) {
      const Lanes way = hn::Xor(Heading(direction).way(x.high), from_bits(sign));  // of the absolute value
      sums[kDigits - 1] = sums[kDigits - 1] + directed_step(below, last_step, way);
      clear = hn::Abs(below) > radius;
    }
    const Mask is_double = hn::AndNot(x.rounded, hn::And(outputs.last.exact, x.low == zero()));
    const Mask inside = hn::Abs(fma(hn::Abs(x.high), inverse, broadcast(-1.5))) < broadcast(0.5 - 0x1p-49);

    const auto digit = [&](int i) OZFFT_LAMBDA { return bits(sums[i]) - bits(shifter(i)); };
    const Integers biased = hn::ShiftRight<52>(binade) + integer(exponent - 1023 + kBias);
    const Integers low = hn::ShiftLeft<32>(digit(kDigits - 2)) + digit(kDigits - 1);
    Integers high = biased | (hn::ShiftRight<48>(sign) & integer(0x8000));
    if constexpr (!kX87) {
      const Integers carry = hn::ShiftRight<32>(digit(1) + hn::ShiftRight<32>(digit(2)));
      high = hn::ShiftLeft<48>(high) | ((digit(0) + carry) & integer((int64_t{1} << 48) - 1));
    }
    const Mask is_zero = hn::And(x.high == zero(), outputs.last.exact);
    return {{hn::IfThenZeroElse(is_zero, from_bits(low)), hn::IfThenZeroElse(is_zero, from_bits(high))},
            hn::Not(hn::Or(is_double, hn::And(hn::Or(clear, exact), inside)))};
  }
};

struct DoubleDoubles {
  // Each word is below 2^top, so their sum is below twice that.
  static int64_t top(const void* numbers, int64_t count) {
    const int64_t words = kernels_for<OneWordKernels, Isa::OZFFT_ISA>().doubles.top(numbers, 2 * count);
    return words == kNoExponent || words == kNotFinite ? words : words + 1;
  }
  static int64_t quantum(const void* numbers, int64_t count) {
    return kernels_for<OneWordKernels, Isa::OZFFT_ISA>().doubles.quantum(numbers, 2 * count);
  }

  static HWY_INLINE std::array<Lanes, 2> terms(const Words& x, int64_t exponent) {
    return {x.first * broadcast(power_of_two(-exponent)), x.second * broadcast(power_of_two(-exponent))};
  }

  // Rounds the value, takes that from the limbs, and rounds the rest. The subtraction is exact for an exact value, and
  // otherwise rounds the last limb by at most 1/8 of a unit.
  template <class SomeLanes>
  static HWY_INLINE Rounded round(const Outputs<SomeLanes>& outputs, int64_t exponent, Direction direction) {
    const int limbs = outputs.part.limbs;
    const Mask exact = outputs.last.exact;
    const RoundedLanes high = nearest_double(outputs.sum, double_radius(outputs.sum, outputs.error, exact));
    alignas(64) std::array<double, kMostNativeLimbs * kLanes> planes;
    const Wide remainder = {planes.data(), kLanes, 0, limbs};
    Lanes rest = high.value;
    carry_limbs(
        limbs, [&](int j) OZFFT_LAMBDA { return outputs.limb(j) - (j + 1 < limbs ? take_limb(rest) : rest); },
        [&](int j, Lanes limb) OZFFT_LAMBDA { store(limb, remainder.plane(0, j)); });
    const DoubleDouble y = sum_limbs<0>(remainder, load(remainder.plane(0, limbs - 1)), AllLanes());
    const Lanes rounding = hn::IfThenZeroElse(exact, broadcast(power_of_two(-kLimbBits * limbs - 3)));
    const Lanes radius = double_radius(y, outputs.error + rounding, exact);
    const RoundedLanes low = direction == Direction::nearest
                                 ? nearest_double(y, radius)
                                 : directed_double(y, radius, Heading(direction).way(high.value));
    const Lanes scale = broadcast(power_of_two(exponent));
    return {{fma(high.value, scale, zero()), fma(low.value, scale, zero())}, hn::Or(high.open, low.open)};
  }
};

template <int kParts, class SomeLanes>
HWY_INLINE std::array<Words, kParts> read_words(const void* array, int64_t index, SomeLanes lanes) {
  return read_points<16 * kParts>(array, index, lanes, [](const std::byte* bytes) OZFFT_LAMBDA {
    const auto* from = reinterpret_cast<const double*>(bytes);
    std::array<Words, kParts> x;
    if constexpr (kParts == 1) {
      hn::LoadInterleaved2(Doubles(), from, x[0].first, x[0].second);
    } else {
      hn::LoadInterleaved4(Doubles(), from, x[0].first, x[0].second, x[1].first, x[1].second);
    }
    return x;
  });
}

// Works on exponent fields alone, so a subnormal counts as the smallest normal number would. An x87 significand
// of zero is zero under any finite exponent, as it is for `decode`.
template <bool kX87>
int64_t Extended<kX87>::top(const void* numbers, int64_t count) {
  Lanes largest = zero();
  for_each_vector(count, [&](int64_t index, auto lanes) OZFFT_LAMBDA {
    const Words x = read_words<1>(numbers, index, lanes)[0];
    const auto significand = digits(x);
    const Mask is_zero = significand[0] + significand[1] + significand[kDigits - 1] == zero();
    const Mask is_finite = exponent_field(x) < broadcast(2 * kBias + 1);
    largest =
        hn::Max(largest, hn::IfThenZeroElse(hn::And(is_zero, is_finite), hn::Max(exponent_field(x), broadcast(1))));
  });
  const auto biased = static_cast<int64_t>(hn::GetLane(hn::MaxOfLanes(Doubles(), largest)));
  return biased == 0 ? kNoExponent : biased == 2 * kBias + 1 ? kNotFinite : biased - kBias + 1;
}

// The lowest set bit of a word is the word AND its negative. As a double, that has its place for an exponent.
template <bool kX87>
int64_t Extended<kX87>::quantum(const void* numbers, int64_t count) {
  const Lanes infinity = broadcast(std::numeric_limits<double>::infinity());
  Lanes least = infinity;
  for_each_vector(count, [&](int64_t index, auto lanes) OZFFT_LAMBDA {
    const Words x = read_words<1>(numbers, index, lanes)[0];
    const auto lowest_bit = [](Integers word) OZFFT_LAMBDA { return from_bits(word & (integer(0) - word)); };
    const Lanes low = lowest_bit(bits(x.first));
    Lanes lowest = field < 32, 32, kX87 ? -31 : -80 > (low) + field < 0, 32, kX87 ? -63 : -112 > (low);
    if constexpr (!kX87) {
      const Lanes normal = hn::IfThenZeroElse(exponent_field(x) == zero(), from_bits(integer(int64_t{1} << 48)));
      const Integers high = (bits(x.second) & integer((int64_t{1} << 48) - 1)) | bits(normal);
      lowest = hn::IfThenElse(lowest == zero(), field<0, 49, -48>(lowest_bit(high)), lowest);
    }
    const Lanes biased = hn::Max(exponent_field(x), broadcast(1)) + field<52, 11, 0>(lowest);
    least = hn::Min(least, hn::IfThenElse(lowest == zero(), infinity, biased));
  });
  const double biased = hn::GetLane(hn::MinOfLanes(Doubles(), least));
  return biased == std::numeric_limits<double>::infinity() ? kNoQuantum : static_cast<int64_t>(biased) - kBias - 1023;
}

template <class Codec, int kParts>
HWY_NOINLINE void load_parts(const void* numbers, int64_t exponent, Wide out, int64_t count) {
  for_each_vector(count, [&](int64_t index, auto lanes) OZFFT_LAMBDA {
    const auto points = read_words<kParts>(numbers, index, lanes);
    unrolled<kParts>([&](int part) OZFFT_LAMBDA {
      auto terms = Codec::terms(points[part], exponent);
      const auto limb = [&](int j) OZFFT_LAMBDA {
        Lanes sum = zero();
        unrolled<std::tuple_size_v<decltype(terms)>>(
            [&](int i) OZFFT_LAMBDA { sum = sum + (j + 1 < out.limbs ? take_limb(terms[i]) : terms[i]); });
        return sum;
      };
      carry_limbs(out.limbs, limb, [&](int j, Lanes x) OZFFT_LAMBDA { lanes.store(x, out.plane(part, j) + index); });
    });
  });
}

template <class Codec>
void load_points(const void* numbers, int parts, int64_t exponent, const Wide& out, int64_t count) {
  (parts == 1 ? load_parts<Codec, 1> : load_parts<Codec, 2>)(numbers, exponent, out, count);
}

template <class Codec, int kParts>
HWY_NOINLINE OpenCounts round_parts(Enclosure enclosure, const KnownMultiples* known, Direction direction, void* out,
                                    Verdict* verdicts, int64_t count) {
  const Lanes error = broadcast(scaled_error(enclosure));
  const LastLimbReader reader(enclosure, known);
  Verdicts<kParts> found(verdicts);
  for_each_vector(count, [&](int64_t index, auto lanes) OZFFT_LAMBDA {
    std::array<Words, kParts> y;
    std::array<Lanes, kParts> highs;
    typename Verdicts<kParts>::Masks open;
    unrolled<kParts>([&](int part) OZFFT_LAMBDA {
      const Wide limbs = (enclosure.values + index).part(part);
      const LastLimbs last = reader.read(index, part, lanes);
      const Outputs<decltype(lanes)> outputs = {limbs, lanes, last, sum_limbs<0>(limbs, last.limb, lanes),
                                                hn::IfThenZeroElse(last.exact, error)};
      const Rounded rounded = Codec::round(outputs, enclosure.exponent, direction);
      y[part] = rounded.words;
      highs[part] = outputs.sum.high;
      open[part] = rounded.open;
    });
    found.record(
        index, lanes, open, [&](int part) OZFFT_LAMBDA { return hn::Abs(highs[part]) <= error; },
        [&](int part, Mask mask) OZFFT_LAMBDA {
          y[part] = {hn::IfThenZeroElse(mask, y[part].first), hn::IfThenZeroElse(mask, y[part].second)};
        });
    write_points<16 * kParts>(out, index, lanes, [&](std::byte* bytes) OZFFT_LAMBDA {
      auto* to = reinterpret_cast<double*>(bytes);
      if constexpr (kParts == 1) {
        hn::StoreInterleaved2(y[0].first, y[0].second, Doubles(), to);
      } else {
        hn::StoreInterleaved4(y[0].first, y[0].second, y[1].first, y[1].second, Doubles(), to);
      }
    });
  });
  return found.counts();
}

template <class Codec>
OpenCounts round_points(const Enclosure& enclosure, const KnownMultiples* known, Direction direction, int parts,
                        void* out, Verdict* verdicts, int64_t count) {
  return (parts == 1 ? round_parts<Codec, 1> : round_parts<Codec, 2>)(enclosure, known, direction, out, verdicts,
                                                                      count);
}

// Only the last limb is rounded in loading, by two sums below 2.
template <class Codec>
constexpr NativeKernels kernels_of(int64_t most_exponent) {
  return {.top = Codec::top,
          .quantum = Codec::quantum,
          .relate = nullptr,
          .load = load_points<Codec>,
          .load_error = kModulusOfParts / 8,
          .round = round_points<Codec>,
          .most_exponent = most_exponent,
          .sharp_limbs = 0};
}
constexpr TwoWordKernels kTwoWordKernels = {kernels_of<DoubleDoubles>(1022), kernels_of<Extended<true>>(16000),
                                            kernels_of<Extended<false>>(16000)};

}  // namespace
}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace ozfft {
OZFFT_EXPORT_KERNELS(TwoWordKernels, kTwoWordKernels);
}  // namespace ozfft
