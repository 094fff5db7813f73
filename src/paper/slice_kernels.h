// The pointwise steps of the paper's convolution, in float and 32-bit integers. Counts are whole groups.
#pragma once

#include <cstdint>

#include "paper/field32.h"
#include "paper/triple_single.h"
#include "support/isa.h"

namespace ozfft {

// Two spectra to multiply. The kernel's carries a factor of 2^32, which Montgomery's product removes.
struct SpectrumPair {
  const Field32::Word* signal;
  const Field32::Word* kernel;
};

struct SliceKernels {
  using Word = Field32::Word;

  // The largest absolute value of a leading word.
  float (*largest)(const Triples& numbers, int64_t count);
  // Takes from each number a multiple of 2^exponent near its leading word, and writes the residues of the multiplier.
  // Returns the largest leading word that is left. Needs leading words of at most 2^(exponent + 24).
  float (*cut)(const Triples& numbers, int exponent, Word* residues, int64_t count);
  // out = in * factor.
  void (*scale)(const Word* in, const Field32::Twiddle& factor, Word* out, int64_t count);
  // out[i] = the sum over the pairs of signal[i] * kernel[i], for begin <= i < end.
  void (*sum_products)(const SpectrumPair* pairs, int pair_count, Word* out, int64_t begin, int64_t end);
  // sum += z * unit, where z is the integer nearest zero that has these residues. `unit` is a signed power of two.
  void (*recombine)(const Word* residues, float unit, const Triples& sum, int64_t count);
};
OZFFT_DECLARE_KERNELS(SliceKernels);

}  // namespace ozfft
