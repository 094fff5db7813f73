#include "cli/read/text/table.h"

#include "cli/failure.h"
#include "cli/read/strings.h"
#include "cli/read/text/literal.h"
#include "cli/read/text/units.h"

namespace ozfft::cli {
namespace {

bool is_word(std::string_view cell) { return classify(cell) == CellKind::word; }

// How a spreadsheet saves a blank line: as bare delimiters.
bool is_blank_row(const Cells& cells) { return cells.size() > 1 && filled_width(cells) == 0; }

bool starts_with_digits(std::string_view cell) {
  const CellKind kind = classify(cell);
  return kind == CellKind::number || kind == CellKind::figures;
}

bool names_chosen_column(const Cells& cells, const ReadOptions& options) {
  return std::any_of(cells.begin(), cells.end(), [&](std::string_view cell) {
    return classify(cell) != CellKind::number && is_one_of(cell, options.columns);
  });
}

// Whether the samples have begun by this line, whatever follows it.
bool is_row(const Cells& cells, const Dialect& dialect) {
  if (!dialect.fits(cells) && !dialect.labelled && is_word(cells.front())) return false;
  bool has_value = false;
  bool has_text = false;
  bool number_in_place = false;
  bool word_out_of_place = false;
  for (std::size_t column = 0; column < cells.size(); ++column) {
    const CellKind kind = classify(cells[column]);
    const bool numeric = column < dialect.width() && dialect.numeric[column];
    has_value |= kind == CellKind::number || kind == CellKind::missing;
    has_text |= kind == CellKind::word || kind == CellKind::figures;
    number_in_place |= numeric && kind == CellKind::number;
    word_out_of_place |= numeric && kind == CellKind::word;
  }
  return has_text ? number_in_place && !word_out_of_place : has_value;
}

// Whether the line just above the rows could be one of them, damaged. A header has a word over some column of
// numbers, a number over none, and no date over the dates.
bool could_be_row(const Cells& cells, const Dialect& dialect) {
  if (!dialect.fits(cells)) return starts_with_digits(cells.front());
  bool named = false;
  for (std::size_t column = 0; column < std::min(cells.size(), dialect.width()); ++column) {
    const CellKind kind = classify(cells[column]);
    if (kind == (dialect.numeric[column] ? CellKind::number : CellKind::figures)) return true;
    named |= dialect.numeric[column] && kind == CellKind::word;
  }
  return !named;
}

// Whether the line before lines[index] touches it, and could be the header.
bool is_under_header(std::span<const Line> lines, std::size_t index, const Dialect& dialect) {
  if (index == 0 || lines[index - 1].number + 1 != lines[index].number) return false;
  const Cells cells = split_cells(lines[index - 1].text, dialect.delimiter);
  return dialect.fits(cells) && std::all_of(cells.begin(), cells.begin() + dialect.fewest_cells, is_word);
}

// Whether a line of words could be a sample all the same: "Paris,unknown" among labelled rows, or "about 1.5" in a
// lone column. "Channel 1" is a header, unless there is one already.
bool could_be_row_of_words(const Cells& cells, const Dialect& dialect, bool under_header) {
  if (dialect.width() > 1) return dialect.labelled && under_header;
  const std::string_view last = split_cells(cells.front(), ' ').back();
  return classify(last) == CellKind::number && (under_header || !all_digits(last));
}

// Only a column of values has a unit. Over empty cells an oscilloscope puts its settings, and "V" over "V" is a row's
// own.
bool gives_units_of(Cells cells, const Cells& row) {
  for (std::size_t column = 0; column < cells.size(); ++column) {
    if (column >= row.size() || row[column].empty() || is_word(row[column])) cells[column] = "";
  }
  return is_line_of_units(cells);
}

std::size_t first_row(std::span<const Line> lines, const Dialect& dialect, const ReadOptions& options) {
  const auto cells = [&](std::size_t index) { return split_cells(lines[index].text, dialect.delimiter); };
  std::size_t first = 0;
  while (first + 1 < lines.size() && !is_row(cells(first), dialect)) ++first;

  for (; first > 0; --first) {
    const Cells above = cells(first - 1);
    const bool under_header = is_under_header(lines, first - 1, dialect);
    if (names_chosen_column(above, options) || (is_blank_row(above) && !under_header)) break;
    if (under_header && !dialect.labelled && gives_units_of(above, cells(first))) break;
    if (!could_be_row(above, dialect) && !could_be_row_of_words(above, dialect, under_header)) break;
  }
  return first;
}

// An oscilloscope's header goes on past the columns, to name settings whose values stand in the line of units. But a
// name that is split at a blank, or within its parentheses, would shift the later ones.
bool is_long_header(const Cells& cells, const Dialect& dialect) {
  const auto is_whole_name = [](std::string_view cell) {
    return contains(cell, '(') == contains(cell, ')') && contains(cell, '[') == contains(cell, ']');
  };
  return dialect.delimiter != ' ' && dialect.width() > 1 && filled_width(cells) > dialect.width() &&
         std::all_of(cells.begin(), cells.end(), is_whole_name);
}

bool could_name_columns(const Cells& cells, const Dialect& dialect) {
  return dialect.fits(cells) || is_long_header(cells, dialect);
}

// The nearest line above the rows that holds the name of a chosen column. It may be a comment, or skipped.
std::optional<Line> line_with_chosen_name(const Lines& lines, std::size_t first, const Dialect& dialect,
                                          const ReadOptions& options) {
  std::vector<Line> candidates;
  std::copy_if(lines.asides.begin(), lines.asides.end(), std::back_inserter(candidates),
               [&](const Line& aside) { return aside.number < lines.content[first].number; });
  candidates.insert(candidates.end(), lines.content.begin(), lines.content.begin() + first);
  for (auto line = candidates.rbegin(); line != candidates.rend(); ++line) {
    Cells cells = split_cells(line->text, dialect.delimiter);
    if (!could_name_columns(cells, dialect)) continue;
    cells.resize(dialect.width());
    if (names_chosen_column(cells, options)) return *line;
  }
  return std::nullopt;
}

// The last line above the rows, or the one before if the last gives their units.
std::optional<Line> line_above_rows(const Lines& lines, std::size_t first, const Dialect& dialect,
                                    const ReadOptions& options) {
  if (first == 0) return std::nullopt;
  const Line& above = lines.content[first - 1];
  const Cells cells = split_cells(above.text, dialect.delimiter);
  if (first > 1 && dialect.width() > 1 && could_name_columns(cells, dialect) &&
      gives_units_of(cells, split_cells(lines.content[first].text, dialect.delimiter))) {
    const Line& higher = lines.content[first - 2];
    if (higher.number + 1 == above.number && could_name_columns(split_cells(higher.text, dialect.delimiter), dialect))
      return higher;
  }
  const bool adjacent = above.number + 1 == lines.content[first].number;
  if (dialect.fits(cells) || (adjacent && is_long_header(cells, dialect))) return above;
  // Unquoted decimal commas among commas make rows wider than their header, and would shift the columns unseen.
  if (adjacent && dialect.delimiter != ' ' && filled_width(cells) > 1) {
    throw Failure(above.number, "the header has " + counted(filled_width(cells), "name") + " but the rows have " +
                                    counted(dialect.width(), "cell") + "; if this line is a title, " +
                                    options.option("skip ") + std::to_string(above.number) + " ignores it");
  }
  return std::nullopt;
}

void find_names(Table& table, const Lines& lines, std::size_t first, const ReadOptions& options) {
  std::optional<Line> header = line_with_chosen_name(lines, first, table.dialect, options);
  if (!header) header = line_above_rows(lines, first, table.dialect, options);
  if (!header) return;
  table.names = split_cells(header->text, table.dialect.delimiter);
  if (table.dialect.fits(table.names)) return;
  table.notes.push_back("line " + std::to_string(header->number) +
                        ": the header is longer than the rows; taking its first " +
                        counted(table.dialect.fewest_cells, "name") + " for their columns");
  table.names.resize(table.dialect.fewest_cells);
}

// A header of numbers, as in "x-axis,1,2", looks like a row, and so gets skipped. It still names the columns.
void find_skipped_names(Table& table, const Lines& lines, const ReadOptions& options) {
  for (const Line& aside : lines.asides) {
    if (aside.number != options.skip || aside.number + 1 != table.rows.front().number) continue;
    const Cells cells = split_cells(aside.text, table.dialect.delimiter);
    if (table.dialect.fits(cells) && is_word(cells.front()) && std::any_of(cells.begin(), cells.end(), all_digits)) {
      table.names = cells;
    }
  }
}

// The ends of a table are where a header with a number in it, or a total, could pass for a sample.
void check_ends(const Table& table, const ReadOptions& options) {
  static constexpr std::string_view summaries[] = {"total", "total:", "totals", "grand total",
                                                   "sum",   "mean",   "average"};
  for (const Line* row : {&table.rows.front(), &table.rows.back()}) {
    const Cells cells = table.cells(*row, options);
    for (std::size_t column = 0; column < cells.size(); ++column) {
      if (table.dialect.numeric[column] ? is_word(cells[column]) : is_one_of(cells[column], summaries)) {
        throw Failure(row->number, quote(cells[column]) + " is text among numbers" + table.advice(*row, options));
      }
    }
  }
  // pandas heads an unnamed column with ",0".
  const Line& top = table.rows.front();
  if (table.names.empty() && table.dialect.numeric.front() && table.cells(top, options).front().empty()) {
    throw Failure(top.number, "the first cell is empty" + table.advice(top, options));
  }
}

void check_no_row_of_tabs(const Table& table, const Lines& lines) {
  if (table.dialect.delimiter != '\t') return;
  for (const std::size_t line : lines.tabs_only) {
    if (line > table.rows.front().number && line < table.rows.back().number) throw Failure(line, "every cell is empty");
  }
}

}  // namespace

Cells Table::cells(const Line& row, const ReadOptions& options) const {
  Cells result = split_cells(row.text, dialect.delimiter);
  if (!dialect.fits(result)) {
    const bool cut_off = &row == &rows.back() && result.size() < dialect.width();
    throw Failure(row.number, quote(trim(row.text)) + " has " + counted(result.size(), "cell") +
                                  " where other rows have " + std::to_string(dialect.width()) +
                                  (cut_off ? "; is the file cut off?" : advice(row, options)));
  }
  result.resize(dialect.width());
  return result;
}

std::string Table::advice(const Line& row, const ReadOptions& options) const {
  const auto index = static_cast<std::size_t>(&row - rows.data());
  const bool near_top = index <= 3 && 2 * index < rows.size();
  if (index > 0 && !(near_top && is_word(split_cells(row.text, dialect.delimiter).front()))) return "";
  return "; if the samples start below this line, say " + options.option("skip ") + std::to_string(row.number);
}

Table find_table(const Lines& lines, const ReadOptions& options) {
  std::span<const Line> content = lines.content;
  Table table{detect_dialect(content, options), {}, {}};
  while (is_blank_row(split_cells(content.back().text, table.dialect.delimiter)))
    content = content.first(content.size() - 1);

  const std::size_t first = first_row(content, table.dialect, options);
  table.rows = content.subspan(first);
  find_names(table, lines, first, options);
  // In a lone column, a header right under a title looks just like a word right under a header.
  if (first > 0 && table.dialect.width() == 1 && options.columns.empty() &&
      is_under_header(content, first - 1, table.dialect)) {
    const Line& header = content[first - 1];
    table.notes.push_back("line " + std::to_string(header.number) + ": taking " + quote(trim(header.text)) +
                          " for the header, and what is above it for a title");
  }
  check_ends(table, options);
  check_no_row_of_tabs(table, lines);
  if (table.names.empty() && table.rows.size() > 1 && !options.columns.empty())
    find_skipped_names(table, lines, options);
  return table;
}

}  // namespace ozfft::cli
