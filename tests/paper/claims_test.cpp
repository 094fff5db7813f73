// The paper's figures for alpha, the NTTs and the error.
#include <gtest/gtest.h>

#include "paper/support.h"

namespace ozfft::test {
namespace {

long long stat(const PlanHolder& plan, ozfft_stat_id id) { return ozfft_stat(plan.get(), id); }

long long all_ntts(const Reals& input, const Parameters& parameters) {
  const PlanHolder plan = sliced_plan(static_cast<int>(input.size() / 2), parameters);
  execute(plan, input);
  return stat(plan, OZFFT_STAT_PLAN_NTTS) + stat(plan, OZFFT_STAT_EXECUTE_NTTS);
}

TEST(PaperClaims, AlphaAtLongLengths) {
  EXPECT_EQ(stat(sliced_plan(1 << 17, {3, 1}), OZFFT_STAT_SLICE_BITS), 21);
  EXPECT_EQ(stat(sliced_plan(1 << 17, {3, 3}), OZFFT_STAT_SLICE_BITS), 21);
  EXPECT_EQ(stat(sliced_plan(1 << 18, {3, 1}), OZFFT_STAT_SLICE_BITS), 21);
  EXPECT_EQ(stat(sliced_plan(1 << 18, {3, 3}), OZFFT_STAT_SLICE_BITS), 20);
}

TEST(PaperClaims, CappedNttCountsHoldUpToLongLengths) {
  for (int n = 1 << 10; n <= 1 << 18; n *= 2) {
    EXPECT_EQ(all_ntts(random_reals(n), {3, 1}), 96) << n;
    EXPECT_EQ(all_ntts(random_reals(n), {3, 3}), 64) << n;
  }
}

TEST(PaperClaims, EveryPlanMakes12NttsAndEveryExecution52) {
  const PlanHolder first = sliced_plan(4096);
  for (const int threads : {1, 2, 3}) {
    const PlanHolder plan = sliced_plan(4096, {.threads = threads});
    EXPECT_EQ(stat(plan, OZFFT_STAT_PLAN_NTTS), 12);
    EXPECT_EQ(stat(plan, OZFFT_STAT_EXECUTE_NTTS), 0);
    for (int run = 0; run < 2; ++run) {
      execute(plan, random_reals(4096));
      EXPECT_EQ(stat(plan, OZFFT_STAT_EXECUTE_NTTS), 52);
      EXPECT_EQ(stat(plan, OZFFT_STAT_PRIMES), 2);
    }
  }
}

TEST(PaperClaims, NttCountsFollowTheInput) {
  Reals impulse(2048);
  EXPECT_EQ(all_ntts(impulse, {3, 1}), 12);
  impulse[0] = 1;  // one slice of one part, which meets each of the kernel's six
  EXPECT_EQ(all_ntts(impulse, {3, 1}), 12 + 2 + 2 * 6);
  EXPECT_GT(all_ntts(random_reals(1024), {0, 1}), 96);
  EXPECT_GT(all_ntts(random_reals(1024, 30), {0, 1}), all_ntts(random_reals(1024), {0, 1}));
}

// The first point's chirp is 1, so a spike there is a slice by itself, far above the next. Each of that part's two real
// convolutions then has seven different powers of two where it had five.
TEST(PaperClaims, AGapBetweenSlicesCostsEightNtts) {
  Reals input = random_reals(4096);
  input[0] = 0x1p40;
  EXPECT_EQ(all_ntts(input, {3, 3}), 72);
  input[1] = 0x1p40;
  EXPECT_EQ(all_ntts(input, {3, 3}), 80);
}

// Both parts of the kernel have four slices, and both parts of the signal five. Two spikes add two to each.
TEST(PaperClaims, UncappedNttCountsAtLongLengths) {
  Reals input = random_reals(1 << 18);
  EXPECT_EQ(all_ntts(input, {0, 1}), 196);
  input[0] = input[1] = 0x1p70 + 0x1p40;
  EXPECT_EQ(all_ntts(input, {0, 1}), 268);
}

// In the root mean square, each of three rounded chirps is off by 3.8e-17, and the result and the oracle's by 4.7e-17
// each, which makes 9.4e-17. FFTW has 2e-16 and more at these lengths.
TEST(PaperClaims, ErrorIsFlatUpToLongLengths) {
  for (const int n : {1 << 10, 1 << 13, 1 << 16}) {
    const Reals input = random_reals(n);
    const Reals exact = exact_transform(input);
    for (const Parameters parameters : {Parameters{0, 1}, Parameters{3, 1}, Parameters{3, 3}}) {
      EXPECT_NEAR(relative_error(transform(input, parameters), exact), 9.4e-17, 1e-17) << n;
    }
  }
}

TEST(PaperClaims, EachSliceBelowThreeCostsAboutAlphaBits) {
  const Reals input = random_reals(1 << 12);
  const Reals exact = exact_transform(input);
  EXPECT_NEAR(relative_error(transform(input, {1, 1}), exact), 0x1p-23, 0x1p-24);
  EXPECT_NEAR(relative_error(transform(input, {2, 1}), exact), 0x1p-46, 0x1p-47);
}

}  // namespace
}  // namespace ozfft::test
