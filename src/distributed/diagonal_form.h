// Every transform along one axis, as a DFT between two diagonal factors. That does more arithmetic than the serial
// passes, but moves no number, so it suits a line that is spread over the ranks. A real output is the real part of
//
//     y[k] = 2^doublings * after[k] * sum over j of before[j] * x[j] * exp(sign 2 pi i j k / length).
#pragma once

#include <cstdint>
#include <functional>

#include "problem/problem.h"
#include "problem/shape.h"

namespace ozfft {

struct DiagonalForm {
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
  int sign = -1;
};

// With the end weights of OZFFT_ORTHONORMAL, but with no scale.
DiagonalForm diagonal_form(const Problem& problem, size_t axis);

}  // namespace ozfft
