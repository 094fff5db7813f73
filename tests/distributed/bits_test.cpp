// Any boxes on any number of ranks give the serial bits, and no rank holds or receives much more than its share.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>

#include "common/families.h"
#include "common/problem.h"
#include "distributed/thread_plans.h"

namespace ozfft::test {
namespace {

using oracle::binary64;
using oracle::Kind;
using oracle::Transform;

void expect_serial_bits(const Trial& trial) {
  std::vector<std::string> faults(trial.ranks());
  ThreadRank::run(trial.ranks(), [&](ThreadRank& rank) {
    faults[rank.index] = run_trial(
        trial, rank.index, [&](const Trial&, Part& part) { return plan_of(request_of(rank, trial, part)).release(); });
  });
  const auto first = std::find_if(faults.begin(), faults.end(), [](const std::string& text) { return !text.empty(); });
  if (first != faults.end()) ADD_FAILURE() << describe(trial) << "\nrank " << first - faults.begin() << ": " << *first;
}

Trial trial_of(const Transform& transform, std::string_view family, int ranks, unsigned flags = OZFFT_SHORTCUT) {
  Random random(transform.input_size() + ranks);
  return {transform, make_input(family, binary64, transform, 1), ranks, random, flags};
}

Trial on_grids(Trial trial, const std::vector<int>& in, const std::vector<int>& out) {
  trial.in = grid_boxes(trial.transform.input_shape(), in);
  trial.out = grid_boxes(trial.transform.output_shape(), out);
  return trial;
}

// The most of any rank, in one execution.
struct Load {
  int64_t held_bytes = 0;
  int64_t received_bytes = 0;
  int64_t exchanges = 0;
};

Load load_of(const Trial& trial) {
  std::vector<Load> loads(trial.ranks());
  ThreadRank::run(trial.ranks(), [&](ThreadRank& rank) {
    Part part(trial, rank.index);
    const OwnedPlan plan = plan_of(request_of(rank, trial, part));
    rank.received_bytes = 0;
    EXPECT_EQ(ozfft_execute(Pointer{plan.get()}), OZFFT_OK);
    EXPECT_EQ(part.fault(), "");
    loads[rank.index] = {ozfft_stat(Pointer{plan.get()}, OZFFT_STAT_BYTES), rank.received_bytes, rank.exchanges};
  });
  Load most;
  for (const Load& load : loads) {
    most = {std::max(most.held_bytes, load.held_bytes), std::max(most.received_bytes, load.received_bytes),
            std::max(most.exchanges, load.exchanges)};
  }
  return most;
}

// OZFFT_TRIALS asks for a longer run.
TEST(Distributed, RandomProblemsOnRandomBoxesHaveTheSerialBits) {
  const char* const asked = std::getenv("OZFFT_TRIALS");
  const int trials = asked != nullptr ? std::atoi(asked) : 420;
  for (int seed = 0; seed < trials && !HasFailure(); ++seed)
    expect_serial_bits(random_trial(seed, 1 + seed % 7, seed % 3 == 0 ? 48 : 600));
}

// Composite lengths are matrices, and prime ones are convolutions.
TEST(Distributed, EveryKindOfLineCanBeSpreadOverTheRanks) {
  int count = 0;
  for (const long n : {96, 127}) {
    for (Transform transform : every_kind({n})) {
      for (const char* family : {"uniform", "mask"}) {
        transform.orthonormal = ++count % 3 == 0;
        expect_serial_bits(trial_of(transform, family, 2 + count % 6, count % 4 < 2 ? OZFFT_SHORTCUT : 0));
      }
    }
  }
}

TEST(Distributed, AxesMayBeOneLongOrPrimeOrShorterThanTheRanksAreMany) {
  const std::vector<std::vector<long>> shapes = {{1}, {1, 1, 1}, {1, 67}, {67, 1}, {2, 1, 131}, {131, 2}, {17, 1, 19}};
  int count = 0;
  for (const std::vector<long>& shape : shapes) {
    for (const Kind kind : {Kind::dft, Kind::r2c, Kind::c2r})
      expect_serial_bits(trial_of({kind, shape}, "uniform", 7 - ++count % 3));
  }
}

// These are long enough for direct sums, and for the search for symmetries.
TEST(Distributed, HardFieldsHaveTheSerialBits) {
  int count = 0;
  for (const char* family : {"integers", "mask", "offset_noise", "impulse", "even", "odd", "hermitian", "palindrome",
                             "constant", "periodic", "sine", "tone", "ties", "near_ties"}) {
    for (const Transform& transform :
         {Transform{Kind::r2c, {12, 20, 18}}, Transform{Kind::c2r, {96, 90}}, Transform{Kind::dft, {4200}, 1}}) {
      expect_serial_bits(trial_of(transform, family, 2 + ++count % 5));
    }
  }
}

TEST(Distributed, RanksMayHaveDifferentNumbersOfThreads) {
  const Trial trial = trial_of({Kind::r2c, {30, 21, 50}}, "uniform", 3);
  ThreadRank::run(3, [&](ThreadRank& rank) {
    Trial own = trial;
    own.threads = 1 + rank.index;
    const auto planner = [&](const Trial&, Part& part) { return plan_of(request_of(rank, own, part)).release(); };
    EXPECT_EQ(run_trial(own, rank.index, planner), "");
  });
}

TEST(Distributed, SlabsThatEndTransposedTakeOneExchangeAndPencilsTwo) {
  const Trial trial = trial_of({Kind::r2c, {12, 12, 14}}, "uniform", 1);
  const auto exchanges = [&](const std::vector<int>& in, const std::vector<int>& out) {
    return load_of(on_grids(trial, in, out)).exchanges;
  };
  // Zeros and ties of random input are few, and may take the three exchanges of the proof by orbits.
  EXPECT_EQ(exchanges({4, 1, 1}, {1, 4, 1}) % 3, 1);
  EXPECT_EQ(exchanges({2, 2, 1}, {1, 2, 2}) % 3, 2);
}

// Slabs of 8 planes would leave 24 of the ranks idle, and give each of the others an eighth.
TEST(Distributed, MoreRanksThanAnyAxisIsLongAllGetWork) {
  const Trial trial = on_grids(trial_of({Kind::dft, {8, 8, 8}}, "uniform", 1), {4, 4, 2}, {2, 4, 4});
  const int64_t share = 8 * 8 * 8 * 16 / 32;
  // It comes in once, twice in two limbs and once as output. The reductions take about 64 bytes each.
  EXPECT_LE(load_of(trial).received_bytes, 6 * share + 64 * 12);
}

// Exact zeros, symmetry and more precision each have a path of their own.
TEST(Distributed, MemoryAndTrafficOfARankFallWithTheRanks) {
  for (const char* family : {"uniform", "mask", "periodic", "even", "sine"}) {
    for (const Transform& transform : {Transform{Kind::r2c, {32, 32, 48}}, Transform{Kind::dft, {1 << 15}}}) {
      const Trial trial = trial_of(transform, family, 1);
      const auto load = [&](int ranks) {
        std::vector parts(transform.shape.size(), 1);
        parts[0] = ranks;
        return load_of(on_grids(trial, parts, parts));
      };
      const Load two = load(2);
      const Load eight = load(8);
      EXPECT_LT(eight.held_bytes, two.held_bytes / 2) << describe(trial);
      // Of two ranks each gets a quarter of the array in an exchange, and of eight 7/64.
      EXPECT_LT(eight.received_bytes, two.received_bytes * 2 / 3) << describe(trial);
    }
  }
}

}  // namespace
}  // namespace ozfft::test
