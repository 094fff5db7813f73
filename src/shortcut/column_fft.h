// The stages and tables of a mixed-radix FFT down columns.
#pragma once

#include <cstdint>
#include <vector>

#include "shortcut/column_kernels.h"
#include "support/integers.h"
#include "support/workspace.h"

namespace ozfft {

// Renormalises a root of two limbs, exactly.
Rotation to_rotation(const Wide& root);

class ColumnFft {
 public:
  // Needs n >= 2 with no prime factor above 7, and one or two limbs. Each input is a sum of `joined` numbers of modulus
  // at most kLargestMagnitude.
  ColumnFft(int64_t n, int64_t joined, int limbs, Workspace& workspace);

  [[nodiscard]] ColumnProgram program() const { return {n_, stages_, rows_.data()}; }
  [[nodiscard]] const std::vector<int>& radices() const { return radices_; }
  [[nodiscard]] double* take_scratch(Arena& arena) const {
    return arena.take<double>(round_up(n_, kStrip) * 2 * limbs_ * kStrip);
  }

  [[nodiscard]] int64_t length() const { return n_; }
  [[nodiscard]] int64_t bytes() const { return twiddles_.bytes() + n_ * int64_t{sizeof(int64_t)}; }

 private:
  int64_t n_;
  int limbs_;
  std::vector<int> radices_;
  Buffer<Rotation> twiddles_;
  std::vector<ColumnStage> stages_;
  std::vector<int64_t> rows_ = {0};
};

}  // namespace ozfft
