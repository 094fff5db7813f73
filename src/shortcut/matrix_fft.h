// One line as a matrix: an FFT down the columns, twiddles, a transposition, and an FFT down the new columns.
#pragma once

#include <cstdint>

#include "shortcut/column_fft.h"
#include "shortcut/error_bound.h"
#include "shortcut/short_kernels.h"

namespace ozfft {

class MatrixFft {
 public:
  // The height of the best matrix for n points, or 1 if n is a prime.
  static int64_t best_height(int64_t n);

  // Needs a height that divides n into two lengths above 1, and roots of order n.
  MatrixFft(int64_t n, int64_t height, int limbs, const Roots& roots, Workspace& workspace);

  [[nodiscard]] const FftBound& bound() const { return bound_; }

  void transform(const Wide& line, const Ending& ending, Workspace& workspace) const {
    if (whole_ == nullptr) return transform_by_halves(line, ending, workspace);
    whole_(first_.program().stages[0], fine_.data(), second_.program().stages[0], line, ending);
  }

  [[nodiscard]] int64_t bytes() const { return first_.bytes() + second_.bytes() + fine_.bytes() + coarse_.bytes(); }

 private:
  void transform_by_halves(const Wide& line, const Ending& ending, Workspace& workspace) const;

  bool factored_;
  ColumnFft first_;
  ColumnFft second_;
  FftBound bound_;
  Buffer<double> fine_;  // as Turn says
  Buffer<double> coarse_;
  ShortKernels::Matrix whole_ = nullptr;
};

}  // namespace ozfft
