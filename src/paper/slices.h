// Ozaki's splitting of a triple-single array into slices: arrays of small integers, each with one power of two.
#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "ntt/ntt.h"
#include "paper/field32.h"
#include "paper/slice_observer.h"
#include "paper/triple_single.h"
#include "support/workspace.h"

namespace ozfft {

// What is split lies below 2^kSplitTop, which leaves a float 47 bits of room for sums and for Garner's digits. The
// splitting ends at a remainder below 2^kSplitFloor, so that every slice's power of two is a normal float.
inline constexpr int kSplitTop = 80;
inline constexpr int kSplitFloor = -100;

// The paper's alpha: the most bits with which a sum of `products` products of integers up to 2^alpha stays strictly
// within half the product of the primes. It is 24 at most, since a slice is a float. Below 2 a slice need not shorten
// the remainder, and then it throws.
int slice_bits(int64_t products);

// Stands for the integers whose NTT is `spectrum`, times 2^exponent.
struct Slice {
  Field32::Word* spectrum;
  int exponent;
};

class Splitter {
 public:
  // Slices have `bits` bits, and an array has at most `max_slices` of them, or any number if that is 0.
  Splitter(int64_t length, int bits, int max_slices);

  // The most slices that any array can have.
  [[nodiscard]] static int most_slices(int bits, int max_slices);

  // Room for that many. The pages of those that an array does not need are never touched.
  [[nodiscard]] std::span<Slice> take_slices(Arena& arena) const;

  // Splits `count` numbers, a whole number of groups, pads each slice with zeros and transforms it. Returns the slices
  // that it filled, and leaves the remainder in `numbers`.
  std::span<Slice> split(const Triples& numbers, int64_t count, std::span<Slice> room, Workspace& workspace,
                         SliceObserver& observer) const;

  void transform(Ntt<Field32>::Mode mode, Field32::Word* data, Workspace& workspace) const;

  [[nodiscard]] int64_t length() const { return length_; }
  [[nodiscard]] int bits() const { return bits_; }
  [[nodiscard]] int64_t bytes() const { return ntt_->bytes(); }

 private:
  int64_t length_;
  int bits_;
  int most_slices_;
  std::shared_ptr<const Ntt<Field32>> ntt_;
};

}  // namespace ozfft
