#pragma once

#include <span>
#include <string>
#include <vector>

#include "cli/read/options.h"
#include "cli/read/samples.h"
#include "cli/read/text/dialect.h"
#include "cli/read/text/lines.h"

namespace ozfft::cli {

// The part of a text that holds samples. It refers to the lines that it was found in.
struct Table {
  Dialect dialect;
  Cells names;                 // of the columns; may be fewer than they, or none
  std::span<const Line> rows;  // at least one
  Notes notes{};

  // The cells of a row, as many as the dialect's width. Throws Failure if the row does not fit.
  [[nodiscard]] Cells cells(const Line& row, const ReadOptions& options) const;

  // How to get past a bad row that might be part of a heading; nothing for a row far from the top.
  [[nodiscard]] std::string advice(const Line& row, const ReadOptions& options) const;
};

// Sets titles and the header apart. A line that could be a damaged sample counts as a row, so that reading it fails.
Table find_table(const Lines& lines, const ReadOptions& options);

}  // namespace ozfft::cli
