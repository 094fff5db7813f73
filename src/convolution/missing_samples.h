// OZFFT_LOCAL_NAN: a block is convolved with zeros in place of its entries that are not finite, and the outputs whose
// sums hold one are then made NaN. As in a direct sum, a tap of zero does not hide such an entry.
#pragma once

#include <cstdint>

#include "convolution/geometry.h"
#include "formats/dense.h"

namespace ozfft {

class MissingSamples {
 public:
  // Stores zero in each real of the block's entries that is not finite.
  MissingSamples(const ConvolutionGeometry& geometry, int64_t lead, const DenseOutput& entries, Workspace& workspace);

  // Stores NaN in every part of the block's outputs that they reach.
  void spoil(const DenseOutput& out) const;

 private:
  int64_t* reach_;  // not zero for an output that is spoiled
};

}  // namespace ozfft
