// Where the elements of a problem's input and output lie, relative to the pointers that an execution is given.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "problem/problem.h"

namespace ozfft::api {

// A loop over an array, with a stride in real numbers.
struct Extent {
  int64_t n = 1;
  int64_t stride = 0;
};

// The input or the output. Its real and imaginary parts have the same extents. Those with n = 1 are left out.
struct Side {
  bool complex = false;
  std::vector<Extent> axes;
  std::vector<Extent> batch;
};

struct Layout {
  const Format* format = nullptr;
  Side in;
  Side out;
  bool empty = false;  // a batch of no transforms, whose sides have no extents
};

// Each throws unless both sides' counts and spans are within 2^60 bytes. A few such can then be added without overflow.
Layout layout_of(const Problem& problem);
Layout layout_of(const ConvolutionProblem& problem);

// a * b. Throws if that is beyond 2^60 in magnitude, naming `what` as the cause.
int64_t checked_product(int64_t a, int64_t b, const char* what);

// Writes NaN to every element of each output array that is not null. Never allocates.
void fill_outputs_with_nan(const Layout& layout, const Arrays& arrays);

}  // namespace ozfft::api
