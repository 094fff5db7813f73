#include "paper/slice_kernels.h"

#include <algorithm>

#include "paper/field32_lanes.h"
#include "paper/triple_single_lanes.h"
#include "support/contract.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {
namespace {

using triple::Floats;
using triple::FloatTag;
using triple::kFloatLanes;
using triple::Pair;
using triple::Triple;
using Word = Field32::Word;
using Words = Arithmetic32::Vector;
using IntegerTag = hn::RebindToSigned<FloatTag>;
using Integers = hn::Vec<IntegerTag>;

constexpr int kWordLanes = hn::MaxLanes(Arithmetic32::Tag());
constexpr int32_t kFirstPrime = Field32::kFirstPrime;
constexpr int32_t kSecondPrime = Field32::kSecondPrime;

HWY_INLINE Floats floats(float x) { return hn::Set(FloatTag(), x); }
HWY_INLINE Integers integers(int32_t x) { return hn::Set(IntegerTag(), x); }
HWY_INLINE float largest_lane(Floats x) { return hn::GetLane(hn::MaxOfLanes(FloatTag(), x)); }

// The halves of as many words as there are floats in a vector.
struct Halves {
  Integers low, high;
};

HWY_INLINE Halves load_halves(const Word* from) {
#if HWY_TARGET == HWY_SCALAR
  return {Integers(static_cast<int32_t>(*from)), Integers(static_cast<int32_t>(*from >> 32))};
#else
  const Integers lower = hn::BitCast(IntegerTag(), Arithmetic32::load(from));
  const Integers upper = hn::BitCast(IntegerTag(), Arithmetic32::load(from + kWordLanes));
  return {hn::ConcatEven(IntegerTag(), upper, lower), hn::ConcatOdd(IntegerTag(), upper, lower)};
#endif
}

// Needs |x| below both primes.
HWY_INLINE void store_residues(Integers x, Word* to) {
  OZFFT_AUDIT(hn::AllTrue(IntegerTag(), hn::Abs(x) < integers(kSecondPrime)));
  const Integers negative = hn::ShiftRight<31>(x);
  const Integers low = x + (negative & integers(kFirstPrime));
  const Integers high = x + (negative & integers(kSecondPrime));
#if HWY_TARGET == HWY_SCALAR
  *to = Field32::pair(low.raw, high.raw);
#else
  hn::StoreInterleaved2(low, high, IntegerTag(), reinterpret_cast<int32_t*>(to));
#endif
}

float largest(const Triples& numbers, int64_t count) {
  Floats result = floats(0);
  for (int64_t i = 0; i < count; i += kFloatLanes) {
    result = hn::Max(result, hn::Abs(hn::LoadU(FloatTag(), numbers.plane(0) + i)));
  }
  return largest_lane(result);
}

// Adding and subtracting sigma rounds a negative number to a multiple of 2^-24 sigma, and a positive one to a multiple
// of twice that. What is left of a leading word is a multiple of its ulp, which is all that fast_two_sum needs.
float cut(const Triples& numbers, int exponent, Word* residues, int64_t count) {
  const Floats sigma = floats(std::ldexp(1.0F, exponent + 24));
  const Floats to_integer = floats(std::ldexp(1.0F, -exponent));
  const Triples rest = numbers;  // a copy, which no store can alias
  Floats result = floats(0);
  for (int64_t i = 0; i < count; i += kFloatLanes) {
    const Triple x = triple::load(rest + i);
    const Floats slice = (x.high + sigma) - sigma;
    const Pair upper = triple::fast_two_sum(x.high - slice, x.middle);
    const Pair lower = triple::fast_two_sum(upper.low, x.low);
    triple::store({upper.high, lower.high, lower.low}, rest + i);
    store_residues(hn::ConvertTo(IntegerTag(), slice * to_integer), residues + i);
    result = hn::Max(result, hn::Abs(upper.high));
  }
  return largest_lane(result);
}

void scale(const Word* in, const Field32::Twiddle& factor, Word* out, int64_t count) {
  const Arithmetic32 field;
  const Arithmetic32::Twiddles factors = Arithmetic32::broadcast(factor);
  for (int64_t i = 0; i < count; i += kWordLanes) {
    Arithmetic32::store(field.multiply(Arithmetic32::load(in + i), factors), out + i);
  }
}

void sum_products(const SpectrumPair* pairs, int pair_count, Word* out, int64_t begin, int64_t end) {
  const Arithmetic32 field;
  for (int64_t i = begin; i < end; i += kWordLanes) {
    const auto product = [&](const SpectrumPair& pair) OZFFT_LAMBDA {
      return field.multiply_spectrum(Arithmetic32::load(pair.signal + i), Arithmetic32::load(pair.kernel + i));
    };
    Words sum = product(pairs[0]);
    for (int pair = 1; pair < pair_count; ++pair) sum = field.add(sum, product(pairs[pair]));
    Arithmetic32::store(sum, out + i);
  }
}

// The residue nearest zero. Needs -p / 2 < x < p.
HWY_INLINE Integers centred(Integers x, int32_t p) {
  OZFFT_AUDIT(hn::AllTrue(IntegerTag(), hn::And(x > integers(-p / 2 - 1), x < integers(p))));
  return x - hn::IfThenElseZero(x > integers(p / 2), integers(p));
}

// Garner's step: z = d0 + d1 p0, with d0 = z (mod p0) and d1 = (z - d0) / p0 = 126 (d0 - z) (mod p1). Both digits are
// centred, so z is. The quotient by p1 is at most 127, which float gives to 2^-14. Lowering it by a quarter before it
// is rounded leaves a remainder between -0.26 p1 and 0.76 p1, whose low 32 bits are all of it.
HWY_INLINE Halves garner_digits(const Halves& residues) {
  constexpr int32_t kFactor = 126;
  static_assert((int64_t{kFactor} * kFirstPrime + 1) % kSecondPrime == 0);
  const Integers first = centred(residues.low, kFirstPrime);
  const Integers difference = first - centred(residues.high, kSecondPrime);
  const Floats ratio = hn::ConvertTo(FloatTag(), difference) * floats(static_cast<float>(1.0 * kFactor / kSecondPrime));
  const Integers quotient = hn::NearestInt(ratio - floats(0.25F));
  return {first, centred(difference * integers(kFactor) - quotient * integers(kSecondPrime), kSecondPrime)};
}

// (d0 + d1 p0) * unit, exactly. With p0 = 127 * 2^24 + 1 it is a sum of three integers of at most 24 bits, times 2^40,
// 2^24 and 1. Each is a multiple of the next one's ulp.
HWY_INLINE Triple from_digits(const Halves& digits, float unit) {
  const auto term = [unit](Integers x, float weight)
                        OZFFT_LAMBDA { return hn::ConvertTo(FloatTag(), x) * floats(weight * unit); };
  const auto times_127 = [](Integers x) OZFFT_LAMBDA { return hn::ShiftLeft<7>(x) - x; };
  const Integers ones = digits.low + digits.high;
  const Floats high = term(times_127(hn::ShiftRight<16>(digits.high)), 0x1p40F);
  const Floats middle = term(times_127(digits.high & integers(0xffff)) + hn::ShiftRight<24>(ones), 0x1p24F);
  const Pair upper = triple::fast_two_sum(high, middle);
  const Pair lower = triple::fast_two_sum(upper.low, term(ones & integers(0xffffff), 1));
  const Pair first = triple::fast_two_sum(upper.high, lower.high);
  const Pair rest = triple::fast_two_sum(first.low, lower.low);
  return {first.high, rest.high, rest.low};
}

// Each step is a long chain of dependent operations. In a loop of its own it is short enough for the processor to
// overlap several vectors.
void recombine(const Word* residues, float unit, const Triples& sum, int64_t count) {
  constexpr int64_t kTile = 32;
  std::array<Halves, kTile> digits;
  std::array<Triple, kTile> terms;
  for (int64_t first = 0; first < count; first += kTile * kFloatLanes) {
    const int64_t vectors = std::min(kTile, (count - first) / kFloatLanes);
    const Triples total = sum + first;
    for (int64_t i = 0; i < vectors; ++i) digits[i] = garner_digits(load_halves(residues + first + i * kFloatLanes));
    for (int64_t i = 0; i < vectors; ++i) terms[i] = from_digits(digits[i], unit);
    for (int64_t i = 0; i < vectors; ++i) terms[i] = loose_sum(triple::load(total + i * kFloatLanes), terms[i]);
    for (int64_t i = 0; i < vectors; ++i) store(normalize(terms[i]), total + i * kFloatLanes);
  }
}

constexpr SliceKernels kSliceKernels = {largest, cut, scale, sum_products, recombine};

}  // namespace
}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace ozfft {
OZFFT_EXPORT_KERNELS(SliceKernels, kSliceKernels);
}  // namespace ozfft
