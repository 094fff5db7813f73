// The work on arrays, none of which needs the interpreter. It throws Failure or std::invalid_argument.
#pragma once

#include <ozfft.h>

#include <span>

#include "python/native/plan.h"

namespace ozfft::python {

// Transforms `in` along `axes`, and takes its other axes for a batch. Strides must be whole real numbers.
//
// The two arrays have the same shape, except that a half spectrum has n / 2 + 1 bins along the last of `axes`.
// Kind::forward and Kind::backward also take real input, unless the rounding is up or down, and then give the whole
// spectrum or the half, as `out` has room. Cosine and sine transforms also take complex input, part by part.
void transform(Format format, Kind kind, const RealKinds& real_kinds, const Array& in, const Array& out,
               std::span<const int> axes, unsigned flags, int threads);

// The three arrays are dense, row-major, apart from `out`, and all real or all complex.
void convolve(Format format, ozfft_convolve_mode mode, const Array& signal, const Array& kernel, const Array& out,
              unsigned flags, int threads);

}  // namespace ozfft::python
