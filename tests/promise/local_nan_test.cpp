// OZFFT_LOCAL_NAN: only the outputs whose sums hold a NaN or an infinity are NaN.
#include <cmath>
#include <stdexcept>

#include "promise/check.h"

namespace ozfft::test {
namespace {

using oracle::Convolution;
using oracle::Mode;
using oracle::Special;

OZFFT_FORMAT_SUITE(LocalNan);

// A sum holds a missing sample where a box of ones counts one. The others are those of the signal with zeros there.
Expectation expect_locally(Convolution convolution, Array signal, const Array& kernel) {
  const int parts = convolution.parts;
  Array missing(binary64, signal.size() / parts);
  bool any = false;
  for (std::size_t real = 0; real < signal.size(); ++real) {
    if (signal.get(real).is_finite()) continue;
    signal.set(real, {});
    missing.set(real / parts, {1});
    any = true;
  }
  Expectation expectation = expect(convolution, signal, kernel);
  expectation.status = any ? OZFFT_NOT_FINITE : OZFFT_OK;
  convolution.parts = 1;
  const Array box = Array::of_doubles(binary64, std::vector(convolution.kernel_size(), 1.0));
  const Array counts = expect(convolution, missing, box).output;
  for (std::size_t real = 0; real < expectation.output.size(); ++real) {
    if (counts.get(real / parts).mantissa != 0) expectation.output.set(real, special_number(Special::nan));
  }
  return expectation;
}

Array with_missing(Array signal, long count, Random& random) {
  constexpr Special specials[] = {Special::nan, Special::positive_infinity, Special::negative_infinity};
  for (; count > 0; --count) {
    const std::size_t real = random.below(signal.size());
    signal.set(real, special_number(random.pick(specials)));
  }
  return signal;
}

TEST(Convolution, ALocalNanSpoilsJustTheSumsThatHoldItEvenUnderAZeroTap) {
  const Array signal = Array::of_doubles(binary64, {1, 2, NAN, 4, 5, 6});
  Plan plan({{6}, {3}}, Array::of_doubles(binary64, {1, 0, 10}), false, {OZFFT_LOCAL_NAN});
  const Outcome outcome = plan.execute(signal);
  EXPECT_EQ(outcome.status, OZFFT_NOT_FINITE);
  EXPECT_TRUE(same_bits(outcome.output, Array::of_doubles(binary64, {1, 2, NAN, NAN, NAN, 46, 50, 60})));
  EXPECT_EQ(plan.execute(Array::of_doubles(binary64, {1, 2, 3, 4, 5, 6})).status, OZFFT_OK);
  EXPECT_THROW(Plan({{6}, {6}}, signal, false, {OZFFT_LOCAL_NAN}), std::runtime_error);
}

TEST_P(LocalNan, EveryRankAndModeKeepsTheOtherOutputs) {
  constexpr long longest_by_rank[] = {0, 200, 16, 7};
  constexpr const char* kinds[] = {"uniform", "integers", "mask", "zeros", "lognormal_4"};
  Random random(format().total_precision());
  for (int trial = 0; trial < 120; ++trial) {
    const int rank = 1 + trial % 3;
    Convolution convolution{.mode = static_cast<Mode>(trial % 4), .parts = random.one_in(2) ? 1 : 2};
    for (int axis = 0; axis < rank; ++axis) {
      const long n = random.between(1, longest_by_rank[rank]);
      const bool may_outgrow = trial % 4 < 2 && random.one_in(4);
      convolution.signal_shape.push_back(n);
      convolution.kernel_shape.push_back(random.between(1, may_outgrow ? 2 * n : (n + 1) / 2));
    }
    const Array kernel = make_array(random.pick(kinds), {format(), convolution.kernel_shape, convolution.parts}, trial);
    const Array whole = make_array(random.pick(kinds), {format(), convolution.signal_shape, convolution.parts}, trial);
    const Array signal = with_missing(whole, random.between(0, 3), random);
    Plan plan(convolution, kernel, random.one_in(3), {OZFFT_LOCAL_NAN});
    ASSERT_TRUE(meets(plan.execute(signal), expect_locally(convolution, signal, kernel))) << describe(convolution);
  }
}

TEST(Large, LocalNansCrossTheEdgesOfBlocks) {
  Random random(1);
  for (const Convolution& convolution : {Convolution{{40000}, {7}}, Convolution{{40000}, {600}, Mode::cyclic},
                                         Convolution{{300, 90}, {4, 6}, Mode::same, 2}}) {
    const auto noise = [&](const std::vector<long>& shape) {
      return make_array("uniform", {binary64, shape, convolution.parts}, shape[0]);
    };
    const Array kernel = noise(convolution.kernel_shape);
    const Array signal = with_missing(noise(convolution.signal_shape), 20000 / std::ssize(kernel), random);
    const Expectation expectation = expect_locally(convolution, signal, kernel);
    for (const int threads : {1, 3}) {
      EXPECT_TRUE(
          meets(Plan(convolution, kernel, threads == 3, {OZFFT_LOCAL_NAN, threads}).execute(signal), expectation));
    }
  }
}

}  // namespace
}  // namespace ozfft::test
