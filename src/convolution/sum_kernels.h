// The vector kernels of direct sums: across neighbouring outputs for tap_sums.h, and along one sum for single_sums.h.
#pragma once

#include <cstdint>
#include <span>

#include "support/isa.h"
#include "wide/wide.h"

namespace ozfft {

// One limb of one real tap: at most 9/16, and how far after an output its entry lies in a plane.
struct TapLimb {
  int64_t offset;
  double factor;
};

// sum_taps works on whole groups of this many outputs, so it reads and writes up to the end of the last.
inline constexpr int kOutputGroup = 64;

// The error of each product in the last column of sum_taps, in units.
constexpr double last_product_error(int limbs) { return limbs == 1 ? 1.0 / 32 : 1.0 / 4; }

// The error of each product in the first of two columns, if its factors are not multiples of 1/B. What it loses, at
// most B/2 units, is rounded when it is recovered, and again when it is added to a sum below 16 B.
inline constexpr double kWholeProductError = 1.0 / 64 + 1.0 / 2;

// A single sum takes its taps in chunks of this many reals.
inline constexpr int kChunk = 32;

// The chosen chunks of one sum. Chunk c has its taps from c * kChunk on, and its entries from start + offsets[c] on.
struct ChunkProducts {
  const double* taps;
  const double* entries;
  int64_t start;
  const int64_t* offsets;
  std::span<const int64_t> chosen;
};

// The error of sum_chunks, in units. Each product loses at most 1/2, and that loss is rounded once, then in at most a
// quarter as many additions as there are products, and in seven more that join the lanes: each time by 2^-53 B of it.
constexpr double chunk_sum_error(int64_t products) {
  const auto count = static_cast<double>(products);
  return (count / 4 + 8) * count / 32;
}

struct SumKernels {
  // Sets one real plane of each limb of `out` to the sums of products, where taps[j] lists limb j of the taps. Products
  // beyond the last column are left out, and those before it are exact if their factors are multiples of 1/B. Needs
  // limbs of entries of at most 9/16, no more of them than `out` has, and first limbs of taps that come to at
  // most 1.01.
  void (*sum_taps)(const std::span<const TapLimb>* taps, const Wide& entries, const Wide& out, int64_t count);
  // The greatest of a[i] + b[i] in a chunk.
  int32_t (*greatest_sum)(const int32_t* a, const int32_t* b);
  // Sets two limbs to the sum of the products over `scale`, a power of two, within chunk_sum_error. Needs their
  // absolute values to come to at most scale / 2, and a scale between 2^-900 and 2^1010.
  void (*sum_chunks)(const ChunkProducts& products, double scale, double* limbs);
};
OZFFT_DECLARE_KERNELS(SumKernels);

}  // namespace ozfft
