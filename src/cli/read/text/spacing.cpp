#include "cli/read/text/spacing.h"

#include <cmath>
#include <numeric>
#include <sstream>
#include <utility>

#include "cli/read/bytes.h"
#include "cli/read/columns.h"
#include "cli/read/strings.h"
#include "cli/read/text/literal.h"

namespace ozfft::cli {
namespace {

// As in "time", "Time (s)" and "t_ms".
bool names_time(std::string_view name) {
  static constexpr std::string_view words[] = {"t",   "time", "times", "timestamp", "seconds", "second",
                                               "sec", "zeit", "temps", "tiempo",    "tempo"};
  static constexpr std::string_view of_instruments[] = {"x-axis", "X_Value"};
  return is_one_of(name, of_instruments) || is_one_of(take_while(name, is_letter), words);
}

struct Times {
  std::vector<long double> values;
  long double last_digit = 0;  // its worth, in the cells with the most digits: the others may have lost final zeros
};

std::optional<Times> read_times(const Table& table, std::size_t column, const ReadOptions& options) {
  Times times;
  std::size_t most_digits = 0;
  for (const Line& row : table.rows) {
    const std::string_view cell = table.cells(row, options)[column];
    const std::optional<Literal> literal =
        scan_number(cell, {options.decimal_mark.value_or(contains(cell, ',') ? ',' : '.')});
    if (!literal || !literal->imaginary.empty()) return std::nullopt;
    const long double value = times.values.emplace_back(std::strtold(literal->real.c_str(), nullptr));
    if (!std::isfinite(value)) return std::nullopt;
    if (value == 0) continue;

    const std::string mantissa = literal->real.substr(0, literal->real.find('e'));
    const std::size_t digits = std::ranges::count_if(after(mantissa, mantissa.find_first_not_of("-0.")), is_digit);
    if (digits < most_digits) continue;
    if (digits > std::exchange(most_digits, digits)) times.last_digit = 0;
    times.last_digit =
        std::max(times.last_digit, std::pow(10.0L, std::floor(std::log10(std::abs(value))) + 1 - digits));
  }
  return times;
}

// Times are rounded when they are written, so they may stray from a straight line by their last digit. A hundredth of a
// step is always allowed. More than a quarter never is, since one lost sample makes half a step.
bool is_even(const Times& times) {
  const auto& t = times.values;
  const long double step = (t.back() - t.front()) / (t.size() - 1);
  const long double allowed = std::clamp(1.01L * times.last_digit, std::abs(step) / 100, std::abs(step) / 4);
  for (std::size_t i = 0; i < t.size(); ++i) {
    if (std::abs(t[i] - t.front() - i * step) > allowed) return false;
  }
  return true;
}

}  // namespace

std::optional<std::string> note_uneven_times(const Table& table, std::span<const std::size_t> chosen,
                                             const ReadOptions& options) {
  // With no names to go by, times are a first column that never falls.
  const auto named = std::ranges::find_if(table.names, names_time);
  const bool is_named = named != table.names.end();
  const std::size_t column = is_named ? named - table.names.begin() : 0;
  if (table.rows.size() < 3 || column >= table.dialect.width() || std::ranges::count(chosen, column) > 0 ||
      (!is_named && !table.names.empty())) {
    return std::nullopt;
  }
  const std::optional<Times> times = read_times(table, column, options);
  if (!times || (!is_named && !std::ranges::is_sorted(times->values)) || is_even(*times)) return std::nullopt;

  std::vector<long double> steps(times->values.size());
  std::adjacent_difference(times->values.begin(), times->values.end(), steps.begin());
  const auto [least, most] = std::minmax_element(steps.begin() + 1, steps.end());
  std::ostringstream text;
  text << "the times in " << describe_column(column, is_named ? *named : "", "column")
       << " are unevenly spaced, with steps from " << *least << " (line " << table.rows[least - steps.begin()].number
       << ") to " << *most << " (line " << table.rows[most - steps.begin()].number
       << "); the transform takes the samples to be evenly spaced, so resample them first";
  return text.str();
}

}  // namespace ozfft::cli
