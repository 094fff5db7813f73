#include "cli/read/text/units.h"

#include "cli/read/strings.h"

namespace ozfft::cli {
namespace {

bool is_symbol(std::string_view text) {
  static constexpr std::string_view symbols[] = {"s", "V", "A", "W", "Hz", "g",   "m",   "N",   "Nm",    "Pa",
                                                 "K", "J", "T", "F", "H",  "bar", "rad", "Ohm", "\u03A9"};
  static constexpr std::string_view prefixes[] = {"", "p", "n", "u", "\u00B5", "\u03BC", "m", "c", "h", "k", "M", "G"};
  return std::ranges::any_of(prefixes, [&](std::string_view prefix) {
    return text.starts_with(prefix) && std::ranges::count(symbols, text.substr(prefix.size())) > 0;
  });
}

bool is_unit(std::string_view cell) {
  static constexpr std::string_view words[] = {"second", "seconds", "sec",      "min",   "volt",   "volts",   "ampere",
                                               "amps",   "watt",    "sequence", "count", "counts", "samples", "dB",
                                               "dBm",    "dBV",     "deg",      "degC",  "\u00B0", "\u00B0C", "rpm",
                                               "%",      "ppm",     "UTC",      "a.u.",  "1/s",    "1/min"};
  if ((cell.starts_with('[') && cell.ends_with(']')) || (cell.starts_with('(') && cell.ends_with(')'))) {
    return std::none_of(cell.begin(), cell.end(), [](char c) { return c == ',' || c == '+'; }) && cell.size() > 2 &&
           !is_digit(cell[1]);
  }
  return is_one_of(cell, words) || is_symbol(cell.substr(0, cell.find_first_of("/^*")));
}

}  // namespace

bool is_line_of_units(const Cells& cells) {
  const auto is_unit_or_none = [](std::string_view cell) {
    return cell.find_first_not_of('-') == cell.npos || is_unit(cell);
  };
  return std::ranges::all_of(cells, is_unit_or_none) && std::ranges::any_of(cells, is_unit);
}

}  // namespace ozfft::cli
