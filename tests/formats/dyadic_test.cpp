#include "formats/dyadic.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <cmath>

namespace ozfft::test {
namespace {

// A toy format: three significant bits, and no step finer than 2^4.
constexpr int kPrecision = 3;
constexpr int kLeastCut = 4;

double round_to_toy(double x) {
  const int cut = x == 0 ? kLeastCut : std::max(kLeastCut, std::ilogb(x) + 1 - kPrecision);
  return std::ldexp(std::nearbyint(std::ldexp(x, -cut)), cut);
}

TEST(RoundAt, ProvesOnlyWhatTheWholeIntervalRoundsTo) {
  int proved = 0;
  int open = 0;
  for (uint64_t word = 1; word < 2048; ++word) {
    const auto x = static_cast<double>(word);
    const int cut = std::max(kLeastCut, static_cast<int>(std::bit_width(word)) - kPrecision);
    for (int error_exponent = -2; error_exponent <= cut + 1; ++error_exponent) {
      const Rounding rounding = round_at({&word, 1, 0, false}, cut, error_exponent);
      const double radius = std::ldexp(1 - 0x1p-20, error_exponent);
      const bool ends_agree = round_to_toy(x - radius) == round_to_toy(x + radius);
      (rounding.proved ? proved : open) += 1;
      if (rounding.proved) {
        ASSERT_TRUE(ends_agree) << word << " within 2^" << error_exponent;
        ASSERT_EQ(std::ldexp(static_cast<double>((word >> cut) + (rounding.up ? 1 : 0)), cut), round_to_toy(x)) << word;
      } else if (error_exponent <= cut - 3) {
        ASSERT_NE(round_to_toy(x - 2 * radius), round_to_toy(x + 2 * radius)) << word << " within 2^" << error_exponent;
      }
    }
  }
  EXPECT_GT(proved, open);
}

}  // namespace
}  // namespace ozfft::test
