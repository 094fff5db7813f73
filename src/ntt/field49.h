// Residues modulo a prime just under 2^49, as signed integers held in doubles.
#pragma once

#include <cstdint>

#include "ntt/kernels.h"
#include "support/isa.h"

namespace ozfft {

struct Field49 {
  using Word = double;
  using Twiddle = double;
  struct Modulus {
    double p;
    double reciprocal;
  };

  static constexpr int kPrimes = 1;
  static constexpr bool kHasOddRadices = true;

  // Every prime is below this, (29/32) 2^49, which is what the ranges in field49_lanes.h need.
  static constexpr uint64_t kPrimeLimit = uint64_t{29} << 44;

  static Modulus modulus(uint64_t p) { return {static_cast<double>(p), 1 / static_cast<double>(p)}; }

  // Needs value < p. Returns |twiddle| < p / 2.
  static Twiddle twiddle(uint64_t value, uint64_t p) {
    return static_cast<double>(static_cast<int64_t>(value - (value > p / 2 ? p : 0)));
  }
};

OZFFT_DECLARE_KERNELS(NttKernels<Field49>);

}  // namespace ozfft
