// Direct sums for the outputs that a block left open, each on a scale of its own.
//
// Such an output is far below the others of its block, as in the tail of a distribution, or it cancels, or it is nearly
// a tie. Its sum takes the terms that reach its own last place, and all of them only if that does not prove it.
#pragma once

#include <cstdint>

#include "convolution/block.h"
#include "convolution/magnitudes.h"
#include "support/memo.h"

namespace ozfft {

class SingleSums {
 public:
  // Needs taps that are not all zero. Both arguments must outlive it.
  SingleSums(const Taps& taps, const ConvolutionGeometry& geometry) : taps_(taps), geometry_(geometry) {}

  // Proves every open output of the block, and returns true, unless that would cost more than about `budget`.
  bool settle(const Block& whole, double budget, Workspace& workspace) const;

  [[nodiscard]] int64_t bytes() const { return chunks_.bytes(); }

 private:
  const Taps& taps_;
  const ConvolutionGeometry& geometry_;
  Memo<int, TapChunks> chunks_;  // just one, which most plans never need
};

}  // namespace ozfft
