#include "shortcut/shortcut.h"

#include <optional>

#include "shortcut/constants.h"
#include "shortcut/faint_lines.h"
#include "shortcut/matrix_fft.h"
#include "support/contract.h"
#include "support/memo.h"

namespace ozfft {
namespace {

// Lines up to these lengths lie across the lanes, if there are enough of them. Others are cut into columns.
constexpr int64_t kLongestColumn = 2048;
constexpr int64_t kLongestRow = 512;

// A line that is this short is not worth cutting, even if it is alone.
constexpr int64_t kLongestUncut = 8;

// The rounding errors of a double lie below the first limb, and it takes two more limbs to round their transform.
constexpr int kFewestLimbsOfFaintLines = 3;

// One bound holds whichever way the lines are taken, so that it does not depend on how many there are.
class Shortcut final : public LineTransform {
 public:
  Shortcut(int64_t n, int limbs, Workspace& workspace) : n_(n), limbs_(limbs), cost_(fft_cost(n, limbs)) {
    const Roots roots(n, root_limbs(limbs));
    if (n <= kLongestColumn) {
      columns_.emplace(n, Legs::plain, limbs, roots, 1, workspace);
      bound_.emplace(columns_->stages(), std::span<Stage>(), limbs);
      if (columns_->stages().size() == 1) single_ = kernels<ShortKernels>().single(n, limbs);
      if (limbs >= kFewestLimbsOfFaintLines) faint_.emplace(n, limbs, workspace);
    }
    if (const int64_t height = MatrixFft::best_height(n); n > kLongestUncut && height > 1) {
      matrix_.emplace(n, height, limbs, roots, workspace);
      if (!bound_) bound_ = matrix_->bound();
      bound_->include(matrix_->bound());
    }
  }

  void transform(Enclosure& data, Lines lines, Workspace& workspace) const override {
    OZFFT_NEEDS(data.values.limbs == limbs_);
    const bool alone = lines.outer == 1 && lines.inner == 1 && !faint_;
    if (alone && single_ != nullptr) return single_(columns_->program().stages[0], data.values, bound_->account(data));
    if (alone && matrix_) return matrix_->transform(data.values, bound_->account(data), workspace);
    transform_lines(data, lines, workspace);
  }

  [[nodiscard]] int64_t bytes() const override {
    return (columns_ ? columns_->bytes() : 0) + (matrix_ ? matrix_->bytes() : 0) + (faint_ ? faint_->fft().bytes() : 0);
  }

 private:
  struct Endings {
    const Ending& whole;
    const Ending& faint;
    double magnitude;  // of the input
  };

  [[gnu::noinline]] void transform_lines(Enclosure& data, Lines lines, Workspace& workspace) const {
    const Enclosure input = data;
    const Ending& ending = bound_->account(data);
    const Endings endings = {ending, faint_ ? faint_->account(input, data) : ending, input.magnitude};
    const bool fills_lanes = lines.inner > 1 ? lines.inner >= 3 : lines.outer >= 3 && n_ <= kLongestRow;
    if (matrix_ && !(columns_ && fills_lanes)) {
      for_each_line(data.values, n_, lines, cost_, workspace,
                    [&](const Wide& line, Workspace& worker) { matrix_->transform(line, ending, worker); });
    } else if (lines.inner > 1) {
      transform_columns(data.values, lines, endings, workspace);
    } else {
      transform_rows(data.values, lines.outer, endings, workspace);
    }
  }

  // Runs a kernel on `count` lines, which make up `height` rows of `width` numbers.
  template <auto kKernel>
  void run(const Rows& rows, int64_t count, int64_t height, int64_t width, const Endings& endings, double* own) const {
    if (faint_ && FaintLines::are_all(rows, height, width, endings.magnitude)) {
      const ColumnFft& fft = faint_->fft();
      (fft.kernel().*kKernel)(fft.program(), FaintLines::lower_limbs(rows), count, endings.faint, own);
    } else {
      (columns_->kernel().*kKernel)(columns_->program(), rows, count, endings.whole, own);
    }
  }

  void transform_columns(const Wide& values, Lines lines, const Endings& endings, Workspace& workspace) const {
    const int64_t width = std::min(columns_->width(), lines.inner);
    const int64_t strips = divide_up(lines.inner, width);
    const auto each = [&](int64_t begin, int64_t end, Workspace& worker) {
      const Arena::Scope scope(worker.arena);
      auto* own = worker.arena.take<double>(columns_->own_size(width));
      for (int64_t strip = begin; strip < end; ++strip) {
        const int64_t column = strip % strips * width;
        const Rows rows = {values + (strip / strips * n_ * lines.inner + column), lines.inner};
        const int64_t count = std::min(width, lines.inner - column);
        run<&ColumnKernels::columns>(rows, count, n_, count, endings, own);
      }
    };
    workspace.parallel(lines.outer * strips, static_cast<double>(width) * cost_, each);
  }

  void transform_rows(const Wide& values, int64_t count, const Endings& endings, Workspace& workspace) const {
    workspace.parallel_tiles(count, kStrip, cost_, [&](int64_t begin, int64_t end, Workspace& worker) {
      const Arena::Scope scope(worker.arena);
      auto* own = worker.arena.take<double>(columns_->own_size(1));
      for_each_tile(begin, end, faint_ ? kStrip : count, [&](int64_t first, int64_t lines) {
        run<&ColumnKernels::rows>({values + first * n_, n_}, lines, 1, lines * n_, endings, own);
      });
    });
  }

  int64_t n_;
  int limbs_;
  double cost_;
  std::optional<ColumnFft> columns_;
  std::optional<FaintLines> faint_;
  ShortKernels::Single single_ = nullptr;
  std::optional<MatrixFft> matrix_;
  std::optional<FftBound> bound_;
};

}  // namespace

std::shared_ptr<const LineTransform> make_shortcut(int64_t n, int limbs, Workspace& workspace) {
  OZFFT_NEEDS(n >= 2 && has_shortcut(n) && limbs >= 1 && limbs <= kMostShortcutLimbs);
  return shared_tables<Shortcut>(std::pair(n, limbs), n, limbs, workspace);
}

}  // namespace ozfft
