// Triple-single numbers: a sum of three floats, each about half an ulp of the one before at most, good for 72 bits.
#pragma once

#include <cstddef>
#include <cstdint>

#include "support/integers.h"
#include "support/isa.h"

namespace ozfft {

// The kernels of the paper's method take whole groups of points, so its arrays are padded with zeros.
inline constexpr int64_t kTripleGroup = 16;

// A view of an array of triple-singles, with a plane for each word. A complex array has its imaginary part behind.
struct Triples {
  float* data;
  int64_t stride;

  // The floats of a complex array. Its planes are whole cache lines, and not in the same cache sets.
  static constexpr int64_t floats(int64_t count) { return 6 * (round_up(count, kTripleGroup) + 80); }
  static Triples in(float* storage, int64_t count) { return {storage, floats(count) / 6}; }

  [[nodiscard]] float* plane(int word) const { return data + word * stride; }
  [[nodiscard]] Triples part(int index) const { return {plane(3 * index), stride}; }
  [[nodiscard]] Triples operator+(int64_t index) const { return {data + index, stride}; }
};

// How an array of complex doubles, interleaved and at any alignment, stands to its triple-singles.
struct TripleConversion {
  int exponent = 0;      // the doubles are 2^exponent times the triple-singles. Needs |exponent| <= 1500
  bool swapped = false;  // their real and imaginary parts have changed places
};

struct TripleKernels {
  // Exact where float does not underflow. It fills the last group with zeros.
  void (*load)(const std::byte* doubles, TripleConversion conversion, const Triples& out, int64_t count);
  // Divides by `divisor` on the way. A zero is stored as +0.
  void (*store)(const Triples& in, TripleConversion conversion, double divisor, std::byte* doubles, int64_t count);
  // a *= b for complex arrays, in whole groups.
  void (*multiply)(const Triples& a, const Triples& b, int64_t count);
};
OZFFT_DECLARE_KERNELS(TripleKernels);

}  // namespace ozfft
