#pragma once

#include <cstddef>

#include "cli/numbers.h"

namespace ozfft::cli {

struct Transform {
  bool inverse = false;  // backward, and divided by n
  bool real = false;     // n real samples on one side, and n/2 + 1 bins on the other
  std::size_t n = 0;
};

// The correctly rounded result. `input` has the size and the parts that the transform takes. Throws Failure.
Signal apply_transform(const Transform& transform, Signal input);

}  // namespace ozfft::cli
