// Proves the outputs of a block at the cost that they need, however small its smallest entry or tap may be.
//
// A rung is a method and a depth. The first takes a few more bits than the format has, which proves nearly every output
// of most blocks. What it leaves open gets a single sum each, after long tails have been tilted, or the block goes on
// to a deeper rung if that is cheaper. The last rung is exact, and leaves nothing open.
#pragma once

#include <cstdint>

#include "convolution/block.h"
#include "convolution/residue_sums.h"
#include "convolution/single_sums.h"
#include "convolution/tap_sums.h"

namespace ozfft {

class BlockSolver {
 public:
  // Needs taps that are not all zero. The first two arguments must outlive it.
  BlockSolver(const Taps& taps, const ConvolutionGeometry& geometry, Workspace& workspace);

  // Stores the wanted outputs of a block whose first output is `first_output`.
  void solve(const Block& block, int64_t first_output, Workspace& workspace) const;

  // The cost of a usual block, and the method of its first rung.
  [[nodiscard]] double usual_cost() const { return usual_.offer.cost; }
  [[nodiscard]] const char* usual_method() const { return usual_.direct ? "direct sums" : "residues"; }

  [[nodiscard]] int64_t bytes() const { return tap_sums_.bytes() + residue_sums_.bytes() + single_sums_.bytes(); }

 private:
  struct Rung {
    bool direct;
    int64_t depth;
    Offer offer;
  };

  [[nodiscard]] Rung cheapest(Integers entries, int64_t outputs, int64_t depth) const;
  [[nodiscard]] Rung rung(int index, Integers entries, int64_t outputs) const;
  void close_unwanted(const Block& block, int64_t first_output) const;
  bool settle_tails(const Block& block, Workspace& workspace) const;

  const Taps& taps_;
  const ConvolutionGeometry& geometry_;
  TapSums tap_sums_;
  ResidueSums residue_sums_;
  SingleSums single_sums_;
  int64_t first_depth_;
  Rung usual_{};
};

}  // namespace ozfft
