// The SIMD steps between wide numbers and their residues.
//
// A channel is one real sequence modulo one prime. Real numbers have one for each prime. Complex numbers have two,
// Re + I Im and Re - I Im, where I^2 = -1 modulo that prime, so that a complex product is one product in each. Where
// the two are a pair of the NTT, they share one array, in which the second starts kPairTurn words after the first.
#pragma once

#include <cstdint>

#include "ntt/field49.h"
#include "wide/wide.h"

namespace ozfft {

// Turns wide numbers into integers: the first `digits` limbs, the last of them rounded with `shifter`.
struct Split {
  int digits;
  double shifter;
  const double* weights;  // [prime][part][digit]: what a digit's value of 1 is worth modulo the prime
  double error;           // how far a complex number moves, in units
};

struct ResidueBasis {
  int primes;
  int parts;
  bool paired;
  const Field49::Modulus* moduli;
  const double* inverse_roots;  // 1 / I for each prime
  Wide reciprocals;             // B / p for each prime
};

struct ResidueKernels {
  // Writes the residues of `numbers`, which it spoils, from index `first` of each channel. Each is at most 8p.
  void (*split)(const ResidueBasis& basis, const Split& split, const Wide& numbers, double* const* channels,
                int64_t first, int64_t count);
  // Sets each part of `out` to the sum of r / p over the primes, less the nearest integer. For complex numbers r is
  // twice that part's residue. Needs channels of at most p, and kRecombineScratch doubles for each of them.
  void (*recombine)(const ResidueBasis& basis, double* const* channels, int64_t first, const Wide& out, int64_t count,
                    double* scratch);
};
inline constexpr int kRecombineScratch = 8;
OZFFT_DECLARE_KERNELS(ResidueKernels);

}  // namespace ozfft
