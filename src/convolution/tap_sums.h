// Direct sums of a whole block in a few limbs, for a kernel that is short, sparse, or has few taps that matter.
//
// Each limb of the taps is a list without its zeros. So a tap costs only the columns that it reaches, and one in a far
// tail costs nothing but its share of the error bound.
//
// Sums of two limbs, the usual ones for double, need not cut a number that fits a double. Its one product gives the
// first limb, and what that loses is the second. These are called sums of whole words.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "convolution/block.h"
#include "convolution/sum_kernels.h"

namespace ozfft {

class TapSums {
 public:
  // Needs taps that are not all zero.
  TapSums(const Taps& taps, const ConvolutionGeometry& geometry, Arena& arena);

  [[nodiscard]] Offer offer(Integers entries, int64_t outputs, int64_t depth) const;

  // As ResidueSums::run. Needs an offer.
  int64_t run(const Block& block, int64_t depth, Workspace& workspace) const;

  [[nodiscard]] int64_t bytes() const { return limbs_.bytes() + words_.bytes(); }

 private:
  static constexpr int kMostLimbs = 8;

  struct Lists {
    [[nodiscard]] int64_t bytes() const;

    bool usable = false;
    std::array<std::array<std::vector<TapLimb>, kMostLimbs>, 2> taps;  // by the output's part, and by limb
    std::array<double, kMostLimbs + 1> norms{};                        // the sum of absolute values in each limb
  };

  // The limbs of the sums and of the entries, and the products of one real sum.
  struct Columns {
    const Lists* lists;
    int limbs;
    int entry_limbs;
    bool exact;
    double split_products = 0;  // in the columns before the last
    double last_products = 0;

    [[nodiscard]] double cost() const;  // of one real sum
  };

  template <class Visit>
  void fill(Lists& lists, int limbs, const FlatBox& box, Arena& arena, Visit visit);
  void append(Lists& lists, int limb, int part, int64_t tap, double factor) const;
  [[nodiscard]] bool loads_whole_words(int64_t exponent) const;
  [[nodiscard]] Columns columns_for(Integers entries, int64_t depth) const;
  [[nodiscard]] double error_of(const Columns& columns, const Block& block) const;
  [[nodiscard]] Wide load_window(const Block& block, int limbs, Workspace& workspace) const;

  const Taps& taps_;
  int64_t exponent_;     // over 2^exponent_, each real tap is below 1/2, and all together at most 1
  int64_t part_stride_;  // of a window
  Lists limbs_;
  Lists words_;  // each tap is whole, in the first limb in which it is at least 1/2B
};

}  // namespace ozfft
