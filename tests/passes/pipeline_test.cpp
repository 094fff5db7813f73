#include "passes/pipeline.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "common/families.h"
#include "common/problem.h"
#include "core/exact.h"

namespace ozfft::test {
namespace {

constexpr Rung kRungs[] = {{true, 47},  {true, 96},  {true, 141},  {true, 190}, {false, 44},
                           {false, 70}, {false, 96}, {false, 140}, {false, 260}};

// The greatest share of its bound that an error takes, over a group of transforms that are enclosed together.
double share_of_pipeline(const oracle::Transform& transform, const Pipeline& pipeline, Rung rung,
                         const FormatPair& pair, const char* family, int members, Random& random) {
  Array array(pair.oracle, 0);
  Numbers exact;
  for (int member = 0; member < members; ++member) {
    Array own = make_input(family, pair.oracle, transform, random.next());
    for (size_t i = 0; i < own.size(); ++i) {
      if (transform.ignores_input(i)) own.set(i, {});
    }
    const Numbers input = decode(pair.oracle, own.at(0), own.size());
    for (const Number& x : transform_exactly(transform, input, reference_bits(rung.limbs()))) exact.push_back(x);
    array.append(own);
  }
  const int parts = transform.input_parts();
  const DenseInput input = {pair.engine, array.at(0), static_cast<int64_t>(array.size()) / parts, parts};
  Workspace workspace;
  const int64_t top = top_exponent(input, workspace).value();
  if (top == kNoExponent) return 0;
  return share_of_bound(pipeline.enclose(rung, input, top, workspace), exact, pipeline.result_parts());
}

// At every rung the errors stay within the bound, and somewhere come close enough to break one that is far too small.
void check(const std::vector<oracle::Transform>& transforms) {
  Random random(transforms.size());
  for (const Rung rung : kRungs) {
    SCOPED_TRACE(testing::Message() << rung.bits << (rung.shortcut ? " bits by the shortcut" : " bits"));
    double worst = 0;
    for (const oracle::Transform& transform : transforms) {
      const ozfft::Problem problem = problem_of(transform);
      const Shape shape = shape_of(problem);
      const Pipeline pipeline(problem, shape);
      constexpr const char* kHard[] = {"constant",    "tone", "impulse",  "offset_noise",
                                       "lognormal_4", "huge", "subnormal"};
      for (const char* family : {"uniform", random.pick(kHard)}) {
        const FormatPair& pair = random.pick(format_pairs());
        const int members = shape.input.points <= 16 && random.one_in(3) ? 9 : 1;
        const double share = share_of_pipeline(transform, pipeline, rung, pair, family, members, random);
        ASSERT_LE(share, 1) << describe(transform) << ", " << pair.oracle.name << ", " << family;
        worst = std::max(worst, share);
      }
    }
    EXPECT_GT(worst, rung.shortcut ? 1.0 / 1024 : 1.0 / 64) << describe(transforms.front());
  }
}

TEST(Pipeline, EachKindStaysWithinATightBound) {
  for (size_t kind = 0; kind < every_kind({2}).size(); ++kind) {
    std::vector<oracle::Transform> transforms;
    for (const long n : {2, 3, 4, 9, 16, 26, 150}) {
      transforms.push_back(every_kind({n})[kind]);
      transforms.back().normalize = n % 3 == 0;
    }
    check(transforms);
  }
}

TEST(Pipeline, SeveralAxesStayWithinATightBound) {
  Random random(1);
  std::vector<oracle::Transform> transforms = every_kind({4, 6});
  for (int trial = 0; trial < 40; ++trial) transforms.push_back(random_transform(random, 2 + trial % 3, 200));
  check(transforms);
}

// Each has one output, so it takes many inputs to see an error near its bound.
TEST(Pipeline, SinglePointsStayWithinATightBound) {
  std::vector<oracle::Transform> transforms;
  for (const oracle::Transform& transform : every_kind({1})) transforms.insert(transforms.end(), 40, transform);
  check(transforms);
}

}  // namespace
}  // namespace ozfft::test
