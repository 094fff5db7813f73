// Convolutions whose inputs span far more bits than their outputs have, so that most of those bits are only bounded.
#include <algorithm>
#include <cmath>

#include "common/elementary.h"
#include "promise/check.h"

namespace ozfft::test {
namespace {

using oracle::Convolution;
using oracle::Mode;

OZFFT_FORMAT_SUITE(ConvolutionTails);

// How far below 1 the tails of these tests go: past the smallest number, unless the oracle would take too long.
long tail_bits(const Format& format) { return std::min(1200L, 8 - format.smallest_power()); }

// 2^(-bits r^2) at the distance r from the middle, where a corner has r = 1. An imaginary part is a little smaller.
Array bell(const Format& format, const std::vector<long>& shape, int parts, long bits) {
  std::vector<Number> values;
  for (std::size_t point = 0; point < oracle::element_count(shape); ++point) {
    double square = 0;
    for (std::size_t axis = shape.size(), rest = point; axis-- > 0; rest /= shape[axis]) {
      const double r = 2 * (static_cast<double>(rest % shape[axis]) + 0.37) / static_cast<double>(shape[axis]) - 1;
      square += r * r / static_cast<double>(shape.size());
    }
    for (int part = 0; part < parts; ++part) {
      values.push_back(power_of_two(-static_cast<double>(bits) * square - 1.3 * part, format.total_precision()));
    }
  }
  return {format, values, "a bell of " + std::to_string(bits) + " bits"};
}

// Under a direction the hard points are the numbers of the format, and an exact sum has to be known as such.
testing::AssertionResult matches_each_way(const Convolution& convolution, const Array& signal, const Array& kernel,
                                          bool in_place = false) {
  for (const oracle::Direction direction : oracle::directions) {
    auto result = matches_oracle(convolution, signal.rounded(direction), kernel.rounded(direction), in_place);
    if (!result) return result;
  }
  return testing::AssertionSuccess();
}

// Keeps one point in about `one_in`.
Array thinned(Array array, int parts, std::size_t one_in, Random& random) {
  for (std::size_t point = 0; point < array.size() / parts; ++point) {
    if (random.one_in(one_in)) continue;
    for (int part = 0; part < parts; ++part) array.set(point * parts + part, {});
  }
  return array;
}

Number product(const Number& a, const Number& b) { return {a.mantissa * b.mantissa, a.exponent + b.exponent}; }

// Noise of either sign, whose size falls by `slope` bits a point.
Array falling_noise(const Format& format, long n, double slope, std::uint64_t seed) {
  Array noise = make_array("uniform", {format, {n}, 1}, seed);
  for (long j = 0; slope != 0 && j < n; ++j) {
    noise.set(j, product(noise.get(j), power_of_two(-slope * static_cast<double>(j), 20)));
  }
  return noise;
}

// Noise in which evenly spaced sums miss a tie, or by turns a number of the format, by `gap(index)` bits below
// their last place. The first few taps are 1, and the entries that meet them take up the difference.
template <class Gap>
testing::AssertionResult near_ties_match(const Format& format, long n, long m, long sums, double slope, Gap gap) {
  constexpr long steering = 6;
  Array kernel = falling_noise(format, m, slope, gap(0));
  for (long t = 0; t < steering; ++t) kernel.set(t, {1});
  Array signal = falling_noise(format, n, slope, gap(0) + 1000);
  for (long sum = 0; sum < sums; ++sum) {
    const long last = (sum + 1) * n / sums - 1;
    Number total;
    for (long t = steering; t < m && t <= last; ++t) total = total + product(kernel.get(t), signal.get(last - t));
    const oracle::Rounded near = round_to(format, total);
    const Number half = half_step(format, near);
    const Number miss = {sum % 2 == 0 ? half.mantissa : -half.mantissa, half.exponent - gap(sum)};
    Number rest = near.high + near.low + (sum % 4 < 2 ? half : Number{}) + miss - total;
    for (long t = 0; t < steering; ++t) {
      signal.set(last - t, rest);
      rest = rest - signal.get(last - t);
    }
  }
  return matches_each_way({{n}, {m}}, signal, kernel);
}

// An error bound that is too small gives a wrong output here, whichever method it belongs to.
TEST_P(ConvolutionTails, SumsAtEveryDistanceFromATieAreCorrectlyRounded) {
  for (const long m : {9, 70, 700}) {
    const long sums = m < 700 ? 400 : 60;
    EXPECT_TRUE(near_ties_match(format(), m * sums, m, sums, 0, [&](long sum) { return 8 + sum * 80 / sums; })) << m;
  }
}

TEST_P(ConvolutionTails, SumsNearATieFarDownALongTailAreCorrectlyRounded) {
  constexpr long n = 4000;
  const double slope = static_cast<double>(std::min(tail_bits(format()) - 90, 700L)) / n;
  EXPECT_TRUE(near_ties_match(format(), n, n, 48, slope, [](long sum) { return 36 + sum; }));
}

TEST_P(ConvolutionTails, AFarTailDecidesEveryTie) {
  const long bits = format().precision;
  for (const long m : {3, 40}) {
    for (const int parts : {1, 2}) {
      Array kernel(format(), m * parts, "1, 1 and a far tail");
      kernel.set(0, {1});
      kernel.set(parts, {1});
      kernel.set(m * parts - 1, {-3, 20 - tail_bits(format())});
      Random random(m);
      std::vector<Number> values;
      for (long j = 0; j < 600L * parts; ++j) values.push_back({random.integer(bits), -bits});
      EXPECT_TRUE(matches_each_way({{600}, {m}, Mode::same, parts}, Array(format(), values), kernel));
    }
  }
}

TEST_P(ConvolutionTails, ATailIsTheWholeAnswerWhereTheSignalIsZero) {
  Random random(1);
  const std::vector<std::pair<std::vector<long>, std::vector<long>>> shapes = {
      {{1500}, {75}}, {{30, 41}, {13, 11}}, {{9, 8, 11}, {5, 4, 5}}};
  int trial = 0;
  for (const auto& [n, m] : shapes) {
    for (const Mode mode : {Mode::full, Mode::same, Mode::valid, Mode::cyclic}) {
      const int parts = 1 + ++trial % 3 % 2;
      const Array dense = make_array(trial % 2 == 0 ? "integers" : "uniform", {format(), n, parts}, trial);
      EXPECT_TRUE(matches_each_way({n, m, mode, parts}, thinned(dense, parts, 90, random),
                                   bell(format(), m, parts, tail_bits(format())), trial % 5 == 0));
    }
  }
}

TEST_P(ConvolutionTails, TwoBellsAreCorrectlyRoundedDownToUnderflow) {
  for (const int parts : {1, 2}) {
    const long bits = tail_bits(format());
    EXPECT_TRUE(matches_each_way({{700}, {500}, Mode::full, parts}, bell(format(), {700}, parts, bits),
                                 bell(format(), {500}, parts, bits)));
  }
}

// With every bit, doubles would take some 45 primes.
TEST_P(ConvolutionTails, TwoLongBellsTakeFewPrimes) {
  for (const int parts : {1, 2}) {
    const Convolution convolution{{9000 / parts}, {7000 / parts}, parts == 1 ? Mode::full : Mode::same, parts};
    const Array signal = bell(format(), convolution.signal_shape, parts, tail_bits(format()));
    const Array kernel = bell(format(), convolution.kernel_shape, parts, tail_bits(format()));
    Plan plan(convolution, kernel, false);
    EXPECT_TRUE(meets(plan.execute(signal), expect(convolution, signal, kernel)));
    EXPECT_LE(plan.stat(OZFFT_STAT_PRIMES), 9);
  }
}

// No tilt reaches the valley between the bells, or the zeros.
TEST(Convolution, TailsThatAreNotConcaveAreCorrectlyRounded) {
  Array signal = bell(binary64, {4000}, 1, 700);
  signal.append(bell(binary64, {3000}, 1, 1200));
  Random random(1);
  const Array kernel = thinned(bell(binary64, {3000}, 1, 900), 1, 2, random);
  EXPECT_TRUE(matches_each_way({{7000}, {3000}, Mode::cyclic}, signal, kernel));
}

// The large taps cancel on the constant stretches, and leave the tail or nothing.
TEST_P(ConvolutionTails, WhatIsLeftAfterExactCancellationIsCorrectlyRounded) {
  for (const long m : {5, 301}) {
    const Array noise = make_array("uniform", {format(), {2000}, 1}, m);
    Array signal(format(), 2000, "steps");
    for (long j = 0; j < 2000; ++j) signal.set(j, noise.get(j / 450));
    Array kernel(format(), m, "odd");
    for (long t = 0; t < m / 2; ++t) {
      kernel.set(t, noise.get(t));
      kernel.set(m - 1 - t, -noise.get(t));
    }
    EXPECT_TRUE(matches_each_way({{2000}, {m}}, signal, kernel));
    kernel.set(m / 2, {5, 40 - tail_bits(format())});
    EXPECT_TRUE(matches_each_way({{2000}, {m}}, signal, kernel));
  }
}

TEST(Convolution, InputsThatSpanTheWholeRangeOfDoubleAreCorrectlyRounded) {
  const Array kernel = bell(binary64, {90}, 1, 1080);
  Array signal(binary64, 3000, "a slope from 2^1020 to 2^-1074");
  for (long j = 0; j < 3000; ++j) signal.set(j, power_of_two(1020 - 2.9 * static_cast<double>(j % 730), 53));
  EXPECT_TRUE(matches_each_way({{3000}, {90}}, signal, kernel));
}

TEST(Convolution, AFewTapsNeedNoTransformHoweverFarApartTheyAre) {
  const Convolution convolution{{9000}, {5000}};
  const Array signal = make_array("uniform", {binary64, {9000}, 1}, 1);
  Array kernel(binary64, 5000, "echoes");
  for (const long t : {0, 1234, 4999}) kernel.set(t, signal.get(t));
  Plan plan(convolution, kernel, false);
  EXPECT_TRUE(meets(plan.execute(signal), expect(convolution, signal, kernel)));
  EXPECT_EQ(plan.stat(OZFFT_STAT_PLAN_NTTS) + plan.stat(OZFFT_STAT_EXECUTE_NTTS), 0);
}

TEST(Convolution, TailsNearUnderflowTakeNoMorePrimesAndLittleMoreMemory) {
  const Convolution convolution{{90, 90}, {31, 31}, Mode::same};
  const Array image = make_array("uniform", {binary64, {90, 90}, 1}, 1);
  const Array narrow = bell(binary64, {31, 31}, 1, 1070);
  Plan with_tails(convolution, narrow, false);
  Plan without(convolution, bell(binary64, {31, 31}, 1, 25), false);
  EXPECT_TRUE(meets(with_tails.execute(image), expect(convolution, image, narrow)));
  EXPECT_EQ(without.execute(image).status, OZFFT_OK);
  EXPECT_LE(with_tails.stat(OZFFT_STAT_PRIMES), without.stat(OZFFT_STAT_PRIMES));
  EXPECT_LE(with_tails.stat(OZFFT_STAT_BYTES), 2 * without.stat(OZFFT_STAT_BYTES));
}

TEST(Convolution, OneTinySampleDoesNotMakeTheOthersDearer) {
  const Convolution convolution{{6000}, {2000}};
  Array signal = make_array("uniform", {binary64, {6000}, 1}, 1);
  signal.set(0, {1, -1000});
  const Array kernel = make_array("uniform", {binary64, {2000}, 1}, 2);
  Plan plan(convolution, kernel, false);
  EXPECT_TRUE(meets(plan.execute(signal), expect(convolution, signal, kernel)));
  EXPECT_LE(plan.stat(OZFFT_STAT_PRIMES), 4);
}

TEST(Convolution, ALongSignalNeedsMemoryForOneBlockOnly) {
  const Array signal = make_array("integers", {binary64, {200000}, 1}, 1);
  Plan plan({{200000}, {300}}, make_array("uniform", {binary64, {300}, 1}, 2), false);
  EXPECT_EQ(plan.execute(signal).status, OZFFT_OK);
  EXPECT_LT(plan.stat(OZFFT_STAT_BYTES), 200000 * 8 / 2);
}

TEST(Large, TailsAreCorrectlyRoundedByATeam) {
  Random random(2);
  const Checks checks{.threads = {1, 2, 7}};
  EXPECT_TRUE(matches_oracle({{9000}, {8000}}, bell(binary64, {9000}, 1, 1100), bell(binary64, {8000}, 1, 3000), false,
                             checks));
  const Array stars = thinned(make_array("integers", {binary64, {130, 140}, 1}, 1), 1, 300, random);
  EXPECT_TRUE(
      matches_oracle({{130, 140}, {21, 21}, Mode::same}, stars, bell(binary64, {21, 21}, 1, 900), true, checks));
}

}  // namespace
}  // namespace ozfft::test
