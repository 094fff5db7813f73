#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "grading/signal.h"

namespace ozfft::grading {

// The transform that a reference came from, as far as it is known.
struct Origin {
  std::vector<std::size_t> axes{};  // those transformed. If none is given, the last alone and all together are tried
  std::size_t n = 0;                // the number of points of one transform; 0 for the product of those axes' lengths
  long double scale = 1;            // by which the reference is already multiplied
};

// A difference of convention that accounts for nearly all of a result's error.
struct Diagnosis {
  std::string description;                  // such as "bit-reversed and scaled by 1/n"
  double residual;                          // the relative l2 error once it is undone
  std::optional<long double> lone_scale{};  // the factor, if it is the only difference
};

// The two have the same size and parts.
std::optional<Diagnosis> diagnose(const Signal& result, const Signal& reference, const Origin& origin);

}  // namespace ozfft::grading
