// What every method of convolving a block works on.
//
// With the kernel's taps in reverse order, output k of a block is the sum of taps[u] * entries[k + u - lead], where an
// entry that does not exist is zero.
#pragma once

#include <cstdint>
#include <limits>
#include <span>

#include "convolution/geometry.h"
#include "formats/dense.h"

namespace ozfft {

// An array as integers: each real is a multiple of 2^quantum below 2^top.
struct Integers {
  int64_t top;
  int64_t quantum;

  // Loaded at this exponent, each real is below 1/2.
  [[nodiscard]] int64_t exponent() const { return top + 1; }
  [[nodiscard]] int64_t bits() const { return exponent() - quantum; }
};

constexpr int limbs_for(int64_t bits) { return static_cast<int>(divide_up(bits, kLimbBits)); }

// A plan's own copy of its kernel.
class Taps {
 public:
  // Throws if the kernel is not finite.
  Taps(const ConvolutionProblem& problem, const ConvolutionGeometry& geometry, Workspace& workspace);

  [[nodiscard]] bool all_zero() const { return integers.top == kNoExponent; }
  [[nodiscard]] int64_t bytes() const { return storage_.bytes(); }

  DenseInput flat;
  int64_t points;  // of the kernel: the other taps are zeros between its rows
  Integers integers = {kNoExponent, 0};
  double norm = 0;  // bounds the sum of the absolute parts, over 2^integers.exponent()

 private:
  Buffer<std::byte> storage_;
};

struct Block {
  DenseInput entries;  // finite, and not all zero
  Integers integers;
  int64_t lead;
  DenseOutput out;
  Verdict* verdicts;                         // one for each real output
  std::span<const std::byte> upcoming = {};  // entries of the next block, which a method may fetch into the cache
};

// A method sums to a depth: about that many leading bits of the entries and of the taps. This depth leaves out nothing.
inline constexpr int64_t kEveryBit = std::numeric_limits<int32_t>::max();

// What a method would make of a block. Costs are rough nanoseconds, and decide nothing but the time.
struct Offer {
  double cost;
  bool exact;
};
inline constexpr Offer kNoOffer = {std::numeric_limits<double>::infinity(), false};

// The most outputs that round_outputs takes at a time.
inline constexpr int64_t kOutputTile = 256;

// Puts `count` outputs from `first` on to the rounding test, and returns how many reals stay open.
int64_t round_outputs(const Enclosure& sums, const Block& block, int64_t first, int64_t count, Workspace& workspace);

}  // namespace ozfft
