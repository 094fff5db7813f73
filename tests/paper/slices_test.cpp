#include "paper/slices.h"

#include <gtest/gtest.h>

#include <cmath>

#include "common/random.h"
#include "paper/slice_correlation.h"
#include "paper/slice_kernels.h"
#include "paper/support.h"
#include "support/error.h"

namespace ozfft::test {
namespace {

using Integers = std::vector<int64_t>;

const mpz_class kProduct = mpz_class(2130706433) * 2113929217;

// The most products of `bits` bits each whose sum is strictly within half the product of the primes.
int64_t most_products(int bits) { return mpz_class((kProduct - 1) / 2 >> (2 * bits)).get_si(); }

// The polynomial's value at 2^64.
mpz_class pack(const Integers& coefficients) {
  std::array<mpz_class, 2> by_sign;
  for (const int negative : {0, 1}) {
    Integers limbs = coefficients;
    for (int64_t& limb : limbs) limb = std::max<int64_t>(negative != 0 ? -limb : limb, 0);
    mpz_import(by_sign[negative].get_mpz_t(), limbs.size(), -1, sizeof(int64_t), 0, 0, limbs.data());
  }
  return by_sign[0] - by_sign[1];
}

// sum[k] += the sum over j of signal[j] * kernel[-(j + k)], by one product in GMP.
void add_exact_correlation(const Integers& signal, const Integers& kernel, Integers& sum) {
  constexpr int64_t kOffset = int64_t{1} << 62;  // makes every coefficient positive
  const size_t length = kernel.size();
  Integers linear(2 * length, kOffset);
  const mpz_class product = pack(signal) * pack(kernel) + pack(linear);
  mpz_export(linear.data(), nullptr, -1, sizeof(int64_t), 0, 0, product.get_mpz_t());
  for (size_t m = 0; m < linear.size(); ++m) sum[(2 * length - m) % length] += linear[m] - kOffset;
}

enum class Pattern { positive, negative, alternating, random_signs, random };

Integers extreme_integers(int64_t count, int bits, Pattern pattern, Random& random) {
  const int64_t top = int64_t{1} << bits;
  Integers result(count, pattern == Pattern::negative ? -top : top);
  for (int64_t i = 1; i < count; ++i) {
    if (pattern == Pattern::alternating) result[i] = -result[i - 1];
    if (pattern == Pattern::random_signs) result[i] *= random.sign();
    if (pattern == Pattern::random) result[i] = random.between(-top, top);
    if (result[i] > 0) result[i] &= ~1;  // as the splitting leaves a positive number
  }
  return result;
}

// Sums `accumulated` products of slices in the NTT domain, as the method does, and compares every output with GMP's.
void expect_exact(int64_t n, int accumulated, Pattern signal_pattern, Pattern kernel_pattern) {
  const int64_t length = std::max(kTripleGroup, int64_t{1} << ceil_log2(n));
  const int bits = slice_bits(n * accumulated);
  const auto& steps = kernels<SliceKernels>();
  const Splitter splitter(length, bits, 1);
  Workspace workspace;
  SliceObserver nobody;
  Random random(n);
  const auto spectrum_of = [&](const Integers& integers) {
    TripleArray numbers(length);
    std::copy(integers.begin(), integers.end(), numbers.view().plane(0));
    const Slice slice =
        splitter.split(numbers.view(), length, splitter.take_slices(workspace.arena), workspace, nobody)[0];
    EXPECT_EQ(slice.exponent, 0);
    return slice.spectrum;
  };

  Integers expected(length);
  std::vector<SpectrumPair> pairs;
  for (int product = 0; product < accumulated; ++product) {
    const Integers signal = extreme_integers(n, bits, signal_pattern, random);
    const Integers kernel = extreme_integers(length, bits, kernel_pattern, random);
    add_exact_correlation(signal, kernel, expected);
    Field32::Word* kernel_spectrum = spectrum_of(kernel);
    steps.scale(kernel_spectrum, Field32::twiddle((uint64_t{1} << 32) / length), kernel_spectrum, length);
    pairs.push_back({spectrum_of(signal), kernel_spectrum});
  }
  std::vector<Field32::Word> words(length);
  TripleArray sum(length);
  steps.sum_products(pairs.data(), accumulated, words.data(), 0, length);
  splitter.transform(Ntt<Field32>::Mode::transposed, words.data(), workspace);
  steps.recombine(words.data(), 1, sum.view(), length);
  for (int64_t k = 0; k < length; ++k) {
    int64_t found = 0;
    for (int word = 0; word < 3; ++word) found += std::llround(sum.view().plane(word)[k]);
    ASSERT_EQ(found, expected[k]) << "n = " << n << ", L = " << accumulated << ", k = " << k;
  }
}

void expect_exact_at_extremes(int64_t n, int accumulated) {
  expect_exact(n, accumulated, Pattern::negative, Pattern::positive);
  expect_exact(n, accumulated, Pattern::alternating, Pattern::alternating);
  expect_exact(n, accumulated, Pattern::random, Pattern::random_signs);
}

TEST(SliceBits, AreTheMostThatKeepASumStrictlyWithinHalfTheProduct) {
  EXPECT_EQ(slice_bits(1), 24);
  for (int bits = 24; bits > 2; --bits) {
    EXPECT_EQ(slice_bits(most_products(bits)), bits);
    EXPECT_EQ(slice_bits(most_products(bits) + 1), bits - 1);
  }
  EXPECT_EQ(slice_bits(most_products(2)), 2);
  EXPECT_THROW(slice_bits(most_products(2) + 1), Error);
  EXPECT_THROW(slice_bits(INT64_MAX), Error);
}

TEST(SliceProducts, AreExactAtTheLargestMagnitudes) {
  for (const int accumulated : {1, 3, 7}) {
    for (const int64_t n : {int64_t{1}, int64_t{100}, most_products(24) / accumulated,
                            most_products(24) / accumulated + 1, most_products(23) / accumulated}) {
      expect_exact_at_extremes(n, accumulated);
    }
  }
}

TEST(SliceProducts, AreExactAtTheLargestMagnitudesForLongLengths) {
  expect_exact_at_extremes(most_products(22), 1);
  expect_exact_at_extremes(most_products(21) / 3, 3);
  expect_exact_at_extremes(1 << 18, 1);
}

TEST(Garner, GivesTheIntegerNearestZeroExactly) {
  Random random(2);
  const int64_t limit = mpz_class((kProduct - 1) / 2).get_si();
  Integers integers = {0, 1, -1, limit, -limit, limit - 1, 1 - limit, 2130706433, -2130706433, 2113929217};
  // Where a residue or a digit passes from the top of its centred range to the bottom.
  for (const int64_t p : {Field32::kFirstPrime, Field32::kSecondPrime}) {
    const int64_t most = limit / p;
    for (const int64_t high : {-most, -most / 2, int64_t{-1}, int64_t{0}, int64_t{1}, most / 2, most}) {
      for (const int64_t low : {-p / 2, 1 - p / 2, int64_t{0}, p / 2 - 1, p / 2}) integers.push_back(high * p + low);
    }
  }
  while (integers.size() < 4096) {
    const int64_t magnitude = random.between(0, limit);
    const auto shift = static_cast<int>(random.below(61));
    integers.push_back((magnitude >> shift) * random.sign());
  }
  std::vector<Field32::Word> words;
  for (const int64_t z : integers) words.push_back(Field32::twiddle(z + 2 * limit + 1).value);
  TripleArray sum(4096);
  kernels<SliceKernels>().recombine(words.data(), -0.25F, sum.view(), 4096);
  for (int i = 0; i < 4096; ++i) ASSERT_EQ(distance(sum.value(0, i) * -4, integers[i]), 0);
}

TEST(Slices, AreWithinAlphaBitsAndSumToTheInputExactly) {
  constexpr int kCount = 256;
  for (const int bits : {2, 11, 21, 24}) {
    const Reals doubles = random_reals(kCount, 40);
    TripleArray rest(kCount);
    kernels<TripleKernels>().load(reinterpret_cast<const std::byte*>(doubles.data()), {}, rest.view(), kCount);
    std::vector<mpq_class> sums(kCount);
    std::vector<Field32::Word> residues(kCount);
    for (float largest = kernels<SliceKernels>().largest(rest.view(), kCount); largest > 0;) {
      const int exponent = static_cast<int>(std::ceil(std::log2(double{largest}))) - bits;
      largest = kernels<SliceKernels>().cut(rest.view(), exponent, residues.data(), kCount);
      ASSERT_LE(largest, std::ldexp(2, exponent));
      for (int i = 0; i < kCount; ++i) {
        const auto low = static_cast<int64_t>(residues[i] & UINT32_MAX);
        const int64_t integer = low > Field32::kFirstPrime / 2 ? low - Field32::kFirstPrime : low;
        ASSERT_LE(std::abs(integer), 1 << bits);
        ASSERT_EQ(residues[i], Field32::twiddle(integer + Field32::kProduct).value);
        sums[i] += std::ldexp(integer, exponent);
      }
    }
    for (int i = 0; i < kCount; ++i) ASSERT_EQ(distance(sums[i], doubles[size_t{2} * i]), 0) << bits;
  }
}

TEST(SliceCorrelation, WithNoCapIsAsAccurateAsTripleSingle) {
  constexpr int kCount = 32;
  const auto triples_of = [](const Reals& doubles) {
    TripleArray triples(kCount);
    kernels<TripleKernels>().load(reinterpret_cast<const std::byte*>(doubles.data()), {}, triples.view(), kCount);
    return triples;
  };
  const Reals x = random_reals(kCount + 1);
  const Reals g = random_reals(kCount);
  for (const int accumulated : {1, 2, 1000}) {
    Workspace workspace;
    SliceObserver nobody;
    TripleArray y = triples_of(x);
    SliceCorrelation({kCount, kCount, 0, accumulated}, triples_of(g).view(), workspace)
        .run(y.view(), workspace, nobody);
    for (size_t k = 0; k < kCount; ++k) {
      mpq_class real;
      mpq_class imaginary;
      for (size_t j = 0; j < kCount; ++j) {
        const size_t m = (size_t{2} * kCount - j - k) % kCount;
        real += mpq_class(x[2 * j]) * g[2 * m] - mpq_class(x[2 * j + 1]) * g[2 * m + 1];
        imaginary += mpq_class(x[2 * j]) * g[2 * m + 1] + mpq_class(x[2 * j + 1]) * g[2 * m];
      }
      EXPECT_LE(distance(y.value(0, k), real) + distance(y.value(1, k), imaginary), 0x1p-67);
    }
  }
}

}  // namespace
}  // namespace ozfft::test
