#include "cli/read/text/lines.h"

#include "cli/read/strings.h"
#include "cli/read/text/literal.h"

namespace ozfft::cli {
namespace {

constexpr std::size_t npos = std::string_view::npos;

// A spreadsheet's #N/A is a hole in the data, not a comment. So is ###, but only as a cell with others after it: alone,
// or before words, it is far more often a rule or a heading.
bool starts_with_hole(std::string_view text) {
  const std::size_t end = std::min(text.find_first_of(",;| \t"), text.size());
  if (classify(text.substr(0, end)) != CellKind::missing) return false;
  if (text.find_first_not_of('#') < end) return true;
  if (end == text.size() || text[end] == ' ') return false;
  const Cells cells = split_cells(text, text[end]);
  return std::any_of(cells.begin(), cells.end(), [](auto cell) { return classify(cell) == CellKind::number; });
}

// The length of the comment mark that starts `text`, or 0.
std::size_t comment_mark(std::string_view text) {
  if (text.starts_with("```")) return 3;  // a fence, copied from Markdown with the table
  if (text.starts_with("//")) return 2;
  if (text.starts_with('#')) return starts_with_hole(text) ? 0 : 1;
  return text.starts_with('%') || text.starts_with('!') ? 1 : 0;
}

// Cuts off a comment that follows a number. Elsewhere the mark may belong to a name, as in "Sample #". After a number,
// '%' is more often a unit than a mark.
std::string_view without_comment(std::string_view line) {
  bool quoted = false;
  char last = '\0';
  for (std::size_t i = 0; i < line.size(); ++i) {
    const char c = line[i];
    if (c == '"') quoted = !quoted;
    if (!quoted && (is_digit(last) || contains(".j)", last)) && is_blank(line[i - 1]) && c != '%' &&
        comment_mark(line.substr(i)) != 0) {
      return line.substr(0, line.find_last_not_of(" \t", i - 1) + 1);
    }
    if (!is_blank(c)) last = c;
  }
  return line;
}

// A list as Python, JSON and Octave write it.
std::string_view without_brackets(std::string_view line) {
  const std::string_view list = trim(line);
  if (!list.starts_with('[') || !list.ends_with(']')) return line;
  const std::string_view items = trim(list.substr(1, list.size() - 2));
  return items.empty() ? line : items;
}

// Where the quote or parenthesis that opens `text` is closed.
std::size_t closing_position(std::string_view text) {
  if (text.starts_with('(')) {
    const std::size_t next = text.find_first_of("()", 1);
    return next != npos && text[next] == ')' ? next : npos;
  }
  if (!text.starts_with('"') && !text.starts_with('\'')) return npos;
  const char mark = text.front();
  std::size_t position = text.find(mark, 1);
  while (position != npos && text.substr(position + 1).starts_with(mark)) position = text.find(mark, position + 2);
  return position;
}

std::string_view take_cell(std::string_view& line, char delimiter) {
  take_while(line, [&](char c) { return c == ' ' || (c == '\t' && delimiter != '\t'); });
  const std::size_t closing = closing_position(line);
  const std::size_t from = closing == npos ? 0 : closing;
  const std::size_t end = delimiter == ' ' ? line.find_first_of(" \t", from) : line.find(delimiter, from);
  const std::string_view cell = trim(line.substr(0, end));
  line.remove_prefix(std::min(end, line.size()));
  const bool quoted = closing != npos && closing + 1 == cell.size() && cell.front() != '(';
  return quoted ? trim(cell.substr(1, cell.size() - 2)) : cell;
}

}  // namespace

Lines split_lines(std::string_view text, std::size_t skip) {
  Lines lines;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = take_line(text);
    const std::string_view trimmed = trim(line);
    if (trimmed.empty() && contains(line, '\t')) lines.tabs_only.push_back(number);
    if (trimmed.empty()) continue;
    if (const std::size_t mark = comment_mark(trimmed); mark != 0) {
      lines.asides.push_back({number, trim(trimmed.substr(mark))});
    } else if (number <= skip) {
      lines.asides.push_back({number, line});
    } else {
      lines.content.push_back({number, without_comment(line)});
    }
  }
  if (lines.content.size() == 1) lines.content.front().text = without_brackets(lines.content.front().text);
  return lines;
}

Cells split_cells(std::string_view line, char delimiter) {
  if (delimiter == ' ') line = trim(line);
  Cells cells{take_cell(line, delimiter)};
  while (!line.empty()) {
    line.remove_prefix(1);
    cells.push_back(take_cell(line, delimiter));
  }
  return cells;
}

std::size_t filled_width(const Cells& cells) {
  std::size_t width = cells.size();
  while (width > 0 && cells[width - 1].empty()) --width;
  return width;
}

}  // namespace ozfft::cli
