#include "ozaki/residues.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "core/exact.h"
#include "ntt/primes.h"
#include "oracle/roots.h"
#include "wide/wide_arithmetic.h"

namespace ozfft::test {
namespace {

// Integers of `bits` bits, and the same as wide numbers below 1.
struct Operand {
  Operand(int64_t length, int parts, long width, bool extreme, Random& random)
      : bits(width + 1), integers(length), numbers(length, static_cast<int>(width / 49 + 1)) {
    for (int64_t j = 0; j < length; ++j) {
      for (int part = 0; part < 2; ++part) {
        mpz_class& value = part == 0 ? integers[j].real : integers[j].imaginary;
        if (part < parts) value = random.integer(width);
        if (part < parts && extreme) value = oracle::shifted(1, width) - 1 - oracle::shifted(abs(value), -8);
        assign((numbers.view() + j).part(part), {value, -bits});
      }
    }
  }

  long bits;
  std::vector<oracle::Complex> integers;
  WideBuffer numbers;
};

// Extreme operands bring every output to at least a quarter of P, and up to the half at which it would wrap.
double share_of_recombining(int64_t length, int primes, int parts, int limbs, bool extreme,
                            NttLayout layout = NttLayout::single) {
  const int lines = layout == NttLayout::strip ? kStripLines : 1;
  const int64_t points = length * lines;
  mpz_class modulus = 1;
  for (const uint64_t p : primes_below(Field49::kPrimeLimit, lines > 1 ? kLeafRadix * length : length, primes))
    modulus *= p;
  const long room = oracle::bit_length(modulus / (2 * parts * length)) - 1;
  Random random(length + primes);
  const Operand kernel(length, parts, room / 3, extreme, random);
  const Operand signal(points, parts, room - room / 3, extreme, random);

  Workspace workspace;
  ResidueCorrelation correlation(length, primes, parts, limbs, layout);
  const auto source = [&](const Wide& out, int64_t first, int64_t count, Arena&) {
    copy(kernel.numbers.view() + first, out, count, parts);
  };
  correlation.set_kernel(kernel.bits, kernel.numbers.view().limbs, source, workspace);
  const Split split = correlation.plan_split(signal.bits, signal.numbers.view().limbs, workspace.arena);
  const auto channels = correlation.take_channels(workspace.arena);
  correlation.split(split, signal.numbers.view(), channels, 0, points);
  correlation.correlate(channels, workspace);
  const WideBuffer result(points, limbs);
  correlation.recombine(channels, 0, result.view(), points, correlation.take_scratch(workspace.arena));

  Numbers exact;
  const long bits = reference_bits(limbs);
  for (int64_t index = 0; index < points; ++index) {
    const int64_t k = index / lines;
    oracle::Complex sum;
    for (int64_t j = 0; j < length; ++j) {
      const auto term = oracle::multiply(signal.integers[j * lines + index % lines],
                                         kernel.integers[oracle::modulo(-j - k, length)], 0);
      sum = {sum.real + term.real, sum.imaginary + term.imaginary};
    }
    exact.push_back({oracle::shifted(sum.real, bits) / modulus, -bits});
    if (parts == 2) exact.push_back({oracle::shifted(sum.imaginary, bits) / modulus, -bits});
  }
  return share_of_bound({result.view(), 0, kLargestMagnitude, correlation.recombine_error()}, exact, parts);
}

TEST(Residues, CorrelationIsWithinTheErrorOfRecombiningUpToHalfTheModulus) {
  for (const int primes : {1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 16, 41}) {
    for (const int limbs : {1, 2, 3, 4, 5, primes + 1}) {
      double share = share_of_recombining(9, primes, 2, limbs, true, NttLayout::strip);
      for (const int parts : {1, 2}) {
        share = std::max({share, share_of_recombining(8, primes, parts, limbs, true),
                          share_of_recombining(24, primes, parts, limbs, false)});
      }
      EXPECT_LE(share, 1) << primes << " primes, " << limbs << " limbs";
      EXPECT_GT(share, 1.0 / 256) << primes << " primes, " << limbs << " limbs";
    }
  }
}

// A kernel of 1 at index 0 gives back the integers that the signal became, in reverse order.
TEST(Residues, SplittingMovesANumberByNearlyItsErrorAndNoMore) {
  constexpr int64_t kLength = 64;
  constexpr int kPrimes = 8;
  Random random(1);
  Workspace workspace;
  mpz_class modulus = 1;
  for (const uint64_t p : primes_below(Field49::kPrimeLimit, kLength, kPrimes)) modulus *= p;
  ResidueCorrelation correlation(kLength, kPrimes, 2, kPrimes + 2);
  const auto unit_impulse = [](const Wide& out, int64_t first, int64_t count, Arena&) {
    clear(out, count);
    if (first == 0) set_constant(out, 0.5, 0);
  };
  correlation.set_kernel(1, 1, unit_impulse, workspace);

  for (const int limbs : {1, 2, 3, 6}) {
    for (const long bits : {30, 49, 50, 77, 98, 99, 120, 147, 160, 290, 310}) {
      const WideBuffer signal(kLength, limbs);
      for (int64_t j = 0; j < kLength; ++j) {
        const double real = 0.7 * random.sign();
        set_near(signal.view() + j, real, 0.7 * uniform(random), j % 2 == 0 ? Tail::random : Tail::largest, random);
      }
      const Numbers exact = values_of(signal.view(), kLength);
      const Arena::Scope scope(workspace.arena);
      const Split split = correlation.plan_split(bits, limbs, workspace.arena);
      const auto channels = correlation.take_channels(workspace.arena);
      correlation.split(split, signal.view(), channels, 0, kLength);
      correlation.correlate(channels, workspace);
      const WideBuffer result(kLength, kPrimes + 2);
      correlation.recombine(channels, 0, result.view(), kLength, correlation.take_scratch(workspace.arena));

      const Numbers fractions = values_of(result.view(), kLength);
      double worst = 0;
      for (int64_t k = 0; k < kLength; ++k) {
        const auto moved = [&](int part) {
          const Number integer = product(fractions[2 * k + part], {modulus});
          return to_double(scaled(scaled(integer, -bits) - exact[2 * oracle::modulo(-k, kLength) + part], 49L * limbs));
        };
        worst = std::max(worst, std::hypot(moved(0), moved(1)));
      }
      EXPECT_LE(worst, split.error) << bits << " bits of " << limbs << " limbs";
      EXPECT_GT(worst, split.error / 4) << bits << " bits of " << limbs << " limbs";
    }
  }
}

}  // namespace
}  // namespace ozfft::test
