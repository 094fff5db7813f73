// Residues modulo the paper's two 31-bit primes, which travel together.
//
// Every number that the paper transforms is transformed modulo both, so a word holds both residues and one stage over
// it makes two 32-bit NTTs. By the Chinese remainder theorem that is one transform modulo the product of the primes.
// A vector register then has as many words as doubles, and the butterflies fill it whatever its width.
#pragma once

#include <cstdint>

#include "ntt/kernels.h"
#include "support/isa.h"

namespace ozfft {

struct Field32 {
  static constexpr int kPrimes = 2;
  static constexpr bool kHasOddRadices = false;
  static constexpr uint32_t kFirstPrime = 2130706433;   // 127 * 2^24 + 1
  static constexpr uint32_t kSecondPrime = 2113929217;  // 63 * 2^25 + 1
  static constexpr uint64_t kProduct = uint64_t{kFirstPrime} * kSecondPrime;

  // The greatest common divisor of the primes less one. Every length divides it.
  static constexpr int64_t kLongest = int64_t{1} << 24;

  // The residue modulo the first prime in the low half, and modulo the second in the high half, each in [0, p).
  using Word = uint64_t;

  // A constant factor w, with floor(w 2^32 / p) for Shoup's product.
  struct Twiddle {
    Word value;
    Word quotient;
  };

  // The primes are fixed, so the butterflies need be told nothing.
  struct Modulus {};
  static Modulus modulus(uint64_t /*product*/) { return {}; }

  static constexpr Word pair(uint64_t low, uint64_t high) { return low | high << 32; }

  static constexpr Twiddle twiddle_of_residues(uint64_t low, uint64_t high) {
    return {pair(low, high), pair((low << 32) / kFirstPrime, (high << 32) / kSecondPrime)};
  }

  static constexpr Twiddle twiddle(uint64_t value, uint64_t /*product*/ = kProduct) {
    return twiddle_of_residues(value % kFirstPrime, value % kSecondPrime);
  }

  // The number below kProduct that has these residues.
  static uint64_t combine(uint64_t low, uint64_t high);

  // A number that is a primitive root of unity modulo each prime. Needs an order that divides kLongest.
  static uint64_t root(int64_t order);
};

OZFFT_DECLARE_KERNELS(NttKernels<Field32>);

}  // namespace ozfft
