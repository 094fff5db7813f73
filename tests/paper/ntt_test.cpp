#include "ntt/ntt.h"

#include <gtest/gtest.h>

#include "common/random.h"
#include "paper/field32.h"

namespace ozfft::test {
namespace {

using Transform = Ntt<Field32>;
using Words = std::vector<Field32::Word>;
constexpr std::array<uint64_t, 2> kPrimes = {2130706433, 2113929217};

// A quarter of the residues are 0 or p - 1.
Words random_words(int64_t length, Random& random) {
  const auto residue = [&](uint64_t p) { return random.one_in(4) ? (p - 1) * random.below(2) : random.below(p); };
  Words words(length);
  for (auto& word : words) {
    word = residue(kPrimes[0]);
    word |= residue(kPrimes[1]) << 32;
  }
  return words;
}

uint64_t half(Field32::Word word, int prime) { return word >> (32 * prime) & UINT32_MAX; }

// length * the sum over j of a[j] * g[-(j + k)].
uint64_t direct_sum(const Words& a, const Words& g, size_t k, int prime) {
  const size_t length = a.size();
  uint64_t sum = 0;
  for (size_t j = 0; j < length; ++j) {
    sum = (sum + half(a[j], prime) * half(g[(2 * length - j - k) % length], prime)) % kPrimes[prime];
  }
  return sum * length % kPrimes[prime];
}

TEST(Ntt32, CorrelatesAsTheDirectSumDoesAndCountsEachPrime) {
  Random random(1);
  for (int64_t length = 8; length <= 1 << 15; length *= 2) {
    for (const int threads : {1, 3}) {
      const Transform ntt(length, Field32::kProduct, Field32::root(length));
      const Words a = random_words(length, random);
      const Words g = random_words(length, random);
      Words result = a;
      Words spectrum = g;
      Workspace workspace(threads);
      Transform::run(Transform::Mode::forward, std::array{Transform::Job{&ntt, spectrum.data(), nullptr}}, workspace);
      Transform::run(Transform::Mode::correlate, std::array{Transform::Job{&ntt, result.data(), spectrum.data()}},
                     workspace);
      EXPECT_EQ(workspace.ntts, 6);
      for (int trial = 0; trial < 32; ++trial) {
        const size_t k = random.below(length);
        const int prime = trial % 2;
        ASSERT_LT(half(result[k], prime), kPrimes[prime]);
        // Montgomery's product with the spectrum divided by 2^32.
        ASSERT_EQ((half(result[k], prime) << 32) % kPrimes[prime], direct_sum(a, g, k, prime)) << length << " " << k;
      }
    }
  }
}

}  // namespace
}  // namespace ozfft::test
