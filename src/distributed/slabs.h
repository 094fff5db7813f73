// FFTW-MPI's distributions: one axis is cut into blocks of a fixed size, which go to the ranks in order. The planner
// and the local_size calls are in different libraries, so this is all inline, and allocates nothing.
#pragma once

#include <cmath>
#include <cstdint>

#include "problem/box.h"
#include "support/integers.h"

namespace ozfft {

// A block of 0 asks for the smallest with which the ranks hold all n indices.
inline int64_t block_or_default(int64_t block, int64_t n, int ranks) {
  return block == 0 ? divide_up(n, ranks) : std::min(block, n);
}

// A rank beyond the last block has an empty slab that starts at 0.
inline Range slab_of(int64_t n, int64_t block, int rank) {
  return rank < divide_up(n, block) ? Range{rank * block, std::min(block, n - rank * block)} : Range{};
}

// The blocks of a transform of one dimension.
struct LineBlocks {
  int64_t in;
  int64_t out;
};

// The least divisor of n that is not below the integer part of its root.
inline int64_t middle_divisor(int64_t n) {
  auto root = static_cast<int64_t>(std::sqrt(static_cast<double>(n)));
  while (root * root > n) --root;
  if (n % root == 0) return root;
  while (n % root != 0) --root;
  return n / root;
}

// A line of prime length stays on rank 0, whatever the blocks.
inline int64_t line_block(int64_t block, int64_t n, int ranks) {
  const int64_t divisor = middle_divisor(n);
  return divisor == 1 || divisor == n ? n : block_or_default(block, n, ranks);
}

// Whether the input and the output of a DFT are in FFTW's scrambled order, or have the blocks that they would have
// then.
struct Scrambling {
  bool in = false;
  bool out = false;
};

// FFTW takes a complex line as a matrix. This is one of its sides, or 0 if the line has no such shape.
inline int64_t matrix_side(int64_t n, int ranks) {
  const int64_t side = n % ranks == 0 && n / ranks >= ranks ? n / ranks : middle_divisor(n);
  return side == 1 || side == n ? 0 : side;
}

// It cuts the matrix between rows on one side and between columns on the other. The two
// change places with the sign, so that a backward transform takes what a forward one gives. With a transform for each
// rank it has no need for that.
inline LineBlocks default_dft_blocks(int64_t n, int64_t howmany, int ranks, int sign, Scrambling scrambled = {}) {
  const int64_t plain = line_block(0, n, ranks);
  const int64_t side = matrix_side(n, ranks);
  if ((howmany >= ranks && !scrambled.in && !scrambled.out) || side == 0) return {plain, plain};
  const int64_t width = sign < 0 ? side : n / side;
  const int64_t by_rows = divide_up(n / width, ranks) * width;
  const int64_t by_columns = divide_up(width, ranks) * (n / width);
  return {scrambled.in ? by_columns : by_rows, scrambled.out ? by_rows : by_columns};
}

}  // namespace ozfft
