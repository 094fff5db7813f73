// Zeros that follow from a symmetry of the input. They need no precision, which matters when the input's exponents span
// hundreds of bits.
#pragma once

#include "problem/shape.h"
#include "rounding/attempt.h"

namespace ozfft {

// Stores the outputs of one DFT that are zero because its input is real, imaginary, Hermitian, anti-Hermitian or
// periodic, or those of an r2r transform whose input is even or odd along an axis.
void settle_symmetric_zeros(Attempt& attempt, const Shape& shape, const DenseInput& input);

}  // namespace ozfft
