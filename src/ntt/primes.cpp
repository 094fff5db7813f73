#include "ntt/primes.h"

#include <algorithm>
#include <array>

#include "support/contract.h"
#include "support/error.h"
#include "support/integers.h"

namespace ozfft {
namespace {

// No composite below 2^64 is a strong probable prime to all of these bases (Sorenson and Webster).
constexpr std::array<uint64_t, 12> kSmallPrimes = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};

bool is_strong_probable_prime(uint64_t n, uint64_t base) {
  const int twos = std::countr_zero(n - 1);
  uint64_t x = power_mod(base, (n - 1) >> twos, n);
  if (x == 1) return true;
  for (int step = 0; step < twos; ++step, x = multiply_mod(x, x, n)) {
    if (x == n - 1) return true;
  }
  return false;
}

}  // namespace

uint64_t power_mod(uint64_t base, uint64_t exponent, uint64_t p) {
  uint64_t result = 1;
  for (; exponent != 0; exponent /= 2, base = multiply_mod(base, base, p)) {
    if (exponent % 2 == 1) result = multiply_mod(result, base, p);
  }
  return result;
}

bool is_prime(uint64_t n) {
  for (const uint64_t prime : kSmallPrimes) {
    if (n % prime == 0) return n == prime;
  }
  return n > 1 && std::all_of(kSmallPrimes.begin(), kSmallPrimes.end(),
                              [n](uint64_t base) { return is_strong_probable_prime(n, base); });
}

std::vector<uint64_t> primes_below(uint64_t limit, int64_t order, int count) {
  const auto step = static_cast<uint64_t>(order);
  std::vector<uint64_t> primes;
  for (uint64_t p = (limit - 2) / step * step + 1; std::ssize(primes) < count; p -= step) {
    if (p < limit / 4 * 3) {
      throw Error(Status::precision_limit, "precision limit: there are not %d primes for an NTT of length %lld", count,
                  static_cast<long long>(order));
    }
    if (is_prime(p)) primes.push_back(p);
  }
  return primes;
}

uint64_t root_of_unity(int64_t order, uint64_t p) {
  const auto n = static_cast<uint64_t>(order);
  OZFFT_NEEDS(order > 0 && (p - 1) % n == 0 && rough_part(order, 7) == 1);
  for (uint64_t candidate = 2;; ++candidate) {
    const uint64_t root = power_mod(candidate, (p - 1) / n, p);
    const auto lacks = [&](uint64_t factor) { return n % factor == 0 && power_mod(root, n / factor, p) == 1; };
    if (!lacks(2) && !lacks(3) && !lacks(5) && !lacks(7)) return root;
  }
}

}  // namespace ozfft
