#include "cli/read/columns.h"

#include "cli/failure.h"
#include "cli/read/strings.h"

namespace ozfft::cli {
namespace {

template <typename Test>
std::vector<std::size_t> indices_where(const std::vector<Column>& columns, Test test) {
  std::vector<std::size_t> indices;
  for (std::size_t index = 0; index < columns.size(); ++index) {
    if (test(columns[index])) indices.push_back(index);
  }
  return indices;
}

std::string list(const std::vector<Column>& columns, const std::vector<std::size_t>& indices, const std::string& noun) {
  constexpr std::size_t most = 8;
  std::string text;
  for (std::size_t i = 0; i < std::min(indices.size(), most); ++i) {
    const Column& column = columns[indices[i]];
    text += (i == 0 ? "" : ", ") + describe_column(indices[i], column.name, noun);
    if (column.first_empty_line != 0) text += " with an empty cell at line " + std::to_string(column.first_empty_line);
  }
  return indices.size() > most ? text + ", ..." : text;
}

// A number is always a position, even where an oscilloscope heads its channels 1, 2 and so on.
std::size_t find_numbered(const std::vector<Column>& columns, const std::string& digits, const std::string& noun,
                          const ReadOptions& options, Notes& notes) {
  const std::size_t index = parse_count(digits).value_or(0) - 1;
  const auto headed = indices_where(columns, [&](const Column& column) { return column.name == digits; });
  const std::string other = headed.empty() || std::ranges::count(headed, index) > 0
                                ? ""
                                : "; for the one headed " + quote(digits) + ", say " + options.option("column ") +
                                      std::to_string(headed[0] + 1);
  if (index >= columns.size()) {
    throw Failure("there is no " + noun + " " + digits + ": they count from 1 to " + std::to_string(columns.size()) +
                  other);
  }
  if (!other.empty()) notes.push_back("taking " + describe_column(index, columns[index].name, noun) + other);
  return index;
}

std::size_t find_named(const std::vector<Column>& columns, const std::string& wanted, const std::string& noun) {
  const auto named = indices_where(columns, [](const Column& column) { return !column.name.empty(); });
  if (named.empty() || wanted.empty()) {
    throw Failure("no " + noun + " is named " + quote(wanted) + ": give its number, from 1");
  }
  auto found = indices_where(columns, [&](const Column& column) { return column.name == wanted; });
  if (found.empty()) {
    found = indices_where(columns, [&](const Column& column) { return equal_ignoring_case(column.name, wanted); });
  }
  if (found.size() == 1) return found.front();
  if (found.empty())
    throw Failure("no " + noun + " is named " + quote(wanted) + " among " + list(columns, named, noun));
  throw Failure(quote(wanted) + " names " + list(columns, found, noun) + ": give the number of one");
}

}  // namespace

std::vector<std::size_t> choose_columns(const std::vector<Column>& columns, const ReadOptions& options,
                                        const std::string& noun, Notes& notes) {
  if (options.columns.size() > 2) {
    throw Failure(options.option("column") + " is given once, or twice for the real and imaginary parts");
  }
  std::vector<std::size_t> chosen;
  for (const std::string& wanted : options.columns) {
    chosen.push_back(all_digits(wanted) ? find_numbered(columns, wanted, noun, options, notes)
                                        : find_named(columns, wanted, noun));
  }
  if (!chosen.empty()) return chosen;

  chosen = indices_where(columns, [](const Column& column) { return column.numeric; });
  if (chosen.empty()) throw Failure("there are no samples");
  if (chosen.size() == 1 || (chosen.size() == 2 && options.complex) || options.takes_all_columns()) return chosen;
  const std::string fix = options.complex
                              ? "give " + options.option("column") + " twice, for the real and imaginary parts"
                              : "choose one with " + options.option("column");
  const bool could_pair = chosen.size() == 2 && options.prefix == "--";
  throw Failure("there are " + counted(chosen.size(), noun) + " of numbers: " + list(columns, chosen, noun) + "; " +
                fix + (could_pair ? ", or say --complex if they are real and imaginary parts" : "") +
                (options.prefix == "--" ? ", or take them all with --axes" : ""));
}

void check_parts(std::size_t columns_chosen, bool cells_are_complex, const ReadOptions& options) {
  if (columns_chosen == 2 && cells_are_complex) {
    throw Failure("two columns cannot be real and imaginary parts, since they hold complex numbers; choose one with " +
                  options.option("column"));
  }
  if (columns_chosen == 1 && !cells_are_complex && options.complex) {
    throw Failure("complex numbers are expected, in two columns or written as 1+2j, but this is one column of real " +
                  (options.columns.empty() ? "numbers" : "numbers; give " + options.option("column") + " twice"));
  }
}

std::string describe_column(std::size_t index, std::string_view name, const std::string& noun) {
  return noun + " " + std::to_string(index + 1) + (name.empty() ? "" : " (" + quote(name) + ")");
}

}  // namespace ozfft::cli
