// The outputs that a symmetry of the input makes zero.
#pragma once

#include <cstdint>
#include <span>

#include "problem/shape.h"
#include "rounding/attempt.h"
#include "rounding/symmetry.h"

namespace ozfft {

// A row-major box of one transform's outputs: where it starts along each axis, and how many points it has there.
struct OutputBox {
  std::span<const int64_t> starts;  // empty for zeros
  std::span<const int64_t> counts;
};

// Closes those zeros in an attempt that holds the box.
void close_symmetric_zeros(Attempt& attempt, const Shape& shape, const Symmetries& symmetries, const OutputBox& box);

// Finds the symmetries of one transform's finite input, and closes their zeros.
void settle_symmetric_zeros(Attempt& attempt, const Shape& shape, const DenseInput& input);

}  // namespace ozfft
