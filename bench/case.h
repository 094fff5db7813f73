// One thing to time, and the short syntax that names it in tables and on the command line.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "oracle/format.h"

namespace ozfft::bench {

enum class Kind { complex, r2c, c2r, dct, convolution };
enum class Method { ozaki, shortcut, sliced, fftw, arb };
enum class Format { binary32, binary64, long_double, binary128, double_double, mpfr };

// Every case is out of place, on dense arrays. A convolution is the full one of two real arrays of the same length.
struct Case {
  Kind kind = Kind::complex;
  std::vector<int> shape{};
  int batch = 1;
  Method method = Method::ozaki;
  Format format = Format::binary64;
  int mpfr_bits = 0;
  std::string signal = "random";
  unsigned flag = 0;  // a planner flag for the scaling or the direction
  int threads = 1;
  bool after_random = false;  // each timed execution follows one on random input

  bool operator==(const Case& other) const = default;

  int rank() const { return static_cast<int>(shape.size()); }
  bool is_peer() const { return method == Method::fftw || method == Method::arb; }
  bool is_one_line() const { return rank() == 1 && batch == 1; }
  bool is_one_complex_line() const { return is_one_line() && kind == Kind::complex; }
  bool has_complex_input() const { return kind == Kind::complex || kind == Kind::c2r; }
  bool has_complex_output() const { return kind == Kind::complex || kind == Kind::r2c; }
  oracle::Format layout() const;

  // These count the whole batch. The last two count real numbers.
  std::size_t points() const;
  std::size_t input_size() const;
  std::size_t output_size() const;
};

extern const char* const case_syntax;

// Reads words that are separated by spaces. A later word overrides an earlier one. Throws std::invalid_argument.
Case parse_case(const std::string& words);

// The shortest words that parse to the case.
std::string describe(const Case& job);

}  // namespace ozfft::bench
