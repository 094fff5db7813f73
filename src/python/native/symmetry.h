// What the forward transform of real data gives for free: the backward one, and the other half of the spectrum.
#pragma once

#include "python/native/plan.h"

namespace ozfft::python {

// Both take the output of a problem of Kind::r2c. They change signs alone, and none of a zero or a NaN. So the results
// are correctly rounded if the rounding is to nearest or toward zero, and they are the library's bit for bit.

// Turns the half spectrum into that of the backward transform.
void conjugate_half_spectrum(const Problem& problem, std::byte* spectrum);

// Fills in the rest of the last axis, for which the array must have room: bin -k is the conjugate of bin k.
void complete_spectrum(const Problem& problem, std::byte* spectrum);

}  // namespace ozfft::python
