// What each transform is: the one place where the oracle knows one kind from another.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace ozfft::oracle {

enum class Kind { dft, r2c, c2r, r2r };

// In the order of FFTW's constants.
enum class R2r { r2hc, hc2r, dht, redft00, redft01, redft10, redft11, rodft00, rodft01, rodft10, rodft11 };
inline constexpr int r2r_kind_count = 11;

// One transform of a dense row-major array, with complex numbers interleaved. Rank 0 is a copy.
struct Transform {
  Kind kind = Kind::dft;
  std::vector<long> shape{};     // for r2c and c2r, that of the real array
  int sign = -1;                 // for Kind::dft only
  std::vector<R2r> r2r_kinds{};  // for Kind::r2r only, one an axis
  bool normalize = false;
  bool orthonormal = false;  // as SciPy's norm="ortho"

  // Real numbers to an element.
  int input_parts() const { return kind == Kind::dft || kind == Kind::c2r ? 2 : 1; }
  int output_parts() const { return kind == Kind::dft || kind == Kind::r2c ? 2 : 1; }

  std::vector<long> input_shape() const;
  std::vector<long> output_shape() const;

  // Real numbers in the whole array.
  std::size_t input_size() const;
  std::size_t output_size() const;

  // The product of the logical sizes if normalised or orthonormal, and otherwise 1. The axes of an orthonormal
  // transform each have a factor of the root of their logical size, which leaves one over that root.
  unsigned long divisor() const;

  // Whether this real number of the input is the imaginary part of a self-conjugate bin, which c2r does not read.
  bool ignores_input(std::size_t index) const;
};

std::size_t element_count(const std::vector<long>& shape);
std::string describe(const std::vector<long>& shape);
std::string describe(const Transform& transform);

// A Gaussian integer of modulus at most 2, times the square root of the radicand.
struct Weight {
  int real = 1;
  int imaginary = 0;
  long radicand = 1;
};

// index -> slope * index + offset.
struct Progression {
  long slope = 1;
  long offset = 0;

  long operator()(long index) const { return slope * index + offset; }
};

// Every kind acts along each axis as
//
//   y[k] = output_weights[k] * (sum over j of input_weights[j] * x[j] * exp(2 pi i time(j) frequency(k) / period)),
//
// of which an r2r axis keeps only the real part. c2r keeps the real part once, after its last axis.
struct Axis {
  long period = 1;
  Progression time{};
  Progression frequency{};
  std::vector<Weight> input_weights{};
  std::vector<Weight> output_weights{};
  bool keeps_real_part = false;
};

std::vector<Axis> axes_of(const Transform& transform);

}  // namespace ozfft::oracle
