// One axis of a real transform, computed as its Factorization says, on a few lines at a time.
//
// The lines of a tile are laid side by side, one in each lane, and stay in the cache from the first matrix to the last.
#pragma once

#include <optional>

#include "passes/factorization.h"
#include "passes/pass.h"
#include "passes/sparse_matrix.h"

namespace ozfft {

class EmbeddedPass final : public Pass {
 public:
  EmbeddedPass(const Factorization& factorization, const LineTransform* transform, int limbs, Workspace& workspace);

  // Touches no imaginary plane of real data. Works in place unless one side is complex.
  void apply(Enclosure& data, Lines lines, Workspace& workspace) const override;
  [[nodiscard]] int64_t bytes() const override { return before_->bytes() + (after_ ? after_->bytes() : 0); }

  // About the bytes of its tables, and of the tiles for one long line.
  static double bytes_needed(const Factorization& factorization, int limbs);

 private:
  // The numbers of a line, before or after.
  struct Size {
    int64_t count;
    int parts;
  };

  // The lines from `first` on, in `width` columns. Paired lines fill the columns twice, as far as there are lines.
  struct Tile {
    int64_t first;
    int64_t width;
  };

  enum class Move { into_tile, out_of_tile };

  [[nodiscard]] int64_t tile_width(Lines lines) const;
  void move(Move direction, const Wide& array, Size size, Lines lines, Tile tile, const Wide& rows) const;
  void transform_tile(Enclosure& data, const Wide& middle, const Wide& out, Lines columns, Workspace& workspace) const;

  Size in_, out_;
  int lines_at_once_;
  int sign_;
  int64_t line_rows_;  // the most reals that a column holds outside the DFT
  const LineTransform* transform_;
  std::optional<SparseMatrix> before_;
  std::optional<SparseMatrix> after_;  // none if there is no DFT
};

}  // namespace ozfft
