#include "rounding/ladder.h"

#include <gtest/gtest.h>

#include <vector>

#include "rounding/climb.h"
#include "support/error.h"

namespace ozfft::test {
namespace {

Shape line_of(int64_t n) {
  Problem problem;
  problem.axes = {{n, 2, 2}};
  return shape_of(problem);
}

constexpr ShortcutAxes kEveryReach[] = {ShortcutAxes::none, ShortcutAxes::some, ShortcutAxes::all};

// Leaves every output open below a precision, and records the rungs that it is asked for.
class ScriptedProof final : public Proof {
 public:
  ScriptedProof(const Shape& shape, int64_t needed_bits) : reals_(shape.output.reals()), needed_bits_(needed_bits) {}

  void attempt(Rung rung) override {
    tried.push_back(rung);
    enclosure_ = {{nullptr, 0, 0, rung.limbs()}, int64_t{kLimbBits} * rung.limbs() - rung.bits, 0.5, 1};
  }
  const Enclosure& enclosure() const override { return enclosure_; }
  OpenCounts counts() const override { return {tried.back().bits < needed_bits_ ? reals_ : 0, 0}; }
  int64_t quantum() override { return -1000000; }
  void settle_exact_values(int64_t /*patience*/) override {}
  void settle_symmetric_zeros() override {}
  void settle_by_direct_sums(int64_t /*bits*/) override {}
  std::optional<int64_t> smallest_sampled_top() override { return 53 + ceil_log2(reals_) + 6 - needed_bits_; }
  void commit() override { ++commits; }

  std::vector<Rung> tried;
  int commits = 0;

 private:
  int64_t reals_;
  int64_t needed_bits_;
  Enclosure enclosure_{};
};

TEST(Ladder, RungsRiseToTheLimitAndTheShortcutNeverExceedsItsLimbs) {
  for (const ShortcutAxes reach : kEveryReach) {
    for (const int64_t precision : {1, 24, 53, 64, 113, 1000, 49000}) {
      for (const int64_t n : {1, 1000, 1 << 30}) {
        const Ladder ladder(line_of(n), precision, reach);
        int64_t below = precision;
        for (const Rung rung : ladder.rungs()) {
          EXPECT_GT(rung.bits, below);
          EXPECT_TRUE(!rung.shortcut || (reach != ShortcutAxes::none && rung.limbs() <= kMostShortcutLimbs));
          below = rung.bits;
        }
        EXPECT_EQ(below, kMostBits);
      }
    }
  }
}

TEST(Ladder, AnOutputMorePreciseThanTheLimitHasNoRung) {
  const Ladder ladder(line_of(4), kMostBits, ShortcutAxes::all);
  EXPECT_THROW(static_cast<void>(ladder[0]), Error);
}

TEST(Ladder, AnAwkwardAxisTakesTheShortcutFromNoOther) {
  const Rung first = Ladder(line_of(509 * 512), 53, ShortcutAxes::some)[0];
  EXPECT_EQ(first.method(512), LineMethod::shortcut);
  EXPECT_EQ(first.method(509), LineMethod::bluestein);
  EXPECT_EQ(Ladder(line_of(512), 53, ShortcutAxes::none)[0].method(512), LineMethod::bluestein);
}

TEST(Ladder, EveryFailureLeadsUpAndNoneGivesUpBeforeTheLastRung) {
  for (const ShortcutAxes reach : kEveryReach) {
    const Ladder ladder(line_of(4096), 53, reach);
    const size_t size = ladder.rungs().size();
    for (size_t index = 0; index < size; ++index) {
      for (const OpenCounts counts : {OpenCounts{1, 0}, OpenCounts{5, 5}, OpenCounts{8000, 0}}) {
        for (const int64_t short_of_exact : {-10, 1, 1 << 30}) {
          const size_t next = ladder.after_failure(index, counts, short_of_exact);
          EXPECT_GT(next, index);
          EXPECT_EQ(next == size, index + 1 == size);
        }
      }
    }
  }
}

TEST(Climb, ItsOutcomeDoesNotDependOnWhereItStarts) {
  const Shape shape = line_of(2);
  const Ladder ladder(shape, 53, ShortcutAxes::none);
  Arena arena;
  for (size_t start = 0; start < ladder.rungs().size(); ++start) {
    ScriptedProof within(shape, kMostBits);
    climb(within, shape, ladder, start, start / 2, arena);
    EXPECT_EQ(within.commits, 1);
    ScriptedProof beyond(shape, kMostBits + 1);
    EXPECT_THROW(climb(beyond, shape, ladder, 0, start, arena), Error);
    EXPECT_EQ(beyond.tried.back().bits, kMostBits);
    EXPECT_EQ(beyond.commits, 0);
  }
}

TEST(Climb, ALikeInputNeedsOneAttemptAndAnEasyOneLeadsBackDown) {
  const Shape shape = line_of(4096);
  Arena arena;
  for (const ShortcutAxes reach : kEveryReach) {
    const Ladder ladder(shape, 53, reach);
    ScriptedProof first(shape, 135);
    const size_t needed = climb(first, shape, ladder, 0, 0, arena);
    EXPECT_EQ(first.tried.size(), 2);
    ScriptedProof second(shape, 135);
    const size_t again = climb(second, shape, ladder, needed, needed, arena);
    EXPECT_EQ(second.tried.size(), 1);
    EXPECT_GE(ladder[again].bits, 135);
    ScriptedProof easy(shape, 75);
    EXPECT_EQ(climb(easy, shape, ladder, again, again, arena), 0);
  }
}

}  // namespace
}  // namespace ozfft::test
