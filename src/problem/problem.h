// What every planner lowers its arguments to. Strides count the format's real numbers, never bytes or complex pairs.
#pragma once

#include <cstdint>
#include <vector>

#include "formats/format.h"

namespace ozfft {

enum class Kind { complex, real_to_complex, complex_to_real, real_to_real };

constexpr bool is_half_spectrum(Kind kind) { return kind == Kind::real_to_complex || kind == Kind::complex_to_real; }

// The values of ozfft_r2r_kind.
enum class RealKind { r2hc, hc2r, dht, redft00, redft01, redft10, redft11, rodft00, rodft01, rodft10, rodft11 };

struct Dimension {
  int64_t n = 1;
  int64_t in_stride = 0;
  int64_t out_stride = 0;
};

struct Problem {
  const Format* format = nullptr;  // which also says in which direction the outputs are rounded
  Kind kind = Kind::complex;
  int sign = -1;  // of the exponent: -1 for real_to_complex, +1 for complex_to_real, unused for real_to_real
  // Transformed axes, each with n >= 1. The complex side of a real transform holds n / 2 + 1 along the last.
  std::vector<Dimension> axes;
  std::vector<RealKind> real_kinds;  // one for each axis of a real_to_real problem
  std::vector<Dimension> batch;      // loops around the transform, each with n >= 0
  bool normalize = false;
  bool orthonormal = false;  // never together with `normalize`
  bool shortcut = false;
  int threads = 1;
};

// The values of ozfft_convolve_mode.
enum class ConvolutionMode { full, same, valid, cyclic };

// All arrays are dense and row-major, and complex ones are interleaved.
struct ConvolutionProblem {
  const Format* format = nullptr;
  bool complex = false;
  std::vector<int64_t> signal_shape;
  std::vector<int64_t> kernel_shape;
  const void* kernel = nullptr;  // read while planning only
  ConvolutionMode mode = ConvolutionMode::full;
  bool local_nan = false;  // only the outputs whose sums hold a NaN or an infinity are NaN
  int threads = 1;
};

// The arrays of one execution, at any alignment. The imaginary part of a real array is null.
struct Arrays {
  const void* in_real = nullptr;
  const void* in_imaginary = nullptr;
  void* out_real = nullptr;
  void* out_imaginary = nullptr;
};

// How the outputs of one execution lie against its inputs.
enum class Placement {
  independent,  // no transform of the batch writes where another one reads: out of place, or plainly in place
  entangled,    // in place with another layout, such as a transpose: every input is read before any output is written
};

}  // namespace ozfft
