// The functions around planning and executing: memory, threads, statistics and printing.
#include <omp.h>

#include <cfenv>
#include <climits>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <thread>

#include "api/support.h"

namespace ozfft::api_test {
namespace {

std::string text_of(ozfft_plan plan) { return take(ozfft_sprint_plan(OwnedPlan(plan).get())); }

TEST(Memory, IsAlignedTo64BytesAtAnySize) {
  for (const size_t n : {0, 1, 3, 64, 100001}) {
    ozfftdd_complex* array = ozfftdd_alloc_complex(n);
    ASSERT_NE(array, nullptr);
    EXPECT_EQ(reinterpret_cast<uintptr_t>(array) % 64, 0U);
    std::memset(array, 0, n * sizeof *array);
    ozfftdd_free(array);
  }
  float* reals = ozfftf_alloc_real(8);
  EXPECT_EQ(ozfftf_alignment_of(reals), 0);
  EXPECT_EQ(ozfftf_alignment_of(reals + 5), 4);
  ozfftf_free(reals);
  ozfft_free(nullptr);
}

TEST(Memory, IsRefusedWhenItsSizeWouldWrapAround) {
  EXPECT_EQ(ozfft_malloc(SIZE_MAX), nullptr);
  EXPECT_EQ(ozfft_alloc_real(SIZE_MAX / 8 + 2), nullptr);
  EXPECT_EQ(ozfft_alloc_complex(SIZE_MAX / 16 + 2), nullptr);
  EXPECT_TRUE(last_error_has("out of memory"));
}

TEST(Threads, FollowOpenMpThenTheSettingThenTheLocalOverride) {
  const int openmp_threads = omp_get_max_threads();
  omp_set_num_threads(3);
  EXPECT_EQ(ozfft_planner_nthreads(), 3);
  omp_set_num_threads(openmp_threads);

  ozfftf_plan_with_nthreads(5);
  EXPECT_EQ(ozfft_planner_nthreads(), 5);
  EXPECT_EQ(ozfft_plan_with_nthreads_local(7), 0);
  EXPECT_NE(text_of(ozfft_plan_dft_1d(4, nullptr, nullptr, -1, 0)).find("7 threads"), std::string::npos);
  std::thread([] { EXPECT_EQ(ozfftl_planner_nthreads(), 5); }).join();
  EXPECT_EQ(ozfft_plan_with_nthreads_local(0), 7);
  EXPECT_EQ(ozfft_planner_nthreads(), 5);

  ozfft_plan_with_nthreads(-2);
  EXPECT_EQ(ozfft_planner_nthreads(), 1);
  ozfft_cleanup_threads();
  EXPECT_EQ(ozfft_planner_nthreads(), openmp_threads);
}

TEST(Threads, BeyondWhatCanBeStartedAreNotAskedFor) {
  constexpr int n = 1 << 15;
  std::vector<double> data(2 * n, 1);
  ozfft_plan_with_nthreads_local(INT_MAX);
  const OwnedPlan plan(ozfft_plan_dft_1d(n, as_complex(data.data()), as_complex(data.data()), -1, 0));
  ozfft_plan_with_nthreads_local(0);
  EXPECT_EQ(ozfft_execute(plan.get()), OZFFT_OK);
  EXPECT_EQ(data[0], n);
}

TEST(CopyOfAPlan, RunsUntilItIsItselfDestroyed) {
  std::vector<double> data = {1, 2};
  OwnedPlan plan(ozfft_plan_r2r_1d(2, data.data(), data.data(), OZFFT_DHT, 0));
  const OwnedPlan copy(ozfft_copy_plan(plan.get()));
  ozfft_destroy_plan(ozfft_copy_plan(copy.get()));
  EXPECT_EQ(ozfft_execute(plan.get()), OZFFT_OK);
  plan.reset();
  EXPECT_EQ(ozfft_execute(copy.get()), OZFFT_OK);
  EXPECT_EQ(data, (std::vector<double>{2, 4}));
  EXPECT_TRUE(refused(ozfft_copy_plan(nullptr), "plan is NULL"));
}

TEST(Stat, CountsThePlanningAndTheLastExecutionOnly) {
  constexpr int n = 1024;
  std::vector<double> in = counting(2 * n);
  for (double& value : in) value = std::sin(value * value);
  std::vector<double> out(2 * n);
  const OwnedPlan plan(ozfft_plan_dft_1d(n, as_complex(in.data()), as_complex(out.data()), -1, 0));
  const auto stat = [&](ozfft_stat_id id) { return ozfft_stat(plan.get(), id); };
  EXPECT_GT(stat(OZFFT_STAT_PLAN_NTTS), 0);
  EXPECT_EQ(stat(OZFFT_STAT_EXECUTE_NTTS), 0);
  EXPECT_EQ(stat(OZFFT_STAT_SLICE_BITS), 0);
  EXPECT_GT(stat(OZFFT_STAT_BYTES), 16 * n);
  for (int run = 0; run < 2; ++run) {
    ASSERT_EQ(ozfft_execute(plan.get()), OZFFT_OK);
    EXPECT_GE(stat(OZFFT_STAT_PRIMES), 3);
    EXPECT_EQ(stat(OZFFT_STAT_EXECUTE_NTTS), 4 * stat(OZFFT_STAT_PRIMES));  // two parts, forward and inverse
  }
}

TEST(Stat, IsMinusOneForAWrongArgument) {
  EXPECT_EQ(ozfft_stat(nullptr, OZFFT_STAT_BYTES), -1);
  EXPECT_TRUE(last_error_has("plan is NULL"));
  const OwnedPlan plan(ozfft_plan_dft_1d(4, nullptr, nullptr, -1, 0));
  EXPECT_EQ(ozfft_stat(plan.get(), static_cast<ozfft_stat_id>(5)), -1);
  EXPECT_TRUE(last_error_has("id is 5"));
}

TEST(Printing, GivesTheProblemAndTheSameTextEverywhere) {
  const int n[] = {6, 4};
  const ozfft_r2r_kind kinds[] = {OZFFT_REDFT10, OZFFT_DHT};
  const OwnedPlan plan(
      ozfft_plan_many_r2r(2, n, 3, nullptr, nullptr, 1, 24, nullptr, nullptr, 1, 24, kinds, OZFFT_NORMALIZE));
  const std::string text = take(ozfft_sprint_plan(plan.get()));
  EXPECT_TRUE(text.starts_with("(ozfft double r2r redft10 dht 6x4, batch 3, normalized, ")) << text;
  testing::internal::CaptureStdout();
  ozfft_print_plan(plan.get());
  ozfft_fprint_plan(plan.get(), stdout);
  ozfft_print_plan(nullptr);
  ozfft_fprint_plan(plan.get(), nullptr);
  EXPECT_EQ(testing::internal::GetCapturedStdout(), text + text);
  EXPECT_EQ(ozfft_sprint_plan(nullptr), nullptr);
}

TEST(Flops, AreThoseOfARadixTwoFftAndRaiseNoFlag) {
  std::feclearexcept(FE_ALL_EXCEPT);
  const OwnedPlan plan(ozfft_plan_dft_1d(1024, nullptr, nullptr, -1, 0));
  double additions = -1;
  double multiplications = -1;
  double fused = -1;
  ozfft_flops(plan.get(), &additions, &multiplications, &fused);
  const double cost = ozfft_estimate_cost(plan.get());
  EXPECT_EQ(std::fetestexcept(FE_ALL_EXCEPT), 0);
  EXPECT_EQ(cost, 5 * 1024 * 10);
  EXPECT_EQ(additions + multiplications + 2 * fused, cost);
}

TEST(Cleanup, LeavesPlansUsable) {
  std::vector<double> data{1, 2};
  const OwnedPlan plan(ozfft_plan_r2r_1d(2, data.data(), data.data(), OZFFT_DHT, 0));
  ozfft_cleanup();
  EXPECT_EQ(ozfft_execute(plan.get()), OZFFT_OK);
  EXPECT_EQ(data, (std::vector<double>{3, -1}));
}

TEST(Version, NamesTheLibrary) {
  EXPECT_TRUE(std::string(ozfft_version).starts_with("ozfft-1."));
  EXPECT_STREQ(ozfftq_version, ozfft_version);
  EXPECT_STRNE(ozfft_isa(), "");
}

}  // namespace
}  // namespace ozfft::api_test
