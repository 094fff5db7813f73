#include <cmath>
#include <stdexcept>

#include "common/elementary.h"
#include "promise/check.h"

namespace ozfft::test {
namespace {

using oracle::Convolution;
using oracle::Mode;

OZFFT_FORMAT_SUITE(Convolutions);

constexpr Mode modes[] = {Mode::full, Mode::same, Mode::valid, Mode::cyclic};

// The library's output, which is checked against the oracle on the way.
Array convolved(const Convolution& convolution, const Array& signal, const Array& kernel) {
  EXPECT_TRUE(matches_oracle(convolution, signal, kernel));
  return Plan(convolution, kernel, false).execute(signal).output;
}

testing::AssertionResult families_match(const Convolution& convolution, const Format& format, std::string_view signal,
                                        std::string_view kernel, bool in_place = false, const Checks& checks = {}) {
  const std::size_t seed = convolution.output_size();
  return matches_oracle(convolution, make_array(signal, {format, convolution.signal_shape, convolution.parts}, seed),
                        make_array(kernel, {format, convolution.kernel_shape, convolution.parts}, seed + 1), in_place,
                        checks);
}

Convolution random_convolution(Random& random, int rank, Mode mode) {
  constexpr long longest_by_rank[] = {0, 150, 14, 6};
  Convolution convolution{.mode = mode, .parts = random.one_in(2) ? 1 : 2};
  for (int axis = 0; axis < rank; ++axis) {
    const long n = random.between(1, longest_by_rank[rank]);
    const bool must_fit = mode == Mode::valid || mode == Mode::cyclic;
    convolution.signal_shape.push_back(n);
    convolution.kernel_shape.push_back(random.between(1, must_fit ? n : longest_by_rank[rank]));
  }
  return convolution;
}

TEST(Convolution, LargeValuesDoNotSwampSmallOnes) {
  std::vector<double> values(5000);
  values.insert(values.end(), {1, 1e9, 1e18, 1e27, 1e36, 1e45, 1e54, 1e63, 1e72, 1e81});
  const Array signal = Array::of_doubles(binary64, values);
  const Array output = convolved({{5010}, {5010}}, signal, signal);
  EXPECT_TRUE(same_bits(output.slice(0, 10000), Array(binary64, 10000)));
  EXPECT_TRUE(same_bits(output.slice(10000, 2), Array::of_doubles(binary64, {1, 2e9})));
}

TEST(Convolution, AnImpulseGivesBackAGaussianKernelBitForBit) {
  Array kernel(binary64, 201, "a Gaussian down to 1e-300");
  for (int j = 0; j <= 200; ++j) kernel.set(j, power_of_two(-0.0997 * (j - 100) * (j - 100), 53));
  Array impulse(binary64, 201, "an impulse");
  impulse.set(100, {1});
  EXPECT_TRUE(same_bits(convolved({{201}, {201}, Mode::same}, impulse, kernel), kernel));
}

// C(trials, k) 0.01^k 0.99^(trials - k).
Number binomial_probability(unsigned long trials, unsigned long k) {
  mpz_class ways;
  mpz_class failures;
  mpz_class outcomes;
  mpz_bin_uiui(ways.get_mpz_t(), trials, k);
  mpz_ui_pow_ui(failures.get_mpz_t(), 99, trials - k);
  mpz_ui_pow_ui(outcomes.get_mpz_t(), 100, trials);
  return {oracle::shifted(ways * failures, 1200) / outcomes, -1200};
}

TEST(Convolution, ABinomialDistributionKeepsItsRelativeAccuracyInTheTail) {
  Array distribution(binary64, 1001, "binomial(1000, 0.01)");
  for (std::size_t k = 0; k <= 1000; ++k) distribution.set(k, binomial_probability(1000, k));
  const Array output = convolved({{1001}, {1001}}, distribution, distribution);
  for (std::size_t k = 0; k <= 2000; ++k) ASSERT_GE(sgn(output.get(k).mantissa), 0) << k;

  // All terms are positive, so two rounded factors and one rounded sum err by less than 2^-51 of it. At k = 300 the
  // probability is below 1e-240.
  for (std::size_t k = 0; k <= 300; ++k) {
    const Number expected = binomial_probability(2000, k);
    const Number error = output.get(k) - expected;
    ASSERT_TRUE(abs(oracle::shifted(error.mantissa, error.exponent - expected.exponent + 51)) < expected.mantissa) << k;
  }
}

TEST(Convolution, ABoxOnAMaskCountsExactly) {
  constexpr long rows = 40;
  constexpr long columns = 53;
  const Array mask = make_array("mask", {binary64, {rows, columns}, 1}, 1);
  const Array box = Array::of_doubles(binary64, std::vector(25, 1.0));
  std::vector<Number> counts;
  for (long row = 0; row + 5 <= rows; ++row) {
    for (long column = 0; column + 5 <= columns; ++column) {
      Number& count = counts.emplace_back();
      for (long j = 0; j < 25; ++j) count = count + mask.get((row + j / 5) * columns + column + j % 5);
    }
  }
  EXPECT_TRUE(same_bits(convolved({{rows, columns}, {5, 5}, Mode::valid}, mask, box), Array(binary64, counts)));
}

TEST(Convolution, AHugeCornerLeavesItsNeighboursExact) {
  const Array image = Array::of_doubles(binary64, {0x1p63, 1, 1, 1, 1, 1, 1, 1, 1});
  const Array box = Array::of_doubles(binary64, {1, 1, 1, 1});
  EXPECT_TRUE(
      same_bits(convolved({{3, 3}, {2, 2}, Mode::valid}, image, box), Array::of_doubles(binary64, {0x1p63, 4, 4, 4})));
}

TEST(Convolution, ASquareBeyondDoubleIsExactInWiderFormats) {
  for (const Format& format : {long_double, binary128, double_double}) {
    const Array number = Array::of_doubles(format, {271828183});
    EXPECT_EQ(to_hex(convolved({{1}, {1}}, number, number).get(0)), to_hex(Number{73890561073081489}));
  }
}

TEST_P(Convolutions, AnInfiniteSignalGivesNansAndAnInfiniteKernelIsRefused) {
  const Array spoiled = Array::of_doubles(format(), {1, INFINITY, 1});
  const Array ones = Array::of_doubles(format(), {1, 1, 1});
  const Convolution convolution{{3}, {3}};
  EXPECT_EQ(to_hex(convolved(convolution, spoiled, ones).get(4)), "nan");
  EXPECT_EQ(Plan(convolution, ones, false).execute(spoiled).status, OZFFT_NOT_FINITE);
  EXPECT_THROW(Plan(convolution, spoiled, false), std::runtime_error);
  EXPECT_NE(std::string_view(ozfft_last_error()).find("kernel"), std::string_view::npos) << ozfft_last_error();
}

TEST_P(Convolutions, ANanInTheLastBlockSpoilsTheFirstToo) {
  const Convolution convolution{{30000}, {5}, Mode::same};
  Array signal = make_array("integers", {format(), {30000}, 1}, 1);
  signal.set(29999, special_number(oracle::Special::nan));
  EXPECT_TRUE(matches_oracle(convolution, signal, make_array("integers", {format(), {5}, 1}, 2), true));
}

TEST_P(Convolutions, RandomOnesOfEveryRankAndModeAreCorrectlyRounded) {
  Random random(format().total_precision());
  for (int trial = 0; trial < 240; ++trial) {
    const Convolution convolution = random_convolution(random, 1 + trial % 3, modes[trial % 4]);
    const auto draw_family = [&]() -> std::string_view {
      const std::string_view family = random.pick(families()).name;
      return random.one_in(3) || span_in_bits(family, format()) > 4000 ? "uniform" : family;
    };
    const std::string_view signal = draw_family();
    const std::string_view kernel = draw_family();
    ASSERT_TRUE(families_match(convolution, format(), signal, kernel, random.one_in(3)));
  }
}

TEST_P(Convolutions, TiesAndTheEndsOfTheRangeAreCorrectlyRounded) {
  for (const int parts : {1, 2}) {
    for (const char* signal : {"ties", "near_ties", "overflow_ties", "huge", "subnormal", "smallest", "cancelling"}) {
      for (const char* kernel : {"mask", "uniform"}) {
        EXPECT_TRUE(families_match({{12}, {12}, Mode::cyclic, parts}, format(), signal, kernel));
      }
    }
    EXPECT_TRUE(families_match({{9}, {7}, Mode::full, parts}, format(), "huge", "subnormal"));
    EXPECT_TRUE(families_match({{9}, {7}, Mode::full, parts}, format(), "subnormal", "subnormal"));
    EXPECT_TRUE(families_match({{9}, {7}, Mode::full, parts}, format(), "wide_range", "uniform"));
  }
}

TEST_P(Convolutions, OnePlanServesNarrowThenWideThenNarrowSignals) {
  const Convolution convolution{{300}, {41}};
  const Array kernel = make_array("integers", {format(), {41}, 1}, 1);
  Plan plan(convolution, kernel, false);
  for (const char* family : {"mask", "uniform", "near_ties", "zeros", "lognormal_4", "integers"}) {
    const Array signal = make_array(family, {format(), {300}, 1}, 2);
    EXPECT_TRUE(meets(plan.execute(signal), expect(convolution, signal, kernel))) << family;
  }
}

// Constant input of the largest magnitude makes every sum as large as its bound, at each width in turn.
TEST_P(Convolutions, SumsThatReachTheirBoundDoNotWrapAround) {
  for (long bits = 1; bits <= format().total_precision(); ++bits) {
    const int parts = 1 + static_cast<int>(bits % 2);
    const Number full{oracle::shifted(1, bits) - 1};
    for (const long n : {31, 64}) {
      const Array signal(format(), std::vector(n * parts, full), std::to_string(bits) + " ones");
      const Array kernel(format(), std::vector(n * parts, -full));
      ASSERT_TRUE(matches_oracle({{n}, {n}, Mode::full, parts}, signal, kernel));
    }
  }
}

TEST(Convolution, SixteenBitDataNeedsOneOrTwoPrimes) {
  for (const long m : {1000, 20000}) {
    const Convolution convolution{{20000}, {m}};
    const Array signal = make_array("integers", {binary64, {20000}, 1}, 1);
    const Array kernel = make_array("integers", {binary64, {m}, 1}, 2);
    Plan plan(convolution, kernel, false);
    EXPECT_TRUE(meets(plan.execute(signal), expect(convolution, signal, kernel)));
    EXPECT_GE(plan.stat(OZFFT_STAT_PRIMES), 1);
    EXPECT_LE(plan.stat(OZFFT_STAT_PRIMES), 2);
  }
}

TEST(Large, ShortKernelsOnLongSignalsAreCorrectlyRounded) {
  const Checks checks{.threads = {1, 2, 7}};
  for (const Mode mode : modes) {
    EXPECT_TRUE(families_match({{100003}, {31}, mode}, binary64, "uniform", "uniform", mode == Mode::same, checks));
    EXPECT_TRUE(families_match({{30000}, {200}, mode, 2}, binary32, "integers", "uniform", mode == Mode::cyclic));
    EXPECT_TRUE(families_match({{200, 301}, {4, 5}, mode}, binary64, "integers", "uniform", mode == Mode::valid));
  }
  EXPECT_TRUE(families_match({{31}, {50000}}, binary64, "uniform", "uniform"));
  EXPECT_TRUE(families_match({{20000}, {64}}, binary64, "gaussian", "uniform"));
}

TEST(Large, LongKernelsAreCorrectlyRounded) {
  EXPECT_TRUE(families_match({{65536}, {65536}}, binary64, "uniform", "uniform", false, {.threads = {1, 2, 7}}));
  EXPECT_TRUE(families_match({{10007}, {10007}, Mode::cyclic, 2}, binary128, "uniform", "uniform"));
}

}  // namespace
}  // namespace ozfft::test
