// A fault on one rank is the same failure on all, and loses no input.
#include <gtest/gtest.h>

#include <cmath>
#include <cstring>
#include <limits>
#include <set>

#include "common/families.h"
#include "distributed/thread_plans.h"
#include "robustness/failing_allocator.h"

namespace ozfft::test {
namespace {

using oracle::Kind;

constexpr int kRanks = 3;

Trial slabs(const oracle::Transform& transform, std::string_view family = "uniform") {
  Random random(1);
  Trial trial(transform, make_input(family, oracle::binary64, transform, 1), kRanks, random, OZFFT_SHORTCUT);
  std::vector parts(transform.shape.size(), 1);
  parts[0] = kRanks;
  trial.in = grid_boxes(transform.input_shape(), parts);
  trial.out = grid_boxes(transform.output_shape(), parts);
  trial.in_place = true;
  return trial;
}

using Change = void (*)(Trial& trial, api::CollectiveRequest& request);

// Rank 1 alone changes its arguments.
void expect_refusal(const char* cause, Change change) {
  const Trial trial = slabs({Kind::dft, {6, 5}});
  ThreadRank::run(kRanks, [&](ThreadRank& rank) {
    Trial own = trial;
    Part part(own, rank.index);
    api::CollectiveRequest request = request_of(rank, own, part);
    if (rank.index == 1) change(own, request);
    EXPECT_EQ(plan_of(request), nullptr) << cause;
    EXPECT_PRED_FORMAT2(testing::IsSubstring, cause, ozfft_last_error());
  });
}

TEST(DistributedFaults, RanksThatDisagreeAreRefusedWithTheCause) {
  expect_refusal("disagree about n[1]: one gives 5, and another 7", [](Trial& trial, auto&) { trial.lengths[1] = 7; });
  expect_refusal("disagree about rank", [](Trial&, auto& call) { call.shape.rank = 1; });
  expect_refusal("disagree about sign", [](Trial&, auto& call) { call.request.sign = 1; });
  expect_refusal("disagree about flags", [](Trial&, auto& call) { call.request.flags |= OZFFT_ROUND_UP; });
  expect_refusal("disagree about the number format", [](Trial&, auto& call) { call.prefix = "ozfftf"; });
  expect_refusal("disagree about the kind",
                 [](Trial&, auto& call) { call.request.operands.call = api::Call::dft_r2c; });
}

TEST(DistributedFaults, ABadArgumentOfOneRankIsRefusedOnAll) {
  expect_refusal("n is NULL (on rank 1)", [](Trial&, auto& call) { call.shape.n = nullptr; });
  expect_refusal("n[0] is 0", [](Trial& trial, auto&) { trial.lengths[0] = 0; });
  expect_refusal("sign is 3", [](Trial&, auto& call) { call.request.sign = 3; });
  expect_refusal("out_box is NULL (on rank 1)", [](Trial&, auto& call) { call.shape.out_box = nullptr; });
}

TEST(DistributedFaults, BoxesMustCoverTheArrayOnce) {
  expect_refusal("in_box: the boxes of ranks 1 and 2 overlap", [](Trial& trial, auto&) { ++trial.in[1][0].count; });
  expect_refusal("out_box: the boxes leave a hole, for 5", [](Trial& trial, auto&) { --trial.out[1][0].count; });
  expect_refusal("ranks 0 and 1 overlap", [](Trial& trial, auto&) { --trial.in[1][0].start; });
  expect_refusal("in_box[1] has start 1 and count 5", [](Trial& trial, auto&) { trial.in[1][1].start = 1; });
  expect_refusal("count -2", [](Trial& trial, auto&) { trial.in[1][0].count = -2; });
  expect_refusal("in_box[0] has start 2", [](Trial& trial, auto&) { trial.in[1][0].count = PTRDIFF_MAX; });
}

TEST(DistributedFaults, ANanOnOneRankMakesAllOutputsNanAndThePlanGoesOn) {
  const Trial trial = slabs({Kind::dft, {6, 5}});
  ThreadRank::run(kRanks, [&](ThreadRank& rank) {
    Part part(trial, rank.index);
    const OwnedPlan plan = plan_of(request_of(rank, trial, part));
    double* const data = part.in();
    if (rank.index == 2) data[7] = std::numeric_limits<double>::quiet_NaN();
    EXPECT_EQ(ozfft_execute(Pointer{plan.get()}), OZFFT_NOT_FINITE);
    EXPECT_TRUE(std::all_of(data, data + 20, [](double x) { return std::isnan(x); }));
    part.reset();
    EXPECT_EQ(ozfft_execute(Pointer{plan.get()}), OZFFT_OK);
    EXPECT_EQ(part.fault(), "");
  });
}

TEST(DistributedFaults, AWrongCallOfOneRankFailsOnAllAndWritesNothing) {
  const Trial trial = slabs({Kind::dft, {6, 5}});
  ThreadRank::run(kRanks, [&](ThreadRank& rank) {
    Part part(trial, rank.index);
    const OwnedPlan owned = plan_of(request_of(rank, trial, part));
    const Pointer plan = {owned.get()};
    const auto expect_failure = [&](const char* cause, auto wrong_call) {
      EXPECT_EQ(rank.index == 1 ? wrong_call() : ozfft_execute(plan), OZFFT_INVALID_ARGUMENT);
      EXPECT_PRED_FORMAT2(testing::IsSubstring, cause, ozfft_last_error());
      EXPECT_TRUE(part.is_untouched());
    };
    expect_failure("in is NULL (on rank 1)", [&] { return ozfft_execute_dft(plan, nullptr, part.out()); });
    expect_failure("out is NULL (on rank 1)", [&] { return ozfft_execute_dft(plan, part.in(), nullptr); });
    expect_failure("of another kind", [&] { return ozfft_execute_r2r(plan, part.in(), part.out()); });
    expect_failure("function for float", [&] { return ozfftf_execute(plan); });
    EXPECT_EQ(ozfft_execute(plan), OZFFT_OK);
    EXPECT_EQ(part.fault(), "");
  });
}

TEST(DistributedFaults, NanOnFailureFillsEachRanksOutputs) {
  Trial trial = slabs({Kind::dft, {6, 5}});
  trial.flags |= OZFFT_NAN_ON_FAILURE;
  ThreadRank::run(kRanks, [&](ThreadRank& rank) {
    Part part(trial, rank.index);
    const OwnedPlan plan = plan_of(request_of(rank, trial, part));
    EXPECT_EQ(ozfft_execute_dft(Pointer{plan.get()}, rank.index == 0 ? Pointer{} : part.in(), part.out()),
              OZFFT_INVALID_ARGUMENT);
    const double* const data = part.out();
    EXPECT_EQ(std::count_if(data, data + 21, [](double x) { return std::isnan(x); }), 20);
  });
}

// Fails allocation number `successes` of the ranks together, while they plan and execute. Returns whether there was
// one.
bool survives_shortage(const Trial& trial, int64_t successes) {
  std::vector<int> statuses(kRanks);
  bool ran_short = false;
  ThreadRank::run(kRanks, [&](ThreadRank& rank) {
    Part part(trial, rank.index);
    const api::CollectiveRequest request = request_of(rank, trial, part);
    rank.barrier();
    if (rank.index == 0) robustness::begin_shortage(successes, robustness::Shortage::passing);
    rank.barrier();
    const OwnedPlan plan = plan_of(request);
    const int status = statuses[rank.index] = plan ? ozfft_execute(Pointer{plan.get()}) : -1;
    rank.barrier();
    if (rank.index == 0) ran_short = robustness::end_shortage();
    rank.barrier();
    if (std::set(statuses.begin(), statuses.end()).size() > 1) FAIL() << "statuses differ at " << successes;
    if (status != OZFFT_OK) {
      EXPECT_PRED_FORMAT2(testing::IsSubstring, "out of memory", ozfft_last_error());
      EXPECT_TRUE(part.is_untouched());
      if (!plan) return;
      EXPECT_EQ(status, OZFFT_OUT_OF_MEMORY);
      EXPECT_EQ(ozfft_execute(Pointer{plan.get()}), OZFFT_OK);
    }
    EXPECT_EQ(part.fault(), "");
  });
  return ran_short;
}

// The inputs reach the proofs by symmetry and by orbits, more precision, and a spread line with a chirp.
TEST(DistributedFaults, MemoryMayRunOutAnywhereOnOneRank) {
  for (const Trial& trial :
       {slabs({Kind::r2c, {6, 10}}, "even"), slabs({Kind::c2r, {12, 4}}, "ties"), slabs({Kind::dft, {67}}, "tone")}) {
    int64_t successes = 0;
    while (survives_shortage(trial, successes) && !HasFailure()) successes += 7;
    EXPECT_GT(successes, 100);
  }
}

}  // namespace
}  // namespace ozfft::test
