// Every real transform along one axis, as a DFT between two lists of taps.
//
// A tap ties one real number to one point of the DFT, with a factor. With w = exp(-2 pi i / length), input j at the
// point t with the factor a, and output k at the point f with the factor b,
//
//     y[k] = sum over j of x[j] * Re(a * b * (w^(t f) + mirror * w^(-t f))).
//
// This is symmetric in the two sides, so exchanging them transposes the transform.
#pragma once

#include <cstdint>
#include <functional>

#include "passes/phasor.h"
#include "problem/problem.h"

namespace ozfft {

struct Embedding {
  struct Tap {
    int64_t point;  // in [0, length)
    Phasor factor;
  };

  // The inputs or the outputs of a line. The taps of complex numbers are those of the real parts and then those of the
  // imaginary parts, and number i is at point i.
  struct Side {
    int64_t count;
    std::function<Tap(int64_t)> tap;
    bool real_factors = false;  // lets the DFT take two reals as one complex number
    int parts = 1;

    [[nodiscard]] int64_t reals() const { return count * parts; }
  };

  int64_t length;
  int64_t order;  // of the phasors: a multiple of the length
  Side in;
  Side out;
  int mirror = 0;  // +1 or -1 if the inputs are half of an even or an odd sequence. Where t = -t it counts as 0
};

// An orthogonal cosine or sine transform has the end weights of OZFFT_ORTHONORMAL. Its scale is left to the caller.
Embedding embed(RealKind kind, int64_t n, bool orthogonal);

// The last axis of an r2c (sign -1) or c2r transform of odd length.
Embedding embed_odd_real(int64_t n, int sign);

}  // namespace ozfft
