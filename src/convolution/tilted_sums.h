// The open outputs in the tails of a long convolution, by exponential tilting.
//
// Multiplying entry j by 2^(s j) and tap u by 2^(-s u) multiplies output k by 2^(s k), and changes nothing else. If the
// outputs fall by s bits a point somewhere, that makes them the largest, and the leading bits prove them. Where the
// logarithms of both arrays are concave, as those of most distributions are, about ten slopes reach every output.
#pragma once

#include <cstdint>
#include <vector>

#include "convolution/block.h"
#include "convolution/cut_convolution.h"
#include "convolution/hull.h"
#include "convolution/tilt.h"

namespace ozfft {

// Its tables depend on the entries, so it is made for one block and keeps nothing.
class TiltedSums {
 public:
  // Chooses the tilts for the open outputs of the block. `depth` is what would prove the largest outputs.
  TiltedSums(const Block& block, const Taps& taps, int64_t depth);

  // Infinite if no tilt is worth trying.
  [[nodiscard]] double cost() const;

  // Stores the open outputs that it proves, and changes their verdicts.
  void run(Workspace& workspace) const;

 private:
  // The points of a tilted array that reach the depth. Each real of it is below 2^(exponent - 1).
  struct Part {
    int64_t begin;
    int64_t end;
    int64_t exponent;
  };

  // One tilt and the outputs that it is for, with `lead` as in a Block.
  struct Piece {
    Tilt tilt;
    int64_t begin;
    int64_t end;
    int64_t open;
    Part entries;
    Part taps;
    int64_t lead = 0;
    int64_t least_length = 0;
    double cost = 0;

    [[nodiscard]] int64_t window() const { return end - begin + taps.end - taps.begin - 1; }
  };

  [[nodiscard]] Part leading_part(const Hull& hull, Tilt tilt) const;
  void add_piece(const Edge& edge, int64_t begin, int64_t end);
  [[nodiscard]] int64_t next_open(int64_t output) const;
  [[nodiscard]] int64_t count_open(int64_t begin, int64_t end) const;
  [[nodiscard]] CutOperand tilted(const DenseInput& array, const Part& part, Tilt tilt,
                                  const TiltFractions& fractions) const;
  void run_piece(const Piece& piece, const TiltFractions& fractions, CutConvolution& convolution,
                 Workspace& workspace) const;
  void round(const Enclosure& sums, Tilt tilt, int64_t first, int64_t count, Workspace& workspace) const;

  const Block& block_;
  const Taps& taps_;
  Cut cut_;
  int limbs_;
  int shift_;
  Hull entry_hull_;
  Hull tap_hull_;  // tap u has the index -u, so that an output's is the sum of an entry's and a tap's
  std::vector<Piece> pieces_;
};

}  // namespace ozfft
