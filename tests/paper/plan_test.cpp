// What the sliced plan promises beyond the paper.
#include <gtest/gtest.h>

#include <bit>
#include <cfenv>
#include <cfloat>
#include <climits>
#include <cmath>
#include <cstring>
#include <string>

#include "paper/support.h"

namespace ozfft::test {
namespace {

// Three chirps, the result and the oracle's result are each rounded by at most 2^-53, and a short array has no mean.
constexpr double kTolerance = 3e-16;

// FNV-1a, a word at a time, with the high bits folded back in.
uint64_t hash(const Reals& reals, uint64_t state = 0xcbf29ce484222325) {
  for (const double x : reals) state = std::rotl((state ^ std::bit_cast<uint64_t>(x)) * 0x100000001b3, 29);
  return state;
}

Reals scaled(Reals reals, int exponent) {
  for (double& x : reals) x = std::ldexp(x, exponent);
  return reals;
}

testing::AssertionResult is_refused(int n, const Parameters& parameters, const std::string& words) {
  if (sliced_plan(n, parameters)) return testing::AssertionFailure() << "it was planned";
  const std::string message = ozfft_last_error();
  return message.find(words) != std::string::npos ? testing::AssertionSuccess()
                                                  : testing::AssertionFailure() << message;
}

TEST(SlicedPlan, IsAccurateAtEveryLengthInBothDirections) {
  std::vector lengths = {127, 128, 129, 1000, 1009, 2049, 8001};
  for (int n = 1; n <= 70; ++n) lengths.push_back(n);
  for (const int n : lengths) {
    const Reals input = random_reals(n, n % 5);
    for (const Parameters parameters : {Parameters{0, 1}, Parameters{3, 3, OZFFT_BACKWARD, OZFFT_NORMALIZE}}) {
      EXPECT_LT(relative_error(transform(input, parameters), exact_transform(input, parameters)), kTolerance) << n;
    }
  }
}

TEST(SlicedPlan, IsAccurateWithTheLargestCaps) {
  const Reals input = random_reals(300, 200);
  for (const int max_slices : {0, INT_MAX}) {
    EXPECT_LT(relative_error(transform(input, {max_slices, INT_MAX}), exact_transform(input)), kTolerance);
  }
}

TEST(SlicedPlan, ScalingTheInputByAPowerOfTwoScalesTheOutput) {
  Reals input = random_reals(100);
  for (double& x : input) x = std::round(x * 2048);  // so that every scaled input is exact
  const Reals output = transform(input);
  for (const int exponent : {-1074, -1040, -1022, -500, -150, 128, 900, 1010, 1013}) {
    EXPECT_EQ(transform(scaled(input, exponent)), scaled(output, exponent)) << exponent;
  }
}

TEST(SlicedPlan, OnlyAResultThatIsTooLargeOverflows) {
  const Reals input(128, 0.75 * DBL_MAX);
  const Reals output = transform(input);
  EXPECT_EQ(output[0], HUGE_VAL);
  for (size_t i = 2; i < output.size(); ++i) EXPECT_LT(std::abs(output[i]), 64 * kTolerance * DBL_MAX);
  EXPECT_NEAR(transform(input, {.flags = OZFFT_NORMALIZE})[0] / input[0], 1, kTolerance);
}

TEST(SlicedPlan, InputMaySpanTheWholeRangeOfDouble) {
  for (const int spread : {100, 1000}) {
    Reals input = random_reals(64, spread);
    input[5] = DBL_TRUE_MIN;
    EXPECT_LT(relative_error(transform(input, {0, 3}), exact_transform(input)), kTolerance);
  }
}

TEST(SlicedPlan, ZerosGivePositiveZeros) { EXPECT_EQ(hash(transform(Reals(42, -0.0))), hash(Reals(42, 0.0))); }

TEST(SlicedPlan, InputThatIsNotFiniteGivesTheDefaultNanEverywhere) {
  const PlanHolder plan = sliced_plan(21);
  for (const double bad : {HUGE_VAL, -HUGE_VAL, -std::nan("7")}) {
    Reals data = random_reals(21);
    data.back() = bad;
    auto* array = reinterpret_cast<ozfft_complex*>(data.data());
    EXPECT_EQ(ozfft_execute_dft(plan.get(), array, array), OZFFT_NOT_FINITE);
    for (const double x : data) EXPECT_EQ(std::bit_cast<uint64_t>(x), 0x7ff8000000000000U);
  }
}

TEST(SlicedPlan, InPlaceAtAnyAlignmentGivesTheSameBitsAndTouchesNothingElse) {
  const Reals input = random_reals(77);
  const Reals output = transform(input);
  const size_t size = input.size() * sizeof(double);
  for (const size_t offset : {1, 4, 8, 24}) {
    std::string bytes(size + 200, 'x');
    std::string expected = bytes;
    std::memcpy(&bytes[offset], input.data(), size);
    std::memcpy(&expected[offset], output.data(), size);
    auto* array = reinterpret_cast<ozfft_complex*>(&bytes[offset]);
    EXPECT_EQ(ozfft_execute_dft(sliced_plan(77).get(), array, array), OZFFT_OK);
    EXPECT_EQ(bytes, expected);
  }
}

// CTest runs this under each instruction set. The hash pins the bits, and the tests above say that they are good.
TEST(SlicedPlan, BitsDependOnNeitherThreadsNorInstructionSet) {
  for (const int threads : {1, 2, 3}) {
    uint64_t state = 0;
    for (const int n : {1, 7, 16, 100, 1024, 5003, 1 << 14}) {
      state = hash(transform(random_reals(n), {3, 3, OZFFT_FORWARD, 0, threads}), state);
      state = hash(transform(random_reals(n, 9), {2, 1, OZFFT_BACKWARD, OZFFT_NORMALIZE, threads}), state);
    }
    state = hash(transform(random_reals(600, 300), {0, 2, OZFFT_FORWARD, 0, threads}), state);
    EXPECT_EQ(state, 0xa93b256f039c8653U) << threads;
  }
}

TEST(SlicedPlan, IgnoresAndKeepsTheCallersRoundingMode) {
  const Reals input = random_reals(100);
  const Reals expected = transform(input);
  std::fesetround(FE_UPWARD);
  const Reals output = transform(input);
  EXPECT_EQ(std::fegetround(), FE_UPWARD);
  std::fesetround(FE_TONEAREST);
  EXPECT_EQ(output, expected);
}

TEST(SlicedPlan, InputWithMoreSlicesNeedsNoMoreMemory) {
  const PlanHolder plan = sliced_plan(1000, {0, 3});
  execute(plan, Reals(2000));
  const long long bytes = ozfft_stat(plan.get(), OZFFT_STAT_BYTES);
  execute(plan, random_reals(1000, 300));
  EXPECT_EQ(ozfft_stat(plan.get(), OZFFT_STAT_BYTES), bytes);
}

TEST(SlicedPlan, BadParametersAreRefusedByName) {
  EXPECT_TRUE(is_refused(64, {-1, 3}, "max_slices is -1"));
  EXPECT_TRUE(is_refused(64, {3, 0}, "max_accumulated is 0"));
  EXPECT_TRUE(is_refused(64, {3, INT_MIN}, "max_accumulated is -2147483648"));
  for (const int n : {(1 << 23) + 1, (1 << 24) - 1, (1 << 24) + 1, 1 << 25, INT_MAX}) {
    EXPECT_TRUE(is_refused(n, {}, "past the limit of the two primes")) << n;
  }
}

}  // namespace
}  // namespace ozfft::test
