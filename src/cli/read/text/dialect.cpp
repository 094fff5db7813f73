#include "cli/read/text/dialect.h"

#include <map>

#include "cli/failure.h"
#include "cli/read/strings.h"
#include "cli/read/text/literal.h"

namespace ozfft::cli {
namespace {

bool is_number(std::string_view cell) { return classify(cell) == CellKind::number; }
bool has_number(const Cells& cells) { return std::any_of(cells.begin(), cells.end(), is_number); }
bool has_decimal_comma(std::string_view cell) { return contains(cell, ',') && scan_number(cell, {','}); }

std::vector<Line> spread_sample(std::span<const Line> lines) {
  std::vector<Line> sample;
  const std::size_t step = lines.size() / 500 + 1;
  for (std::size_t i = 0; i < lines.size(); i += step) sample.push_back(lines[i]);
  return sample;
}

// A point for each line that the delimiter splits into cells with a number, and another if none is anything else.
std::size_t score(std::span<const Line> lines, char delimiter) {
  std::size_t points = 0;
  for (const Line& line : lines) {
    Cells cells = split_cells(line.text, delimiter);
    if (delimiter != '\t' && delimiter != no_delimiter && cells.size() == 1) continue;
    std::erase(cells, "");
    if (delimiter == '\t' && cells.size() == 1) continue;  // a tab that only indents or trails
    if (has_number(cells)) points += std::all_of(cells.begin(), cells.end(), is_number) ? 2 : 1;
  }
  return points;
}

// The later in the list, the more often a character stands inside a cell. So it must do clearly better to be chosen.
char best_delimiter(std::span<const Line> sample, const ReadOptions& options) {
  const std::string_view candidates = options.decimal_mark == ',' ? ";\t|\n ," : ";\t|,\n ";
  char best = no_delimiter;
  std::size_t best_score = 0;
  for (const char candidate : candidates) {
    const std::size_t points = score(sample, candidate);
    if (3 * points > 4 * best_score) {
      best = candidate;
      best_score = points;
    }
  }
  return best;
}

// The cells of the nearest line above `row` that has no number.
Cells heading(std::span<const Line> lines, const Line& row, char delimiter) {
  Cells nearest;
  for (const Line& line : lines) {
    if (line.number >= row.number) break;
    Cells cells = split_cells(line.text, delimiter);
    if (!has_number(cells)) nearest = std::move(cells);
  }
  return nearest;
}

[[noreturn]] void refuse_comma(const Line& line, const std::string& if_delimiter, const ReadOptions& options) {
  throw Failure(line.number,
                "the comma in " + quote(trim(line.text)) + " could be a decimal comma or could separate columns; say " +
                    options.option("decimal comma") + " for the first, or " + if_delimiter + " for the second");
}

// Lines such as 1,5 are one column or two.
char settle_lone_commas(std::span<const Line> lines, char delimiter, const ReadOptions& options) {
  const Line* example = nullptr;
  bool leading_zero = false;  // as in 1,05, which no program writes for two integers
  bool whole_number = false;  // on a line of its own, and not on the last, which may have been cut off
  for (const Line& line : lines) {
    const std::string_view text = trim(line.text);
    if (has_decimal_comma(text)) {
      if (example == nullptr) example = &line;
      const std::string_view fraction = text.substr(text.find(',') + 1);
      leading_zero |= fraction.size() > 1 && fraction[0] == '0' && is_digit(fraction[1]);
    } else if (scan_number(text, {','})) {
      whole_number |= &line != &lines.back();
    } else if (has_number(split_cells(text, ',')) && (example != nullptr || is_number(split_cells(text, ',')[0]))) {
      return delimiter;
    }
  }
  if (example == nullptr) return delimiter;

  const Cells names = heading(lines, *example, ',');
  if (names.size() == 2 || options.complex || options.columns.size() > 1) return ',';
  const std::string_view column = options.columns.empty() ? std::string_view() : options.columns.front();
  if (names.size() == 1 && (whole_number || equal_ignoring_case(names.front(), column))) return no_delimiter;
  if (leading_zero && (column.empty() || column == "1")) return no_delimiter;
  if (!column.empty()) return ',';
  refuse_comma(*example, options.option("column") + " or --complex", options);
}

// Lines such as "May 1,5" split as well at the space as at the comma.
char settle_comma_or_space(std::span<const Line> lines, std::span<const Line> sample, const ReadOptions& options) {
  if (3 * score(sample, ',') > 4 * score(sample, ' ')) return ',';
  for (const Line& line : sample) {
    const Cells cells = split_cells(line.text, ' ');
    if (cells.size() == 1 || std::none_of(cells.begin(), cells.end(), has_decimal_comma)) continue;
    if (std::any_of(cells.begin(), cells.end(), [](auto cell) { return cell.ends_with(','); })) return ',';
    if (heading(lines, line, ',').size() == split_cells(line.text, ',').size()) return ',';
    if (heading(lines, line, ' ').size() == cells.size()) return ' ';
    refuse_comma(line, options.option("delimiter comma"), options);
  }
  return ',';
}

char detect_delimiter(std::span<const Line> lines, std::span<const Line> sample, const ReadOptions& options) {
  if (options.delimiter) return *options.delimiter;
  char delimiter = best_delimiter(sample, options);
  if (options.decimal_mark) return delimiter;
  if (delimiter == ',' || delimiter == no_delimiter) delimiter = settle_lone_commas(lines, delimiter, options);
  return delimiter == ',' ? settle_comma_or_space(lines, sample, options) : delimiter;
}

// The rows with numbers that have the commonest width. A tie goes to rows of numbers alone, which no title is, and
// then to the wider, since a row is more often cut than lengthened.
std::vector<Cells> typical_rows(std::span<const Line> sample, char delimiter) {
  std::map<std::size_t, std::vector<Cells>> by_width;
  for (const Line& line : sample) {
    Cells cells = split_cells(line.text, delimiter);
    if (has_number(cells)) by_width[cells.size()].push_back(std::move(cells));
  }
  const auto rank = [](const std::vector<Cells>& rows) {
    return std::pair(rows.size(), !rows.empty() && std::all_of(rows.back().begin(), rows.back().end(), is_number));
  };
  std::vector<Cells> typical;
  for (auto& [width, rows] : by_width) {
    if (rank(rows) >= rank(typical)) typical = std::move(rows);
  }
  return typical;
}

}  // namespace

Dialect detect_dialect(std::span<const Line> lines, const ReadOptions& options) {
  if (lines.empty()) throw Failure("there are no samples");
  const std::vector<Line> sample = spread_sample(lines);
  Dialect dialect{detect_delimiter(lines, sample, options), {}, 0};
  const std::vector<Cells> rows = typical_rows(sample, dialect.delimiter);
  if (rows.empty()) {
    const Line& line = lines[lines.size() > 1 ? 1 : 0];
    throw Failure(line.number, "there are no samples: " + quote(trim(line.text)) + " is not a number");
  }
  for (std::size_t column = 0; column < rows.front().size(); ++column) {
    std::size_t numbers = 0;
    std::size_t filled = 0;
    for (const Cells& row : rows) {
      numbers += is_number(row[column]) ? 1 : 0;
      filled += row[column].empty() ? 0 : 1;
    }
    dialect.numeric.push_back(numbers > 0 && 2 * numbers >= filled);
    if (filled > 0) dialect.fewest_cells = column + 1;
  }
  dialect.labelled = !dialect.numeric.front() && std::any_of(rows.begin(), rows.end(), [](const Cells& row) {
    return classify(row.front()) == CellKind::word;
  });
  return dialect;
}

}  // namespace ozfft::cli
