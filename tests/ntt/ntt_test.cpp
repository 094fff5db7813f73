#include "ntt/ntt.h"

#include <gtest/gtest.h>

#include <cmath>
#include <functional>
#include <vector>

#include "common/random.h"
#include "ntt/field49.h"
#include "ntt/primes.h"
#include "support/error.h"
#include "support/integers.h"

namespace ozfft::test {
namespace {

using Transform = Ntt<Field49>;
using Words = std::vector<double>;

void run(Transform::Mode mode, const Transform& ntt, Words& data, const double* spectrum, int threads) {
  Workspace workspace(threads);
  const Transform::Job job = {&ntt, data.data(), spectrum};
  Transform::run(mode, {&job, 1}, workspace);
}

// The largest words that may enter, with the largest residues, in patterns that make whole butterflies add up.
std::vector<Words> extreme_words(int64_t length, int64_t p, Random& random) {
  const int64_t half = p / 2;
  const auto largest = static_cast<double>(p + half);
  const auto make = [&](const std::function<double(int64_t)>& word) {
    Words words(length);
    for (int64_t j = 0; j < length; ++j) words[j] = word(j);
    return words;
  };
  return {make([&](int64_t) { return static_cast<double>(random.between(-2 * p, 2 * p)); }),
          make([&](int64_t) { return largest; }),
          make([&](int64_t j) { return j % 2 == 0 ? -largest : largest; }),
          make([&](int64_t) { return random.sign() * largest; }),
          make([&](int64_t) { return static_cast<double>(random.sign() * (2 * p)); }),
          make([&](int64_t j) { return j == 0 ? largest : 0; })};  // every word of its spectrum is extreme
}

// Checks every output of a short correlation, and some of a long one.
void check(int64_t length, int threads = 1) {
  const uint64_t prime = primes_below(Field49::kPrimeLimit, length, 1)[0];
  const auto p = static_cast<int64_t>(prime);
  const Transform ntt(length, prime);
  Random random(length);
  const std::vector<Words> inputs = extreme_words(length, p, random);
  for (const Words& kernel : inputs) {
    Words spectrum = kernel;
    run(Transform::Mode::forward, ntt, spectrum, nullptr, threads);
    for (const Words& signal : inputs) {
      Words result = signal;
      run(Transform::Mode::correlate, ntt, result, spectrum.data(), threads);
      for (const double word : result)
        ASSERT_TRUE(std::abs(word) <= static_cast<double>(8 * p) && word == std::trunc(word));
      for (int64_t k = 0; k < length; k += length <= 128 ? 1 : random.between(1, length / 8)) {
        Int128 sum = 0;  // each term is below 2^104
        for (int64_t j = 0, m = (length - k) % length; j < length; ++j, m = (m == 0 ? length : m) - 1) {
          sum += Int128{static_cast<int64_t>(signal[j])} * static_cast<int64_t>(kernel[m]);
        }
        ASSERT_TRUE((sum % p * length - static_cast<int64_t>(result[k])) % p == 0) << length << ", output " << k;
      }
    }
  }
}

TEST(Ntt, CorrelationIsExactAtTheExtremeResidues) {
  for (int64_t length = 8; length <= 1200; length += 8) {
    if (is_ntt_length(length)) check(length);
  }
}

TEST(Ntt, LongCorrelationIsExactAtTheExtremeResidues) {
  for (const int64_t length : {2048, 4096, 5000, 5832, 19208, 32768}) check(length);
  check(23040, 3);
  check(20160, 2);
}

// Each of the eight sequences of each copy is correlated with the kernel of its half of a leaf.
void check_strip(int64_t length, int64_t copies, int threads = 1) {
  const int64_t words = length * kLeafRadix;
  const uint64_t prime = primes_below(Field49::kPrimeLimit, words, 1)[0];
  const auto p = static_cast<int64_t>(prime);
  const Transform ntt(words, prime, NttLayout::strip);
  Random random(length);
  const Words kernel = extreme_words(words, p, random).front();
  Words transformed = kernel;
  run(Transform::Mode::forward, ntt, transformed, nullptr, threads);
  Words spectrum;
  for (int64_t j = 0; j < words; j += kStripLines) {
    spectrum.push_back(std::remainder(transformed[j], static_cast<double>(p)));
  }
  for (const Words& signal : extreme_words(words * copies, p, random)) {
    Words result = signal;
    Workspace workspace(threads);
    const Transform::Job job = {&ntt, result.data(), spectrum.data(), copies};
    Transform::run(Transform::Mode::correlate, {&job, 1}, workspace);
    for (int64_t index = 0; index < words * copies; index += length <= 16 ? 1 : random.between(1, words / 8)) {
      const int64_t k = index % words / kLeafRadix;
      const int64_t half = index % kLeafRadix / kStripLines * kStripLines;
      Int128 sum = 0;
      for (int64_t j = 0; j < length; ++j) {
        sum += Int128{static_cast<int64_t>(signal[index + (j - k) * kLeafRadix])} *
               static_cast<int64_t>(kernel[(2 * length - j - k) % length * kLeafRadix + half]);
      }
      ASSERT_LE(std::abs(result[index]), static_cast<double>(8 * p));
      ASSERT_TRUE((sum % p * length - static_cast<int64_t>(result[index])) % p == 0) << length << ", word " << index;
    }
  }
}

TEST(Ntt, EachLineOfAStripIsCorrelatedExactly) {
  for (int64_t length = 1; length <= 150; ++length) {
    if (is_ntt_length(length * kLeafRadix)) check_strip(length, 1 + length % 3);
  }
  check_strip(2401, 1);
  check_strip(11025, 1, 3);
}

TEST(Ntt, AnUnknownRadixOrLengthIsRefused) {
  Words data(6 * kLeafRadix);
  const NttStage<Field49> stage = {6, kLeafRadix, kLeafRadix, 1, nullptr};
  EXPECT_THROW(kernels<NttKernels<Field49>>().forward_stage({}, stage, data.data()), Error);
  EXPECT_THROW(Transform(88, primes_below(Field49::kPrimeLimit, 88, 1)[0]), Error);
}

TEST(Ntt, PrimesAreDistinctPrimesWithTheRootsNeeded) {
  for (const int64_t length : {int64_t{8}, int64_t{3000}, int64_t{1} << 32}) {
    uint64_t above = Field49::kPrimeLimit;
    for (const uint64_t p : primes_below(above, length, 100)) {
      ASSERT_LT(p, above);
      ASSERT_EQ(p % length, 1);
      ASSERT_NE(mpz_probab_prime_p(mpz_class(p).get_mpz_t(), 25), 0) << p;
      above = p;
    }
  }
}

}  // namespace
}  // namespace ozfft::test
