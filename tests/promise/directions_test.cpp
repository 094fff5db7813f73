// OZFFT_ROUND_DOWN, OZFFT_ROUND_UP and OZFFT_ROUND_TOWARD_ZERO.
#include <cfloat>
#include <cmath>

#include "promise/check.h"

namespace ozfft::test {
namespace {

using oracle::Direction;

constexpr Direction directed[] = {Direction::down, Direction::up, Direction::toward_zero};

OZFFT_FORMAT_SUITE(Directions);

Array outputs(const Transform& transform, const Array& input, Direction direction) {
  return Plan(input.format().rounded(direction), {transform}).execute(input).output;
}

TEST_P(Directions, EveryFamilyIsRoundedOnce) {
  Random random(1);
  for (const Family& family : families()) {
    if (span_in_bits(family.name, format()) > 4000) continue;
    for (const Direction direction : directed) {
      const Transform transform = {.shape = {2 * random.between(1, 12)}, .sign = random.sign()};
      ASSERT_TRUE(matches_oracle({transform}, make_input(family.name, format(), transform, 1).rounded(direction)));
      const Transform other = random_transform(random, static_cast<int>(random.between(1, 3)), 30);
      ASSERT_TRUE(matches_oracle({other}, make_input(family.name, format(), other, 2).rounded(direction)));
    }
  }
}

// A batch shares one attempt, whose vector test settles the rational outputs.
TEST_P(Directions, BatchesOfEveryKindAreRoundedOnce) {
  Random random(2);
  for (const long n : {4, 6, 8}) {
    for (Transform& transform : every_kind({n})) {
      transform.normalize = random.one_in(4);
      const char* const family = random.one_in(2) ? "integers" : "uniform";
      ASSERT_TRUE(matches_oracle({transform, {.batch = {9}}}, format().rounded(random.pick(directed)), family));
    }
  }
}

// More outputs are rational if every imaginary part is zero. The last one alone must undo that.
TEST_P(Directions, ComplexTransformsOfRealAndOfNearlyRealInputAreRoundedOnce) {
  Random random(5);
  for (const std::vector<long>& shape : {std::vector<long>{3}, {8}, {12}, {24}, {2, 6}, {3, 6}}) {
    for (int trial = 0; trial < 8; ++trial) {
      const Transform transform = {.shape = shape, .sign = random.sign(), .orthonormal = trial >= 6};
      const Problem problem = {transform, {.batch = {random.one_in(2) ? 1 : 5}}};
      Array input = make_array(trial % 4 < 2 ? "integers" : "uniform",
                               {format(), {static_cast<long>(problem.rows() * transform.input_size() / 2)}, 2}, trial);
      for (std::size_t imaginary = 1; imaginary + trial % 2 < input.size(); imaginary += 2) input.set(imaginary, {});
      ASSERT_TRUE(matches_oracle(problem, input.rounded(random.pick(oracle::directions))));
    }
  }
}

TEST_P(Directions, ConvolutionIsRoundedOnce) {
  Random random(3);
  for (const char* family : {"uniform", "integers", "mask", "huge", "subnormal", "smallest", "ties", "lognormal_4"}) {
    for (const Direction direction : directed) {
      const int parts = static_cast<int>(random.between(1, 2));
      const long taps = random.one_in(2) ? 4 : 90;
      const oracle::Convolution convolution = {{120}, {taps}, static_cast<oracle::Mode>(random.below(4)), parts};
      const Array signal = make_array(family, {format(), convolution.signal_shape, parts}, 1);
      const Array kernel = make_array(random.one_in(2) ? family : "integers", {format(), {taps}, parts}, 2);
      ASSERT_TRUE(matches_oracle(convolution, signal.rounded(direction), kernel.rounded(direction)));
    }
  }
}

// Long enough for threads, direct sums and the removal of an offset.
TEST(Directed, LongTransformsAreRoundedOnce) {
  Random random(4);
  for (const char* family : {"uniform", "integers", "offset_noise", "impulse", "even"}) {
    for (const Format& format : {binary32, binary64}) {
      const Transform transform = {.kind = random.one_in(2) ? Kind::dft : Kind::r2c,
                                   .shape = {random.one_in(2) ? 8192 : 6000},
                                   .normalize = random.one_in(3)};
      ASSERT_TRUE(matches_oracle({transform}, format.rounded(random.pick(directed)), family, {12, {1, 2}}));
    }
  }
}

// The last term alone decides which neighbour of the first is the result.
TEST(Directed, ATermTenThousandBitsDownDecides) {
  const Array input(binary128, std::vector<Number>{{1, 5000}, {}, {1, -5000}});
  EXPECT_TRUE(matches_oracle({{Kind::r2c, {3}}}, input.rounded(Direction::up)));
}

// The outputs of (1, 2, 3) are 6 and -3/2 +- i sqrt(3)/2.
TEST(Directed, DownAndUpAreEqualJustWhereTheResultIsExact) {
  const Array input = Array::of_doubles(binary64, {1, 2, 3});
  const double below_root = 0x1.bb67ae8584caap-1;
  const auto spectrum = [](double root) { return Array::of_doubles(binary64, {6, 0, -1.5, root}); };
  EXPECT_TRUE(same_bits(outputs({Kind::r2c, {3}}, input, Direction::down), spectrum(below_root)));
  EXPECT_TRUE(same_bits(outputs({Kind::r2c, {3}}, input, Direction::up), spectrum(std::nextafter(below_root, 1))));
}

TEST(Directed, OverflowAndUnderflowFollowIeee754AndEveryZeroIsPositive) {
  const auto check = [](bool normalize, const std::vector<double>& input, Direction direction,
                        const std::vector<double>& expected) {
    const Array actual = outputs({.shape = {2}, .normalize = normalize}, Array::of_doubles(binary64, input), direction);
    EXPECT_TRUE(same_bits(actual, Array::of_doubles(binary64, expected))) << describe(binary64.rounded(direction));
  };
  const std::vector<double> huge = {DBL_MAX, -DBL_MAX, DBL_MAX, -DBL_MAX};
  check(false, huge, Direction::down, {DBL_MAX, -HUGE_VAL, 0, 0});
  check(false, huge, Direction::up, {HUGE_VAL, -DBL_MAX, 0, 0});
  check(false, huge, Direction::toward_zero, {DBL_MAX, -DBL_MAX, 0, 0});
  const std::vector<double> tiny = {DBL_TRUE_MIN, -DBL_TRUE_MIN, 0, 0};
  check(true, tiny, Direction::down, {0, -DBL_TRUE_MIN, 0, -DBL_TRUE_MIN});
  check(true, tiny, Direction::up, {DBL_TRUE_MIN, 0, DBL_TRUE_MIN, 0});
  check(true, tiny, Direction::toward_zero, {0, 0, 0, 0});
}

// The nearest double to 1/10 is too large, so the low word is negative, and toward zero takes it away from zero.
TEST(Directed, ADoubleDoubleMovesTowardZeroAsAWhole) {
  std::vector<double> impulse(20);
  impulse[0] = 1;
  impulse[1] = -1;
  const Array input = Array::of_doubles(double_double, impulse);
  const Array result = outputs({.shape = {10}, .normalize = true}, input, Direction::toward_zero);
  const Number tenth = exactly(0.1) + exactly(-0x1.999999999999ap-58);
  EXPECT_EQ(to_hex(result.get(0)), to_hex(tenth));
  EXPECT_EQ(to_hex(result.get(1)), to_hex(-tenth));
}

TEST(Directed, TheSlicedPlanRefusesWhatItCannotPromise) {
  for (const auto& [flag, name] : {std::pair{OZFFT_ROUND_DOWN, "OZFFT_ROUND_DOWN"},
                                   {OZFFT_ROUND_UP, "OZFFT_ROUND_UP"},
                                   {OZFFT_ROUND_TOWARD_ZERO, "OZFFT_ROUND_TOWARD_ZERO"},
                                   {OZFFT_ORTHONORMAL, "OZFFT_ORTHONORMAL"}}) {
    EXPECT_EQ(ozfft_plan_dft_1d_sliced(8, nullptr, nullptr, OZFFT_FORWARD, flag, 0, 1), nullptr);
    EXPECT_NE(std::string(ozfft_last_error()).find(name), std::string::npos) << ozfft_last_error();
  }
}

}  // namespace
}  // namespace ozfft::test
