// What the native code knows of a NumPy array.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace ozfft::python {

enum class Format : std::uint8_t { float32, float64, long_double, double_double };

// The size of one real number.
constexpr std::ptrdiff_t real_bytes(Format format) {
  switch (format) {
    case Format::float32: return sizeof(float);
    case Format::float64: return sizeof(double);
    case Format::long_double: return sizeof(long double);
    case Format::double_double: return 2 * sizeof(double);
  }
  return 0;
}

// A view of real or complex numbers in the machine's byte order, at any alignment. Strides are in bytes.
struct Array {
  std::byte* data;
  std::ptrdiff_t element_bytes;
  std::span<const std::ptrdiff_t> shape;
  std::span<const std::ptrdiff_t> strides;

  [[nodiscard]] bool is_complex(Format format) const { return element_bytes == 2 * real_bytes(format); }
};

}  // namespace ozfft::python
