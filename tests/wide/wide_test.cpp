#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "common/families.h"
#include "core/exact.h"
#include "formats/dense.h"
#include "oracle/roots.h"
#include "wide/roots.h"
#include "wide/wide_arithmetic.h"

namespace ozfft::test {
namespace {

constexpr int kLimbCounts[] = {1, 2, 3, 4, 5, 8, 19};
constexpr int64_t kCount = 203;  // no whole number of vectors
constexpr double kLargestModulus = 1.01;

WideBuffer on_circle(double radius, int limbs, Tail tail, Random& random) {
  WideBuffer numbers(kCount, limbs);
  for (int64_t i = 0; i < kCount; ++i) {
    const double angle = i % 2 == 0 ? 0.785 * static_cast<double>(random.below(8)) : 4 * uniform(random);
    set_near(numbers.view() + i, radius * std::cos(angle), radius * std::sin(angle), tail, random);
  }
  return numbers;
}

double share_of_product(int limbs, Tail tail, Factor factor, bool adds, Random& random) {
  const WideBuffer a = on_circle(adds ? 0.45 : 1.004, limbs, tail, random);
  const WideBuffer b = on_circle(1.004, limbs, tail, random);
  const WideBuffer addend = on_circle(0.55, limbs, tail, random);
  const WideBuffer out(kCount, limbs);
  wide_kernels().multiply(a.view(), b.view(), factor, adds ? &addend.view() : nullptr, out.view(), kCount);

  const Numbers x = values_of(a.view(), kCount);
  const Numbers y = values_of(b.view(), kCount);
  Numbers exact = adds ? values_of(addend.view(), kCount) : Numbers(2 * kCount);
  for (int64_t i = 0; i < 2 * kCount; i += 2) {
    const int64_t j = factor == Factor::each ? i : 0;
    exact[i] = exact[i] + product(x[i], y[j]) - product(x[i + 1], y[j + 1]);
    exact[i + 1] = exact[i + 1] + product(x[i], y[j + 1]) + product(x[i + 1], y[j]);
  }
  return share_of_bound({out.view(), 0, kLargestModulus, product_error(limbs)}, exact);
}

TEST(WideNumbers, ProductsStayWithinATightBound) {
  Random random(1);
  for (const int limbs : kLimbCounts) {
    double share = 0;
    for (const Tail tail : {Tail::random, Tail::largest, Tail::largest_of_either_sign}) {
      for (const Factor factor : {Factor::each, Factor::same}) {
        for (const bool adds : {false, true})
          share = std::max(share, share_of_product(limbs, tail, factor, adds, random));
      }
    }
    EXPECT_LE(share, 1) << limbs << " limbs";
    EXPECT_GT(share, 1.0 / 16) << limbs << " limbs";
  }
}

TEST(WideNumbers, DivisionStaysWithinItsBound) {
  Random random(2);
  Workspace workspace;
  for (const int limbs : kLimbCounts) {
    for (const int64_t odd : {int64_t{3}, int64_t{1025}, int64_t{65535}, (int64_t{1} << 52) - 1}) {
      const WideBuffer numbers = on_circle(0.98, limbs, Tail::largest_of_either_sign, random);
      Numbers exact = values_of(numbers.view(), kCount);
      const long bits = reference_bits(limbs);
      for (Number& x : exact) x = {oracle::shifted(x.mantissa, bits) / odd, x.exponent - bits - 5};
      Enclosure data = {numbers.view(), 0, kLargestMagnitude, 0};
      divide(data, kCount, 2, odd, 5, workspace);
      EXPECT_LE(share_of_bound(data, exact), 1) << limbs << " limbs, divisor " << odd;
    }
  }
}

TEST(WideNumbers, RootsStayWithinATightBound) {
  Workspace workspace;
  for (const int limbs : kLimbCounts) {
    double share = 0;
    for (const int64_t order : {1, 2, 3, 4, 8, 12, 97, 200, 65536, 1000003}) {
      const auto power = [order](int64_t i) { return i == 1 ? order - 1 : i * (order / kCount + 1) % order; };
      const WideBuffer roots(kCount, limbs);
      Roots(order, limbs).fill(roots.view(), kCount, power, workspace);
      const long bits = reference_bits(limbs);
      const oracle::Roots reference(order, bits);
      Numbers exact;
      for (int64_t i = 0; i < kCount; ++i) {
        const oracle::Complex root = reference(-power(i));
        exact.insert(exact.end(), {{root.real, -bits}, {root.imaginary, -bits}});
      }
      share = std::max(share, share_of_bound({roots.view(), 0, kLargestModulus, Roots::kError}, exact));
    }
    EXPECT_LE(share, 1) << limbs << " limbs";
    EXPECT_GT(share, 1.0 / 8) << limbs << " limbs";
  }
}

// The families reach both ends of each format's range, where the vector kernels give way to the scalar ones.
TEST(WideNumbers, LoadingStaysWithinItsBoundAndIsExactForMultiplesOfAUnit) {
  Workspace workspace;
  for (const auto& [engine, format] : format_pairs()) {
    for (const char* family : {"uniform", "lognormal_4", "integers", "wide_range", "huge", "subnormal", "smallest"}) {
      const Array array = make_array(family, {format, {21}, 2}, 3);
      const Numbers exact = decode(format, array.at(0), array.size());
      const DenseInput input = {engine, array.at(0), 21, 2};
      const int64_t exponent = top_exponent(input, workspace).value() + 1;
      const int64_t quantum = quantum_exponent(input, workspace);
      ASSERT_LE(quantum, oracle::to_integers(exact, 2).exponent) << format.name << ", " << family;
      for (const int limbs : kLimbCounts) {
        const WideBuffer numbers(input.points, limbs);
        load_wide(input, exponent, numbers.view());
        const double error = quantum >= exponent - 49L * limbs ? 0 : load_error(*engine, exponent, limbs);
        EXPECT_LE(share_of_bound({numbers.view(), exponent, kModulusOfParts / 2, error}, exact), 1)
            << format.name << ", " << family << ", " << limbs << " limbs";
      }
    }
  }
}

// No arithmetic gives such a number, but memory can hold one. Input that is not all zero must have a lowest bit.
TEST(WideNumbers, AnX87SignificandOfZeroIsZeroUnderAnyFiniteExponent) {
  if (long_double_format.native != Native::as_x87) GTEST_SKIP() << "long double is not the x87 format";
  Workspace workspace;
  const auto top_of = [&](uint64_t exponent_field) {
    const uint64_t words[] = {0, exponent_field};
    return top_exponent({&long_double_format, reinterpret_cast<const std::byte*>(words), 1, 1}, workspace);
  };
  EXPECT_EQ(top_of(0x3fff), kNoExponent);
  EXPECT_FALSE(top_of(0x7fff).has_value());
}

}  // namespace
}  // namespace ozfft::test
