// Correctly rounded transforms that the library does not offer: in half, bfloat16 or integers, or times any factor.
#pragma once

#include <string>

#include "cli/transform.h"

namespace ozfft::cli {

// The exact quotient of two doubles.
struct Scale {
  double numerator = 1;
  double denominator = 1;

  // A number, such as 0.25, or a fraction, such as 1/1000. Throws Failure unless it is finite and not zero.
  static Scale parse(const std::string& text);
};

// The exact transform, times the scale, rounded once to the format. Throws Failure.
Signal apply_scaled_transform(const Transform& transform, Signal input, const Format& format, Scale scale = {});

}  // namespace ozfft::cli
