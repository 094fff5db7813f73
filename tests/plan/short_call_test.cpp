#include "plan/short_call.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "common/families.h"
#include "common/problem.h"
#include "core/exact.h"

namespace ozfft::test {
namespace {

using Bytes = std::vector<std::byte>;

// A short call and the solver beside it. Both work in place.
class Rig {
 public:
  Rig(const oracle::Transform& transform, const FormatPair& pair, ShortcutAxes shortcut)
      : transform_(transform),
        pair_(pair),
        shape_(shape_of(problem_of(transform))),
        pipeline_(problem_of(transform), shape_),
        solver_(shape_, pipeline_, pair.engine->precision, shortcut, 1),
        call_(*pair.engine, shape_, pipeline_, solver_) {}

  [[nodiscard]] Bytes input(const char* family, uint64_t seed) const {
    Array array = make_input(family, pair_.oracle, transform_, seed);
    for (size_t i = 0; i < array.size(); ++i) {
      if (transform_.ignores_input(i)) array.set(i, {});
    }
    Bytes bytes(static_cast<size_t>(std::max(shape_.input.reals(), shape_.output.reals())) * pair_.engine->bytes);
    std::copy_n(array.at(0), array.size() * pair_.engine->bytes, bytes.begin());
    return bytes;
  }

  bool call(Bytes& data) { return call_.solve(data.data(), data.data(), workspace_); }

  Bytes solve(Bytes data) {
    const Arena::Scope scope(workspace_.arena);
    EXPECT_EQ(solver_.solve({pair_.engine, data.data(), shape_.input.points, shape_.input.parts},
                            {pair_.engine, data.data(), shape_.output.points, shape_.output.parts}, workspace_),
              Status::ok);
    return data;
  }

  [[nodiscard]] bool was_plain() const { return solver_.last_input_was_plain(); }

 private:
  oracle::Transform transform_;
  FormatPair pair_;
  Shape shape_;
  Pipeline pipeline_;
  Solver solver_;
  ShortCall call_;
  Workspace workspace_;
};

TEST(ShortCall, GivesTheSolversBitsOrLeavesTheInputIntact) {
  Random random(1);
  int trials = 0;
  int random_inputs_proved = 0;
  int hard_inputs_declined = 0;
  for (const std::vector<long>& shape : {std::vector<long>{4}, {8}, {12}, {15}, {16}, {20}, {32}, {64}, {4, 6}}) {
    for (oracle::Transform transform : every_kind(shape)) {
      transform.normalize = random.one_in(3);
      const FormatPair& pair = random.pick(format_pairs());
      const bool shortcut = random.one_in(2) && transform.kind != oracle::Kind::r2r;
      Rig rig(transform, pair, shortcut ? ShortcutAxes::all : ShortcutAxes::none);
      constexpr const char* kHard[] = {"constant", "even", "sine", "near_ties", "huge", "subnormal", "zeros"};
      const auto is_proved = [&](const char* family) {
        const Bytes input = rig.input(family, random.next());
        Bytes data = input;
        const bool proved = rig.call(data);
        EXPECT_EQ(data, proved ? rig.solve(input) : input)
            << describe(transform) << ", " << pair.oracle.name << ", " << family;
        return proved;
      };
      ++trials;
      random_inputs_proved += is_proved("uniform") ? 1 : 0;
      hard_inputs_declined += is_proved(random.pick(kHard)) ? 0 : 1;
    }
  }
  EXPECT_GT(4 * random_inputs_proved, 3 * trials);
  EXPECT_GT(2 * hard_inputs_declined, trials);
}

TEST(ShortCall, IsAdvisedOnlyAfterAnInputThatItWouldHaveProved) {
  Rig rig({.shape = {64}}, {&double_format, oracle::binary64}, ShortcutAxes::all);
  EXPECT_TRUE(rig.was_plain());
  for (const char* family : {"sine", "even", "offset_noise"}) {
    rig.solve(rig.input(family, 1));
    EXPECT_FALSE(rig.was_plain()) << family;
    for (const uint64_t seed : {1, 2}) rig.solve(rig.input("uniform", seed));  // the first may start from a high rung
    EXPECT_TRUE(rig.was_plain()) << "after " << family;
  }
}

}  // namespace
}  // namespace ozfft::test
