// Short sums of products of real wide numbers.
//
// Each needs at most kMostTerms terms, whose coefficients' absolute values sum to at most 1.01. An output overlaps no
// input.
#pragma once

#include <cstdint>

#include "support/isa.h"
#include "wide/wide.h"

namespace ozfft {

inline constexpr int kMostTerms = 32;

// A matrix with `terms` entries in each row. Entry t of row r is at t * pitch + r in both tables.
struct SparseView {
  Wide coefficients;
  const int64_t* columns;
  int64_t pitch;
  int terms;
};

struct SparseKernels {
  // Multiplies `width` vectors that lie side by side: out[r * width + i] is the sum of the entries of row r, each times
  // in[column * width + i].
  void (*multiply_across)(const SparseView& matrix, const Wide& in, const Wide& out, int64_t rows, int64_t width);
  // The same for a matrix of one term, with `scale` times the coefficient's first limb, which must be 1, 0 or -1.
  void (*copy_across)(const SparseView& matrix, double scale, const Wide& in, const Wide& out, int64_t rows,
                      int64_t width);
  // Multiplies one vector of one or two limbs: out[r] is the sum of the entries of row r, each times in[column]. Both
  // tables must be padded to whole cache lines of rows. Null columns mean that entry t of every row is in column t.
  void (*multiply_one)(const SparseView& matrix, const Wide& in, const Wide& out, int64_t rows);
  // out[r] is the sum of the entries of row r, with entry t times operands[t * pitch + r]. The columns are not read.
  void (*multiply_along)(const SparseView& matrix, const Wide& operands, int64_t pitch, const Wide& out, int64_t rows);
  // out[r * out_pitch + i] = in[r * in_pitch + i] for i < width.
  void (*copy_rows)(const Wide& in, int64_t in_pitch, const Wide& out, int64_t out_pitch, int64_t rows, int64_t width);
};
OZFFT_DECLARE_KERNELS(SparseKernels);

}  // namespace ozfft
