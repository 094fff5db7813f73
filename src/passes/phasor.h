// The constants of a real transform, as exact expressions that can be evaluated at any precision.
#pragma once

#include <cstdint>

namespace ozfft {

// (real + i imaginary) * exp(-2 pi i power / order), for an order that its user knows. The two weights are small
// multiples of a power of two, so that products are exact.
struct Phasor {
  int64_t power = 0;
  double real = 1;
  double imaginary = 0;
};

constexpr Phasor operator*(const Phasor& a, const Phasor& b) {
  return {a.power + b.power, a.real * b.real - a.imaginary * b.imaginary, a.real * b.imaginary + a.imaginary * b.real};
}

constexpr Phasor weight(double real, double imaginary = 0) { return {0, real, imaginary}; }

}  // namespace ozfft
