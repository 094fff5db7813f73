// The step between the DFT of a real line's pairs and its own spectrum, as half_length_pass.h defines it.
#pragma once

#include <cstdint>

#include "support/isa.h"
#include "wide/wide.h"

namespace ozfft {

struct Untangling {
  Wide factors;  // t / 4, for 0 <= k <= half / 2
  int64_t half;
  bool to_spectrum;

  [[nodiscard]] int64_t inputs() const { return to_spectrum ? half : half + 1; }
  [[nodiscard]] int64_t outputs() const { return to_spectrum ? half + 1 : half; }
};

struct UntangleKernels {
  // Makes outputs k and half - k of each row, for first <= k < end. Needs inputs of at most kLargestMagnitude.
  void (*untangle)(const Untangling& step, const Wide& in, const Wide& out, int64_t rows, int64_t first, int64_t end);
};
OZFFT_DECLARE_KERNELS(UntangleKernels);

}  // namespace ozfft
