// Every real transform along one axis, as a DFT between two diagonal factors:
//
//     y[k] = 2^doublings * Re(after[k] * sum over j of before[j] * x[j] * exp(-2 pi i j k / length)).
#pragma once

#include <cstdint>
#include <functional>

#include "problem/problem.h"
#include "problem/shape.h"

namespace ozfft {

struct Embedding {
  // weight * exp(-2 pi i power / (4 length)).
  struct Factor {
    int64_t power = 0;
    double real_weight = 1;
    double imaginary_weight = 0;
  };

  int64_t inputs;
  int64_t length;
  int64_t outputs;
  std::function<Factor(int64_t j)> before;  // empty if every factor is 1
  std::function<Factor(int64_t k)> after;
  int doublings = 0;
  int sign = -1;            // of the DFT
  bool real_output = true;  // false keeps the imaginary parts
};

// An orthogonal cosine or sine transform has the end weights of OZFFT_ORTHONORMAL. Its scale is left to the caller.
Embedding embed(RealKind kind, int64_t n, bool orthogonal);

// The last axis of an r2c (sign -1) or c2r transform of odd length.
Embedding embed_odd_real(int64_t n, int sign);

}  // namespace ozfft
