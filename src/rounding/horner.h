// The step that the direct sums of all kinds repeat.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "support/integers.h"
#include "wide/wide_arithmetic.h"

namespace ozfft {

inline constexpr int64_t kMostFoldedRows = 64;

// Cuts `total` numbers into rows of `width`, and sets `out` to the sum of row r times w^r, by Horner's rule.
// row(first, count, spare) returns a range of the numbers, and may use five times that much of `spare`.
template <class Row>
void fold(int64_t total, int64_t width, const Wide& w, Row row, const Wide& out, Workspace& workspace) {
  const int64_t tile = 2 * tile_points(out.limbs);
  const int64_t rows = divide_up(total, width);
  workspace.parallel_tiles(width, tile, static_cast<double>(rows * out.limbs),
                           [&](int64_t begin, int64_t end, Workspace& worker) {
                             const Arena::Scope scope(worker.arena);
                             const Wide spare = take_wide(worker.arena, 5 * tile, out.limbs);
                             Wide sum = take_wide(worker.arena, tile, out.limbs);
                             Wide next = take_wide(worker.arena, tile, out.limbs);
                             for_each_tile(begin, end, tile, [&](int64_t column, int64_t count) {
                               clear(sum, count);
                               clear(next, count);
                               for (int64_t first = (rows - 1) * width + column; first >= 0; first -= width) {
                                 const int64_t present = std::min(count, total - first);  // the last row may be short
                                 if (present <= 0) continue;
                                 const Wide addend = row(first, present, spare);
                                 wide_kernels().multiply(sum, w, Factor::same, &addend, next, present);
                                 std::swap(sum, next);
                               }
                               copy(sum, out + column, count);
                             });
                           });
}

}  // namespace ozfft
