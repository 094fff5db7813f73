// The SIMD steps between wide numbers and their residues.
//
// A channel is one real sequence modulo one prime. Real numbers have one for each prime. Complex numbers have two,
// Re + I Im and Re - I Im, where I^2 = -1 modulo that prime, so that a complex product is one product in each. Where
// the numbers are a strip, the two share one array, in which they take turns of kStripLines words.
#pragma once

#include <cstdint>

#include "ntt/field49.h"
#include "wide/wide.h"

namespace ozfft {

// Turns wide numbers into integers: the first `digits` limbs, of which the last keeps `last_bits` bits after its point.
struct Split {
  int digits;
  int last_bits;          // at most 50
  const double* weights;  // [prime][part]: what that part is multiplied by. Null stands for 1 and I
  double error;           // how far a complex number moves, in units
};

struct ResidueBasis {
  int primes;
  int parts;
  bool strips;
  const Field49::Modulus* moduli;
  const double* roots;  // I for each prime
  Wide reciprocals;     // the limbs of B / p for each prime, each over B
};

struct ResidueKernels {
  // Writes the residues of `numbers`, which it spoils, from index `first` of each channel. Each is at most 2p.
  void (*split)(const ResidueBasis& basis, const Split& split, const Wide& numbers, double* const* channels,
                int64_t first, int64_t count);
  // Sets each part of `out` to the sum of r / p over the primes, less the nearest integer. For complex numbers r is
  // twice that part's residue. Needs channels of at most 8p, and kRecombineScratch doubles for each of them.
  void (*recombine)(const ResidueBasis& basis, double* const* channels, int64_t first, const Wide& out, int64_t count,
                    double* scratch);
};
inline constexpr int kRecombineScratch = 32;
OZFFT_DECLARE_KERNELS(ResidueKernels);

}  // namespace ozfft
