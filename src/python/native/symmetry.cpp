#include "python/native/symmetry.h"

#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <limits>
#include <stdexcept>

namespace ozfft::python {
namespace {

// Works on bytes, so that the padding of a long double is copied, and no flush-to-zero mode takes a subnormal for 0.
template <class Real>
void copy_conjugate(const std::byte* from, std::byte* to) {
  constexpr std::size_t value_bytes = std::numeric_limits<Real>::digits == 64 ? 10 : sizeof(Real);
  constexpr std::size_t sign_byte = std::endian::native == std::endian::little ? value_bytes - 1 : 0;
  static constexpr std::array<std::byte, value_bytes> zero{};
  Real imaginary;
  std::memcpy(&imaginary, from + sizeof(Real), sizeof(Real));
  const bool keeps_sign = std::isnan(imaginary) || std::memcmp(from + sizeof(Real), zero.data(), value_bytes) == 0;
  const std::byte sign = from[sizeof(Real) + sign_byte] ^ (keeps_sign ? std::byte{0} : std::byte{0x80});
  std::memmove(to, from, 2 * sizeof(Real));
  to[sizeof(Real) + sign_byte] = sign;
}

// Copies conjugates from bin k: to bin -k if `mirror`, and otherwise onto itself.
template <class Real>
struct Conjugation {
  const Problem& problem;
  bool mirror;

  // Runs over the dimensions from number `level` on, and then over the last axis.
  void run(std::size_t level, const std::byte* from, std::byte* to) const {
    if (level == problem.dimensions.size()) return run_last_axis(from, to);
    if (level == problem.rank - 1) return run(level + 1, from, to);
    const auto [length, stride] = extent(level);
    const bool reflects = mirror && level < problem.rank;
    for (std::ptrdiff_t k = 0; k < length; ++k) {
      run(level + 1, from + k * stride, to + (reflects && k > 0 ? length - k : k) * stride);
    }
  }

  void run_last_axis(const std::byte* from, std::byte* to) const {
    const auto [length, stride] = extent(problem.rank - 1);
    if (mirror) {
      for (std::ptrdiff_t k = 1; 2 * k < length; ++k)
        copy_conjugate<Real>(from + k * stride, to + (length - k) * stride);
    } else {
      for (std::ptrdiff_t k = 0; 2 * k <= length; ++k) copy_conjugate<Real>(from + k * stride, to + k * stride);
    }
  }

  // A length, and a stride in bytes.
  [[nodiscard]] std::array<std::ptrdiff_t, 2> extent(std::size_t level) const {
    const Dimension& dimension = problem.dimensions[level];
    return {dimension.length, dimension.out_stride * std::ptrdiff_t{sizeof(Real)}};
  }
};

void conjugate(const Problem& problem, std::byte* spectrum, bool mirror) {
  switch (problem.format) {
    case Format::float32: return Conjugation<float>{problem, mirror}.run(0, spectrum, spectrum);
    case Format::float64: return Conjugation<double>{problem, mirror}.run(0, spectrum, spectrum);
    case Format::long_double: return Conjugation<long double>{problem, mirror}.run(0, spectrum, spectrum);
    case Format::double_double: break;
  }
  throw std::invalid_argument("a spectrum of double-doubles cannot be conjugated");
}

}  // namespace

void conjugate_half_spectrum(const Problem& problem, std::byte* spectrum) { conjugate(problem, spectrum, false); }

void complete_spectrum(const Problem& problem, std::byte* spectrum) { conjugate(problem, spectrum, true); }

}  // namespace ozfft::python
