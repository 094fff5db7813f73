#include "rounding/attempt.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstring>

#include "common/families.h"
#include "core/exact.h"

namespace ozfft::test {
namespace {

constexpr int64_t kReals = 74;

// A value below 2^exponent at a few errors from zero, from a number of the format, from a power of two, or from a
// midpoint beside one of these.
Number near_an_edge(const Format& format, long exponent, long unit, const Number& error, Random& random) {
  const long top = exponent - 1 - (random.one_in(2) ? random.between(0, 3) : random.between(0, exponent - unit));
  const long width = random.between(1, format.total_precision() + 20);
  const Number start = random.one_in(4) ? Number{random.sign(), top - 1} : Number{random.integer(width), top - width};
  const oracle::Rounded rounded = round_to(format, start);
  Number edge = rounded.high.is_finite() ? rounded.high + rounded.low : start;
  if (edge.mantissa != 0 && !random.one_in(4)) {
    const Number step = half_step(format, rounded.high.is_finite() ? rounded : oracle::Rounded{start});
    const long half = std::max(step.exponent - (random.one_in(4) ? 1 : 0), format.smallest_power() - 1);
    edge = edge + Number{random.sign(), half};
  }
  if (random.one_in(12) || to_double(scaled({abs(edge.mantissa), edge.exponent}, -exponent)) > 0.6) edge = {};
  constexpr double kDistances[] = {0, 0.5, 0.97, 1.03, 2.5, 40, 0x1p20};
  const Number distance = exactly(random.pick(kDistances));
  const Number scale = error.mantissa == 0 ? Number{2, unit} : error;
  return edge + product(random.one_in(2) ? distance : -distance, scale);
}

bool rounds_alike(const Format& format, const Number& value, const Number& radius) {
  return round_to(format, value - radius) == round_to(format, value + radius);
}

bool is_below(const Number& value, const Number& limit) {
  return (limit - Number{abs(value.mantissa), value.exponent}).mantissa > 0;
}

void check(const FormatPair& pair, int limbs, long exponent, double error, int parts, Random& random) {
  const Format format =
      pair.oracle.rounded(random.one_in(3) ? oracle::Direction::nearest : random.pick(oracle::directions));
  const ozfft::Format& engine = directed(*pair.engine, static_cast<Direction>(format.direction));
  SCOPED_TRACE(testing::Message() << describe(format) << ", " << limbs << " limbs, exponent " << exponent << ", error "
                                  << error);
  const long unit = exponent - 49L * limbs;
  const Number radius = scaled(exactly(error), unit);
  const WideBuffer buffer(kReals / parts, limbs, parts);
  for (int64_t real = 0; real < kReals; ++real) {
    Number value = near_an_edge(format, exponent, unit, radius, random);
    if (error == 0) value = {oracle::shifted(value.mantissa, value.exponent - unit), unit};
    assign((buffer.view() + real / parts).part(static_cast<int>(real % parts)), scaled(value, -exponent));
  }
  const Numbers values = values_of(buffer.view(), kReals / parts, parts, exponent);

  const Enclosure enclosure = {buffer.view(), exponent, kLargestMagnitude, error};
  Array out(format, kReals);
  std::vector<Verdict> verdicts(kReals);
  Workspace workspace;
  const OpenCounts counts =
      round_enclosure(enclosure, nullptr, {&engine, out.at(0), kReals / parts, parts}, verdicts.data(), workspace);
  ASSERT_EQ(counts.open, kReals - std::count(verdicts.begin(), verdicts.end(), Verdict::proved));
  ASSERT_EQ(counts.near_zero, std::count(verdicts.begin(), verdicts.end(), Verdict::near_zero));

  const Array expected(format, values);
  for (int64_t real = 0; real < kReals; ++real) {
    const Number& value = values[real];
    if (verdicts[real] == Verdict::proved) {
      ASSERT_TRUE(rounds_alike(format, value, radius)) << to_hex(value);
      ASSERT_TRUE(have_same_bits(out, expected, real)) << to_hex(value) << " gave " << out.describe(real);
      continue;
    }
    ASSERT_GT(error, 0) << "the exact " << to_hex(value) << " is left open";
    const long bound = error_exponent(enclosure);
    if (verdicts[real] == Verdict::near_zero) {
      ASSERT_TRUE(is_below(value, Number{2, bound} - radius)) << to_hex(value) << " is not near zero";
      ASSERT_EQ(to_hex(out.get(real)), to_hex(Number{})) << to_hex(value);
    } else {
      ASSERT_FALSE(is_below(value, radius)) << to_hex(value) << " may be zero";
    }
  }
}

// The exponents put the values in the middle of the range, at its ends, and where the vector kernels stop.
TEST(RoundingTest, ProvesOnlyWhatTheWholeIntervalRoundsTo) {
  Random random(1);
  for (const FormatPair& pair : format_pairs()) {
    for (const int limbs : {1, 2, 3, 4, 16, 17}) {
      const long lowest = pair.oracle.smallest_power();
      const long highest = pair.oracle.max_exponent;
      for (const long exponent : {0L, 7L, highest - 2, highest + 2, lowest + 30, lowest + 49L * limbs - 9,
                                  pair.oracle.min_exponent + 49L * limbs + 63}) {
        for (const double error : {0.0, 0x1p-64, 0.49, 3.4, 1e5}) {
          for (const int parts : {1, 2}) ASSERT_NO_FATAL_FAILURE(check(pair, limbs, exponent, error, parts, random));
        }
      }
    }
  }
}

}  // namespace
}  // namespace ozfft::test
