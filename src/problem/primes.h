// The prime factors of a length.
#pragma once

#include <cstdint>

namespace ozfft {

// Calls visit(prime) for each prime factor of n >= 1, from the least, as often as it divides n.
template <class Visit>
void for_each_prime_factor(int64_t n, Visit visit) {
  for (int64_t factor = 2; n > 1; factor += factor == 2 ? 1 : 2) {
    if (factor * factor > n) factor = n;
    for (; n % factor == 0; n /= factor) visit(factor);
  }
}

}  // namespace ozfft
