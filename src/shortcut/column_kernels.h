// The SIMD kernels of the shortcut: an FFT down the columns of an array, one column in each lane.
//
// With one limb its numbers are plain doubles. With two they are double-doubles in fixed point: in each stage every
// high word is a multiple of that stage's grid, so that sums of high words are exact and need no renormalising.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "support/isa.h"
#include "wide/wide.h"

namespace ozfft {

// Columns are taken a cache line at a time.
inline constexpr int64_t kStrip = 8;

// A root of unity as two double-doubles, each low word at most 2^-54.
struct Rotation {
  double cosine, cosine_low, sine, sine_low;
};

// A decimation-in-time stage, which joins `radix` transforms of length `span`.
struct ColumnStage {
  int radix;
  int64_t span;
  double shifter;                 // 1.5 * 2^52 * grid
  const Rotation* twiddles;       // [span][radix - 1], unless the span is 1
  std::array<Rotation, 3> roots;  // w, w^2, w^3 for w of order `radix`
};

struct ColumnProgram {
  int64_t n;
  std::span<const ColumnStage> stages;
  const int64_t* rows;  // the input row that each position starts from
};

// Rows of wide numbers, `pitch` apart.
struct Rows {
  Wide first;
  int64_t pitch;
};

// A matrix between the two halves of a long FFT, transposed and in the kernels' own numbers. It has a strip for every
// kStrip of its columns, each of `pitch` rows of 2 * limbs * kStrip doubles.
struct Turned {
  double* data;
  int64_t pitch;
};

// What joins the two halves.
struct Turn {
  // [strip][row][limb][part][column of the strip], with whole strips of rows and of columns. Its limbs are the words of
  // a Rotation.
  const double* twiddles;
  double shifter;  // of the second half's first stage
};

// Each needs 2 * limbs * kStrip doubles of scratch for each row, of whole strips of rows.
struct ColumnKernels {
  // out = DFT(in) * scale for `columns` columns. The two may be the same.
  void (*transform)(const ColumnProgram& program, const Rows& in, const Rows& out, int64_t columns, double scale,
                    double* scratch);
  // Row c of `out` = DFT(column c of `in`) * twiddles, for begin <= c < end. Needs `begin` to start a strip.
  void (*first_half)(const ColumnProgram& program, const Rows& in, const Turn& turn, const Turned& out, int64_t begin,
                     int64_t end, double* scratch);
  // out = DFT(in) * scale for the columns from `begin`, which starts a strip, to `end`.
  void (*second_half)(const ColumnProgram& program, const Turned& in, const Rows& out, int64_t begin, int64_t end,
                      double scale, double* scratch);
};

struct ShortcutKernels {
  ColumnKernels plain, double_double;
};
OZFFT_DECLARE_KERNELS(ShortcutKernels);

inline const ColumnKernels& column_kernels(int limbs) {
  return limbs == 1 ? kernels<ShortcutKernels>().plain : kernels<ShortcutKernels>().double_double;
}

}  // namespace ozfft
