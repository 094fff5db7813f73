// The library under `ulimit -v`, where every source of memory runs dry and not only operator new.
#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <chrono>
#include <climits>
#include <cstdlib>
#include <fstream>
#include <thread>
#include <vector>

#include "robustness/process.h"
#include "robustness/workload.h"

namespace {
long pretended_bytes = 0;  // of physical memory, if not 0
}

extern "C" long sysconf(int name) noexcept {
  return name == _SC_PHYS_PAGES && pretended_bytes != 0 ? pretended_bytes / __sysconf(_SC_PAGESIZE) : __sysconf(name);
}

namespace ozfft::robustness {
namespace {

constexpr rlim_t mebibyte = 1 << 20;

void set_limit(decltype(RLIMIT_AS) resource, rlim_t value) {
  rlimit limit{};
  ASSERT_EQ(getrlimit(resource, &limit), 0);
  limit.rlim_cur = std::min(value, limit.rlim_max);
  ASSERT_EQ(setrlimit(resource, &limit), 0);
}

void leave_address_space(rlim_t spare_bytes) {
  rlim_t pages = 0;
  ASSERT_TRUE(std::ifstream("/proc/self/statm") >> pages);
  set_limit(RLIMIT_AS, pages * sysconf(_SC_PAGESIZE) + spare_bytes);
}

// The second is one of processor time, so that a busy machine cannot fail the test.
testing::AssertionResult is_refused_within_a_second(const std::function<const void*()>& planner) {
  return passes_in_child([&] {
    leave_address_space(256 * mebibyte);
    set_limit(RLIMIT_CPU, 1);
    EXPECT_EQ(planner(), nullptr);
    EXPECT_PRED_FORMAT2(testing::IsSubstring, "memory", ozfft_last_error());

    std::array<ozfft_complex, 2> pair = {{{3, 0}, {1, 0}}};
    EXPECT_EQ(ozfft_execute(ozfft_plan_dft_1d(2, pair.data(), pair.data(), OZFFT_FORWARD, 0)), OZFFT_OK);
    EXPECT_EQ(pair[1][0], 2);
  });
}

// The first length would fit most machines but for the limit, and the others few.
class HugeRequest : public testing::TestWithParam<int> {};

TEST_P(HugeRequest, IsRefusedWithinASecond) {
  const int n = GetParam();
  const int one = 1;
  const double kernel = 1;
  const int sign = OZFFT_FORWARD;
  EXPECT_TRUE(is_refused_within_a_second([&] { return ozfft_plan_dft_1d(n, nullptr, nullptr, sign, 0); }));
  EXPECT_TRUE(is_refused_within_a_second([&] { return ozfft_plan_dft_1d(n, nullptr, nullptr, sign, OZFFT_SHORTCUT); }));
  EXPECT_TRUE(is_refused_within_a_second([&] { return ozfftq_plan_dft_1d(n, nullptr, nullptr, sign, 0); }));
  EXPECT_TRUE(is_refused_within_a_second([&] { return ozfft_plan_dft_2d(n / 512, 4096, nullptr, nullptr, sign, 0); }));
  EXPECT_TRUE(is_refused_within_a_second([&] { return ozfftf_plan_dft_r2c_1d(n, nullptr, nullptr, 0); }));
  EXPECT_TRUE(is_refused_within_a_second([&] { return ozfft_plan_r2r_1d(n, nullptr, nullptr, OZFFT_REDFT11, 0); }));
  EXPECT_TRUE(is_refused_within_a_second([&] {
    const std::array shape = {n, 64};
    const std::array kernel_shape = {one, one};
    return ozfft_plan_convolve(2, shape.data(), nullptr, kernel_shape.data(), &kernel, nullptr, OZFFT_CYCLIC, 0);
  }));
}

INSTANTIATE_TEST_SUITE_P(Length, HugeRequest, testing::Values(1 << 25, 1 << 30, INT_MAX),
                         testing::PrintToStringParamName());

TEST(HugeSlicedRequest, IsRefusedWithinASecond) {
  EXPECT_TRUE(is_refused_within_a_second(
      [] { return ozfft_plan_dft_1d_sliced(1 << 22, nullptr, nullptr, OZFFT_FORWARD, 0, 0, 1); }));
}

// With overcommit no allocation fails, so the library must count for itself. This input climbs to thousands of bits.
TEST(SmallMachine, HardInputGetsAStatusBeforeThePlanOutgrowsTheMemory) {
  int finished = 0;
  int refused = 0;
  for (const long mebibytes : {32, 48, 72, 108, 162, 243}) {
    pretended_bytes = mebibytes << 20;
    std::vector<double> input(8192);
    input[0] = 0x1p984, input[1] = 0x1p931, input[2] = 0x1p-1074;
    std::vector<double> x = input;
    ozfft_plan plan = ozfft_plan_r2r_1d(static_cast<int>(x.size()), x.data(), x.data(), OZFFT_REDFT10, 0);
    const ozfft_status status = ozfft_execute(plan);
    finished += status == OZFFT_OK ? 1 : 0;
    refused += status == OZFFT_OUT_OF_MEMORY && x == input ? 1 : 0;
    EXPECT_LE(ozfft_stat(plan, OZFFT_STAT_BYTES), pretended_bytes);
    ozfft_destroy_plan(plan);
  }
  pretended_bytes = 0;
  EXPECT_GT(finished, 0);
  EXPECT_GT(refused, 0);
  EXPECT_EQ(finished + refused, 6);
}

// The limits rise past the point where a worker's stack fits, for OpenMP ends the process if it cannot start one.
TEST(TightAddressSpace, GivesTheResultOrAStatusAtEveryLimit) {
  const Workload& workload = large_workloads().front();
  for (rlim_t spare = 0; spare <= 40 * mebibyte; spare += 2 * mebibyte) {
    SCOPED_TRACE(std::to_string(spare / mebibyte) + " MiB to spare");
    expect_to_pass_in_new_process([&] {
      Arrays arrays(workload);
      leave_address_space(spare);
      const Plan plan = make_plan(workload, arrays, 2);
      const ozfft_status status = plan ? execute(workload, plan, arrays) : OZFFT_OUT_OF_MEMORY;
      set_limit(RLIMIT_AS, RLIM_INFINITY);
      EXPECT_TRUE(status == OZFFT_OK || status == OZFFT_OUT_OF_MEMORY) << ozfft_last_error();
      EXPECT_TRUE(status == OZFFT_OK ? arrays == undisturbed_result(workload) : arrays.input == workload.input);
    });
  }
}

// OpenMP reads the variable when the new process starts.
TEST(TightAddressSpace, GivesTheResultIfOnlyTheStackThatOpenMpIsToldToUseDoesNotFit) {
  for (const char* variable : {"OMP_STACKSIZE", "GOMP_STACKSIZE"}) {
    setenv(variable, "1048576", 1);  // in KiB
    expect_to_pass_in_new_process([] {
      const Workload& workload = large_workloads().front();
      leave_address_space(256 * mebibyte);
      EXPECT_TRUE(gives(undisturbed_result(workload), workload, 2));
      EXPECT_EQ(thread_count(), 1);
    });
    unsetenv(variable);
  }
}

// Runs a plan of four threads once, then `host`, which is to call its argument. That runs the plan again, with room for
// all but one more stack. The stacks are too large for the C library to keep when their threads end.
void expect_result_without_room_for_a_stack(const std::function<void(const std::function<void()>&)>& host) {
  setenv("OMP_STACKSIZE", "128M", 1);
  expect_to_pass_in_new_process([&] {
    const Workload& workload = large_workloads().front();
    const Arrays expected = undisturbed_result(workload);
    Arrays arrays(workload);
    const Plan plan = make_plan(workload, arrays, 4);
    ASSERT_TRUE(gives(expected, workload, plan));
    ASSERT_GE(thread_count(), 4);
    host([&] {
      leave_address_space(64 * mebibyte);
      EXPECT_TRUE(gives(expected, workload, plan));
    });
  });
  unsetenv("OMP_STACKSIZE");
}

TEST(TightAddressSpace, GivesTheResultAfterTheHostsSmallerTeamHasShrunkThePool) {
  expect_result_without_room_for_a_stack([](const auto& run) {
    std::atomic<int> members = 0;
    for (int round = 0; round < 10; ++round) {
#pragma omp parallel num_threads(2)
      ++members;
      std::this_thread::sleep_for(std::chrono::milliseconds(10));  // for the other two to end
    }
    EXPECT_EQ(members, 20);
    run();
  });
}

TEST(TightAddressSpace, GivesTheResultInsideTheHostsRegionOfOneThread) {
  expect_result_without_room_for_a_stack([](const auto& run) {
#pragma omp parallel num_threads(1)
    run();
  });
}

TEST(LooseAddressSpace, StillGivesThreads) {
  expect_to_pass_in_new_process([] {
    const Workload& workload = large_workloads().front();
    leave_address_space(1024 * mebibyte);
    EXPECT_TRUE(gives(undisturbed_result(workload), workload, 2));
    EXPECT_GT(thread_count(), 1);
  });
}

}  // namespace
}  // namespace ozfft::robustness
