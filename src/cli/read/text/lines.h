// Text as lines, and a line as cells.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace ozfft::cli {

struct Line {
  std::size_t number;  // from 1, as an editor counts
  std::string_view text;
};

struct Lines {
  std::vector<Line> content;  // not blank, and without comments
  std::vector<Line> asides;   // skipped lines, and comment lines without their mark: either may name the columns
  std::vector<std::size_t> tabs_only;  // the numbers of lines that are blank, unless tabs delimit cells
};

Lines split_lines(std::string_view text, std::size_t skip);

using Cells = std::vector<std::string_view>;

// The cells, trimmed and unquoted; at least one. A space as the delimiter stands for any run of blanks. A cell in
// quotes or parentheses may hold the delimiter. One whose quote is not closed keeps it, and so is never a number.
Cells split_cells(std::string_view line, char delimiter);

// How many cells there are up to the last that is not empty.
std::size_t filled_width(const Cells& cells);

}  // namespace ozfft::cli
