// What the proofs need to know of a transform, apart from how it is computed.
#pragma once

#include <cstdint>
#include <vector>

#include "problem/problem.h"

namespace ozfft {

// The outputs along one axis. Output k is a sum of the inputs times harmonics of one frequency, an integer modulo
// `modulus`, and the sort says which output each frequency belongs to.
struct Harmonics {
  enum class Sort {
    all,          // frequency k
    half,         // the same, for k <= modulus / 2. The others are conjugates, with every axis negated
    halfcomplex,  // cosines of frequency k <= modulus / 2, then sines
    cosines,      // cos(2 pi (2j + time_offset) (2k + frequency_offset) / modulus)
    sines,
  };

  Sort sort;
  int64_t count;
  int64_t modulus;
  int time_offset = 0;
  int frequency_offset = 0;
  // In an orthonormal transform, whether an input at an end counts sqrt(2) times (types I and III), and whether an
  // output at an end is divided by sqrt(2) (types I and II). The ends are the points on an axis of symmetry.
  bool weights_inputs = false;
  bool weights_outputs = false;

  [[nodiscard]] bool is_reflected() const { return sort == Sort::cosines || sort == Sort::sines; }
  [[nodiscard]] int64_t frequency(int64_t k) const { return is_reflected() ? 2 * k + frequency_offset : k; }
};

// A dense, row-major array of real or complex numbers.
struct Extent {
  std::vector<int64_t> counts;
  int64_t points = 1;
  int parts = 2;

  [[nodiscard]] int64_t reals() const { return points * parts; }
};

struct Shape {
  Extent input;
  Extent output;
  std::vector<Harmonics> axes;
  std::vector<int64_t> odd_primes;  // those that divide a modulus
  int sign = -1;

  // Every output is multiplied by sqrt(radicand) / (odd_divisor * 2^divisor_twos). The radicand has no square factor,
  // and divides that divisor.
  int64_t radicand = 1;
  int64_t odd_divisor = 1;
  int64_t divisor_twos = 0;

  // Whether it is a DFT, whose lengths are the moduli, rather than a product of real transforms.
  [[nodiscard]] bool is_fourier() const { return input.parts == 2 || output.parts == 2; }

  [[nodiscard]] bool weights_inputs() const {
    for (const Harmonics& axis : axes) {
      if (axis.weights_inputs) return true;
    }
    return false;
  }
};

// Throws if the transform is too large.
Shape shape_of(const Problem& problem);

Harmonics harmonics_of(RealKind kind, int64_t n);

// The length of the equivalent DFT, by which OZFFT_NORMALIZE divides.
int64_t logical_length(RealKind kind, int64_t n);

}  // namespace ozfft
