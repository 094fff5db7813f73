// Evaluates real parts of sums of phasors, from one table of cosines.
#pragma once

#include <array>
#include <cstdint>

#include "passes/phasor.h"
#include "support/workspace.h"
#include "wide/wide.h"

namespace ozfft {

class Cosines {
 public:
  // A sum of table entries with exact weights.
  struct Sum {
    static constexpr int kMost = 4;

    int count = 0;  // leaves out those that are exactly zero
    std::array<int64_t, kMost> entries;
    std::array<double, kMost> weights;

    [[nodiscard]] double total_weight() const;
    [[nodiscard]] bool is_plus_or_minus_one() const { return count == 1 && entries[0] == 0 && total_weight() == 1; }
  };

  // The sums are computed with a limb more than the results. A result is at most 1.01, so rounding its last limb costs
  // at most 1/16 of a unit.
  static constexpr double kError = kBoundSlack / 16;

  // Needs an order that is a multiple of 8. The table lies in the workspace's arena.
  Cosines(int64_t order, int limbs, Workspace& workspace);

  [[nodiscard]] int limbs() const { return table_.limbs - 1; }
  [[nodiscard]] Sum real_part(const Phasor& first, const Phasor& second) const;

  // Within 2^-48 of the total weight.
  [[nodiscard]] double estimate(const Sum& sum) const;

  // Sets out[places[i]] = scale * sums[i], within kError. Needs a power of two that brings every total weight to at
  // most 1, and leaves the weights multiples of 1/B.
  void evaluate(const Sum* sums, const int64_t* places, int64_t count, double scale, const Wide& out,
                Arena& arena) const;

 private:
  void add(Sum& sum, double size, int64_t power) const;

  int64_t order_;
  Wide table_;  // the roots of the first eighth of a turn. An entry is an offset from the first real part
};

}  // namespace ozfft
