// The sums of a whole block by the Ozaki engine: entries and taps are cut to integers of a given depth, and those are
// convolved exactly. The only error is that of the cut, and there is none at a depth that takes in every bit.
#pragma once

#include <cstdint>
#include <utility>

#include "convolution/block.h"
#include "ozaki/residues.h"
#include "support/memo.h"

namespace ozfft {

class ResidueSums {
 public:
  // Needs taps that are not all zero. Both arguments must outlive it.
  ResidueSums(const Taps& taps, const ConvolutionGeometry& geometry) : taps_(taps), geometry_(geometry) {}

  [[nodiscard]] Offer offer(Integers entries, int64_t depth) const;

  // Builds the tables that `run` would.
  void prepare(Integers entries, int64_t depth, Workspace& workspace) const { table(cut(entries, depth), workspace); }

  // Writes every output and verdict of the block, and returns how many reals stay open.
  int64_t run(const Block& block, int64_t depth, Workspace& workspace) const;

  [[nodiscard]] int64_t bytes() const { return tables_.bytes(); }

 private:
  // The bits of the integers, and those of a product of primes that holds their sums.
  struct Cut {
    int64_t entry_bits;
    int64_t tap_bits;
    double tap_norm;  // bounds the sum of the taps' absolute parts, over 2^tap_bits
    double modulus_bits;

    [[nodiscard]] int primes() const;
  };

  // The spectra of the taps, and how far cutting moved a tap, in steps of its integer.
  struct Table {
    Table(int64_t length, int primes, int parts) : correlation(length, primes, parts, primes + 1) {}
    [[nodiscard]] int64_t bytes() const { return correlation.bytes(); }

    ResidueCorrelation correlation;
    double tap_error = 0;
  };

  [[nodiscard]] Cut cut(Integers entries, int64_t depth) const;
  const Table& table(const Cut& cut, Workspace& workspace) const;
  void load_taps(const Wide& out, int64_t first, int64_t count) const;
  void split_entries(const Block& block, const ResidueCorrelation& correlation, const Split& split, int limbs,
                     ResidueCorrelation::Channels channels, Workspace& workspace) const;
  [[nodiscard]] Enclosure enclosure_of(const Block& block, const Cut& cut, const Table& table,
                                       double entry_error) const;

  const Taps& taps_;
  const ConvolutionGeometry& geometry_;
  Memo<std::pair<int64_t, int>, Table> tables_;  // by the bits of the taps, and by primes
};

}  // namespace ozfft
