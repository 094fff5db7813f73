// The section on what OZFFT_ORTHONORMAL and the directions cost.
#pragma once

#include <vector>

#include "comparison.h"

namespace ozfft::bench {

std::vector<Comparison> rounding_flags();

}  // namespace ozfft::bench
