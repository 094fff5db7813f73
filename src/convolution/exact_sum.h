// An exact sum of products of numbers of one format, in an accumulator as wide as the format's range.
#pragma once

#include <cstdint>

#include "formats/format.h"
#include "support/arena.h"
#include "support/integers.h"

namespace ozfft {

class ExactSum {
 public:
  // Starts at zero.
  ExactSum(const Format& format, Arena& arena);

  // Adds or subtracts the product of two finite numbers.
  void add_product(const void* a, const void* b, bool subtracts);

  // Returns the sum as one real wide number, which lasts until the next call, and starts again at zero. It stands for
  // a sum with `missing` more terms, each below 2^floor, and is exact if there are none.
  Enclosure take(int64_t missing, int64_t floor);

 private:
  void add(Uint128 product, int64_t exponent, bool negative);
  Bits take_bits();

  const Format& format_;
  int64_t size_;
  Int128* digits_;  // digit i is worth 2^(64 i + 2 min_exponent), and carries wait in its upper half
  int64_t begin_;   // the digits outside [begin_, end_) are zero
  int64_t end_ = 0;
  uint64_t* words_;
  double* limbs_;
};

}  // namespace ozfft
