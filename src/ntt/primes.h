// Scalar arithmetic modulo a prime, for building tables.
#pragma once

#include <cstdint>
#include <vector>

#include "support/contract.h"

namespace ozfft {

uint64_t power_mod(uint64_t base, uint64_t exponent, uint64_t p);

// Needs a prime p that does not divide a.
inline uint64_t inverse_mod(uint64_t a, uint64_t p) {
  OZFFT_NEEDS(a % p != 0);
  return power_mod(a, p - 2, p);
}

// Exact for every n below 2^64.
bool is_prime(uint64_t n);

// The `count` largest primes below `limit` that are 1 modulo `order`, in descending order. Throws if they would fall
// below limit * 3 / 4.
std::vector<uint64_t> primes_below(uint64_t limit, int64_t order, int count);

// A primitive root of unity. Needs an order that divides p - 1 and has no prime factor above 7.
uint64_t root_of_unity(int64_t order, uint64_t p);

}  // namespace ozfft
