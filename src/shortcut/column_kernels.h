// The SIMD kernels of the shortcut. They transform one line in each lane, in rows of their own numbers: a vector for
// each part of each limb.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "shortcut/stage.h"
#include "support/isa.h"
#include "wide/wide.h"

namespace ozfft {

// Lines are shared out in multiples of this, which fill a cache line and the widest vectors.
inline constexpr int64_t kStrip = 8;

struct ColumnProgram {
  int64_t n;
  std::span<const Stage> stages;
  const int32_t* positions;  // the row from which each point of the input starts

  // The rows from one vector of lines to the next. Odd, so that they start in different cache sets.
  [[nodiscard]] int64_t pitch() const { return n | 1; }
};

// Rows of wide numbers, `pitch` apart.
struct Rows {
  Wide first;
  int64_t pitch;
};

// What joins the two halves of a long transform: the twiddle of row k and column c is w^(k c). With c = kStrip s + l,
// the first table has groups of constants over l.
struct Turn {
  const double* fine;    // [s][k], or just [k] with w^(k l) if there is a second table
  const double* coarse;  // [s][k] with w^(k kStrip s), or null
  const ColumnProgram* second;
};

// `own` is room for program.pitch() rows of each line, counted in whole strips.
struct ColumnKernels {
  // Transforms `count` columns, or rows, in place.
  void (*columns)(const ColumnProgram& program, const Rows& data, int64_t count, const Ending& ending, double* own);
  void (*rows)(const ColumnProgram& program, const Rows& data, int64_t count, const Ending& ending, double* own);
  // Transforms columns from `first`, which starts a strip. Each row of the result, times its twiddles, is a line of
  // `turned`, which is room for all lines of the second half.
  void (*first_half)(const ColumnProgram& program, const Rows& in, int64_t first, int64_t count, const Turn& turn,
                     double* turned, double* own);
  // Transforms `count` such lines where they lie, and makes them the columns of `out`.
  void (*second_half)(const ColumnProgram& program, double* turned, const Rows& out, int64_t count,
                      const Ending& ending);
};

struct ShortcutKernels {
  int lanes;
  std::array<ColumnKernels, kMostShortcutLimbs> by_limbs;
};
OZFFT_DECLARE_KERNELS(ShortcutKernels);

}  // namespace ozfft
