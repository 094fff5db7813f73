#include "paper/field32.h"

#include "ntt/ntt_definitions.h"
#include "ntt/primes.h"
#include "support/contract.h"

namespace ozfft {

uint64_t Field32::combine(uint64_t low, uint64_t high) {
  const uint64_t difference = (high + 2 * uint64_t{kSecondPrime} - low) % kSecondPrime;
  return low + difference * inverse_mod(kFirstPrime, kSecondPrime) % kSecondPrime * kFirstPrime;
}

uint64_t Field32::root(int64_t order) {
  OZFFT_NEEDS(order > 0 && kLongest % order == 0);
  return combine(root_of_unity(order, kFirstPrime), root_of_unity(order, kSecondPrime));
}

template class Ntt<Field32>;

}  // namespace ozfft
