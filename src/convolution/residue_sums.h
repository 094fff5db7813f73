// The sums of a whole block by residues, to a given depth. The transforms of the taps are kept for the next block.
#pragma once

#include <cstdint>
#include <utility>

#include "convolution/block.h"
#include "convolution/cut_convolution.h"
#include "support/memo.h"

namespace ozfft {

class ResidueSums {
 public:
  // Needs taps that are not all zero. Both arguments must outlive it.
  ResidueSums(const Taps& taps, const ConvolutionGeometry& geometry) : taps_(taps), geometry_(geometry) {}

  [[nodiscard]] Offer offer(Integers entries, int64_t depth) const;

  // Builds the tables that `run` would.
  void prepare(Integers entries, int64_t depth, Workspace& workspace) const { table(cut(entries, depth), workspace); }

  // Writes the verdict of every output of the block, stores those that it proves, and returns how many reals stay open.
  int64_t run(const Block& block, int64_t depth, Workspace& workspace) const;

  [[nodiscard]] int64_t bytes() const { return tables_.bytes(); }

 private:
  [[nodiscard]] Cut cut(Integers entries, int64_t depth) const;
  const CutConvolution& table(const Cut& cut, Workspace& workspace) const;

  const Taps& taps_;
  const ConvolutionGeometry& geometry_;
  Memo<std::pair<int64_t, int>, CutConvolution> tables_;  // by the bits of the taps, and by primes
};

}  // namespace ozfft
