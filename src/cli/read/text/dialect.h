#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "cli/read/options.h"
#include "cli/read/text/lines.h"

namespace ozfft::cli {

// What a typical row of a table looks like.
struct Dialect {
  char delimiter;
  std::vector<bool> numeric;  // for each cell
  std::size_t fewest_cells;   // a row may leave out the cells at its end that are always empty
  bool labelled = false;      // rows may start with a word

  [[nodiscard]] std::size_t width() const { return numeric.size(); }
  [[nodiscard]] bool fits(const Cells& row) const { return row.size() >= fewest_cells && filled_width(row) <= width(); }
};

// Judges by a sample of the lines, so the caller must still hold each row to the result.
// Throws Failure if there are no numbers, or if a comma could as well be a delimiter as a decimal mark.
Dialect detect_dialect(std::span<const Line> lines, const ReadOptions& options);

}  // namespace ozfft::cli
