#include "shortcut/shortcut.h"

#include <optional>

#include "shortcut/matrix_fft.h"
#include "support/memo.h"

namespace ozfft {
namespace {

// Lines up to the first length may lie across the lanes, and lines from the second on may be cut into columns.
constexpr int64_t kLongestColumn = 1024;
constexpr int64_t kShortestMatrix = 48;

class Shortcut final : public LineTransform {
 public:
  Shortcut(int64_t n, int limbs, Workspace& workspace) : n_(n) {
    if (n <= kLongestColumn) {
      columns_.emplace(n, 1, limbs, workspace);
      columns_bound_.emplace(columns_->radices(), std::span<const int>(), limbs);
    }
    if (n >= kShortestMatrix) matrix_.emplace(n, limbs, workspace);
  }

  void transform(Enclosure& data, Lines lines, Workspace& workspace) const override {
    const bool fills_lanes = lines.partial     ? n_ <= kLongestColumn
                             : lines.inner > 1 ? lines.inner >= kStrip / 2
                                               : lines.outer >= kStrip && n_ <= 128;
    if (matrix_ && !(columns_ && fills_lanes)) {
      const double scale = matrix_->bound().account(data);
      for_each_line(data.values, n_, lines, fft_cost(n_), workspace,
                    [&](const Wide& line, Workspace& worker) { matrix_->transform(line, scale, worker); });
    } else if (lines.inner > 1) {
      transform_columns(data.values, lines, columns_bound_->account(data), workspace);
    } else {
      transform_rows(data.values, lines.outer, columns_bound_->account(data), workspace);
    }
  }

  [[nodiscard]] int64_t bytes() const override {
    return (columns_ ? columns_->bytes() : 0) + (matrix_ ? matrix_->bytes() : 0);
  }

 private:
  void transform_columns(const Wide& values, Lines lines, double scale, Workspace& workspace) const {
    const int64_t strips = divide_up(lines.inner, kStrip);
    workspace.parallel(lines.outer * strips, kStrip * fft_cost(n_), [&](int64_t begin, int64_t end, Workspace& worker) {
      const Arena::Scope scope(worker.arena);
      double* scratch = columns_->take_scratch(worker.arena);
      for (int64_t strip = begin; strip < end; ++strip) {
        const int64_t column = strip % strips * kStrip;
        const Rows rows = {values + (strip / strips * n_ * lines.inner + column), lines.inner};
        column_kernels(values.limbs)
            .transform(columns_->program(), rows, rows, std::min(kStrip, lines.inner - column), scale, scratch);
      }
    });
  }

  // Consecutive lines are turned into columns and back.
  void transform_rows(const Wide& values, int64_t count, double scale, Workspace& workspace) const {
    const int64_t width = kStrip * divide_up(32, n_);
    workspace.parallel_tiles(count, width, fft_cost(n_), [&](int64_t begin, int64_t end, Workspace& worker) {
      const Arena::Scope scope(worker.arena);
      const Rows turned = {take_wide(worker.arena, n_ * width, values.limbs), width};
      double* scratch = columns_->take_scratch(worker.arena);
      for_each_tile(begin, end, width, [&](int64_t first, int64_t lines) {
        wide_kernels().transpose(values + first * n_, n_, turned.first, width, lines, n_);
        column_kernels(values.limbs).transform(columns_->program(), turned, turned, lines, scale, scratch);
        wide_kernels().transpose(turned.first, width, values + first * n_, n_, n_, lines);
      });
    });
  }

  int64_t n_;
  std::optional<ColumnFft> columns_;
  std::optional<FftBound> columns_bound_;
  std::optional<MatrixFft> matrix_;
};

}  // namespace

std::shared_ptr<const LineTransform> make_shortcut(int64_t n, int limbs, Workspace& workspace) {
  return shared_tables<Shortcut>(std::pair(n, limbs), n, limbs, workspace);
}

}  // namespace ozfft
