// One output of DFTs of length 4, which takes no product.
#pragma once

#include <array>
#include <cstdint>

#include "support/isa.h"
#include "wide/wide.h"

namespace ozfft {

struct QuarterSumKernels {
  // out = the sum of terms[a] (-i)^(a k). Needs a result of modulus at most 1.01, and k >= 0.
  //
  // Only last limbs are rounded: two sums below 2 and their sum below 4, by 1/4 of a unit in all. That is less than
  // product_error.
  void (*sum)(const std::array<Wide, 4>& terms, int k, const Wide& out, int64_t count);
};
OZFFT_DECLARE_KERNELS(QuarterSumKernels);

}  // namespace ozfft
