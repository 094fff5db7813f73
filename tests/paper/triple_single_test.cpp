#include <gtest/gtest.h>

#include <cmath>

#include "paper/support.h"

namespace ozfft::test {
namespace {

constexpr int kCount = 1001;

TripleArray to_triples(const Reals& doubles, TripleConversion conversion = {}) {
  TripleArray triples(kCount);
  kernels<TripleKernels>().load(reinterpret_cast<const std::byte*>(doubles.data()), conversion, triples.view(), kCount);
  return triples;
}

Reals to_doubles(TripleArray& triples, TripleConversion conversion, double divisor) {
  Reals doubles(size_t{2} * kCount);
  kernels<TripleKernels>().store(triples.view(), conversion, divisor, reinterpret_cast<std::byte*>(doubles.data()),
                                 kCount);
  return doubles;
}

TEST(TripleSingle, HoldsADoubleExactlyAtAnyScale) {
  for (const int exponent : {-1060, 0, 1000}) {
    Reals doubles = random_reals(kCount, 20);
    for (double& x : doubles) x = std::ldexp(x, exponent) + 0.0;
    TripleArray triples = to_triples(doubles, {exponent, true});
    for (int i = 0; i < 2 * kCount; ++i) {
      ASSERT_EQ(distance(triples.value(1 - i % 2, i / 2), std::ldexp(doubles[i], -exponent)), 0);
    }
    EXPECT_EQ(to_doubles(triples, {exponent, true}, 1), doubles);
  }
}

TEST(TripleSingle, DividesWithOneRounding) {
  Reals doubles = random_reals(kCount, 20);
  TripleArray triples = to_triples(doubles);
  for (double& x : doubles) x /= kCount;
  EXPECT_EQ(to_doubles(triples, {}, kCount), doubles);
}

TEST(TripleSingle, ComplexProductHas68BitsEvenWhenItsTermsCancel) {
  const Reals doubles = random_reals(kCount, 10);
  Reals conjugates = doubles;
  for (int i = 0; i < kCount; ++i) conjugates[2 * i + 1] = -std::nextafter(doubles[2 * i + 1], 0.0);
  for (const Reals& factors : {random_reals(kCount + 1, 10), conjugates}) {
    TripleArray product = to_triples(doubles);
    kernels<TripleKernels>().multiply(product.view(), to_triples(factors).view(), kCount);
    for (int i = 0; i < kCount; ++i) {
      for (int part = 0; part < 2; ++part) {
        const mpq_class first = mpq_class(doubles[2 * i]) * factors[2 * i + part];
        const mpq_class second = mpq_class(doubles[2 * i + 1]) * factors[2 * i + 1 - part] * (part == 0 ? -1 : 1);
        ASSERT_LE(distance(product.value(part, i), first + second),
                  (std::abs(first.get_d()) + std::abs(second.get_d())) * 0x1p-68);
      }
    }
  }
}

}  // namespace
}  // namespace ozfft::test
