// The longest transforms that the two primes allow. Each takes about 4 GB.
#include <gtest/gtest.h>

#include <algorithm>
#include <complex>
#include <numbers>

#include "common/random.h"
#include "paper/support.h"

namespace ozfft::test {
namespace {

// The input is sparse, so that an output is a short sum. Three slices of 18 bits leave 2^-52 of each term at most, in
// the signal and in the kernel, and the roundings of the chirps and of this sum add a few times as much.
void expect_accurate(int n) {
  constexpr int kTerms = 16;
  constexpr double kTolerance = kTerms * 0x1p-49;
  Random random(n);
  const Reals values = random_reals(kTerms);
  std::vector<int64_t> places = {0, n - 1};
  while (places.size() < kTerms) places.push_back(random.between(1, n - 2));
  Reals input(2 * static_cast<size_t>(n));
  for (size_t term = 0; term < kTerms; ++term) std::copy_n(&values[2 * term], 2, &input[2 * places[term]]);

  const PlanHolder plan = sliced_plan(n, {3, 1});
  ASSERT_TRUE(plan) << ozfft_last_error();
  const Reals output = execute(plan, std::move(input));
  for (int64_t k = n - 1; k >= 0; k -= 997) {
    std::complex<double> expected;
    for (size_t term = 0; term < kTerms; ++term) {
      const double turns = static_cast<double>(places[term] * k % n) / n;
      expected += std::complex(values[2 * term], values[2 * term + 1]) * std::polar(1.0, -2 * std::numbers::pi * turns);
    }
    ASSERT_LT(std::abs(std::complex(output[2 * k], output[2 * k + 1]) - expected), kTolerance) << k;
  }
}

TEST(SlicedPlan, IsAccurateAtTheLongestPowerOfTwo) { expect_accurate(1 << 24); }
TEST(SlicedPlan, IsAccurateAtTheLongestPaddedLength) { expect_accurate((1 << 23) - 1); }

}  // namespace
}  // namespace ozfft::test
