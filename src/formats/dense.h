// Dense arrays of any format, and how they become wide numbers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "formats/format.h"
#include "formats/native.h"
#include "support/workspace.h"

namespace ozfft {

// `points` numbers in a row, each of `parts` reals.
template <class Byte>
struct DenseArray {
  const Format* format;
  Byte* data;
  int64_t points;
  int parts;

  [[nodiscard]] int64_t reals() const { return points * parts; }
  [[nodiscard]] Byte* real(int64_t index) const { return data + static_cast<size_t>(index) * format->bytes; }
  [[nodiscard]] DenseArray slice(int64_t first, int64_t count) const {
    return {format, real(first * parts), count, parts};
  }
};
using DenseInput = DenseArray<const std::byte>;
using DenseOutput = DenseArray<std::byte>;

// The vector kernels of a format, or null.
const NativeKernels* native_kernels(const Format& format);

// The same, if they can load wide numbers of this exponent and limbs.
const NativeKernels* native_kernels(const Format& format, int64_t exponent, int limbs);

// An exponent with every real below 2^exponent, kNoExponent if all are zero, or nothing if one is not finite.
std::optional<int64_t> top_exponent(const DenseInput& input, Workspace& workspace);

// An exponent with every real a multiple of 2^exponent. Needs finite input that is not all zero.
int64_t quantum_exponent(const DenseInput& input, Workspace& workspace);

// Those of the wanted relations that every point of `a` has to the same point of `b` or, if `reversed`, to the one as
// far from its end. Needs finite arrays of one size. It stops soon after the last has failed.
Relations relate(const DenseInput& a, const DenseInput& b, bool reversed, Relations wanted);

// Sets the first input.parts parts of `out` to input * 2^-exponent. Needs moduli of at most 1 after that. It is exact
// for multiples of a unit, and within load_error otherwise.
void load_wide(const DenseInput& input, int64_t exponent, const Wide& out);
double load_error(const Format& format, int64_t exponent, int limbs);

}  // namespace ozfft
