// The stages and tables of a mixed-radix FFT whose lines lie across the lanes.
#pragma once

#include <cstdint>
#include <vector>

#include "shortcut/column_kernels.h"
#include "support/integers.h"
#include "support/workspace.h"
#include "wide/roots.h"

namespace ozfft {

// The nanoseconds of a transform, for sharing out work.
inline double fft_cost(int64_t n, int limbs) {
  return 0.1 * static_cast<double>(limbs * limbs * n * (ceil_log2(n) + 2));
}

class ColumnFft {
 public:
  // Needs n >= 2 with a shortcut, and roots whose order is n times `root_step`. Its stages have no grids until an
  // FftBound gives them theirs.
  ColumnFft(int64_t n, Legs first_legs, int limbs, const Roots& roots, int64_t root_step, Workspace& workspace);
  ColumnFft(const ColumnFft&) = delete;
  ColumnFft& operator=(const ColumnFft&) = delete;
  ~ColumnFft() = default;

  [[nodiscard]] std::span<Stage> stages() { return stages_; }
  [[nodiscard]] const ColumnProgram& program() const { return program_; }
  [[nodiscard]] const ColumnKernels& kernel() const { return kernel_; }
  [[nodiscard]] int64_t length() const { return program_.n; }
  [[nodiscard]] double cost() const { return cost_; }

  // How many columns to take at a time.
  [[nodiscard]] int64_t width() const { return width_; }

  // The doubles that so many lines take as the kernels' own numbers.
  [[nodiscard]] int64_t own_size(int64_t lines) const { return round_up(lines, kStrip) * line_size_; }

  [[nodiscard]] int64_t bytes() const { return constants_.bytes() + length() * int64_t{sizeof(int32_t)}; }

 private:
  const ColumnKernels& kernel_;
  Buffer<double> constants_;
  std::vector<Stage> stages_;
  std::vector<int32_t> positions_;
  ColumnProgram program_;
  int64_t line_size_;
  int64_t width_;
  double cost_;
};

}  // namespace ozfft
