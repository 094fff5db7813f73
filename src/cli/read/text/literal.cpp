#include "cli/read/text/literal.h"

#include "cli/read/strings.h"

namespace ozfft::cli {
namespace {

bool is_hex_digit(char c) { return is_digit(c) || (lower(c) >= 'a' && lower(c) <= 'f'); }

// Takes the groups of three that follow the leading digits of 1,234,567.
void take_groups(std::string_view& text, std::string_view leading, char decimal_mark, std::string& literal) {
  if (leading.empty() || leading.size() > 3 || leading.front() == '0' || text.empty()) return;
  const char separator = text.front();
  if (separator == decimal_mark || !contains(".,' ", separator)) return;
  while (text.size() >= 4 && text.front() == separator && all_digits(text.substr(1, 3))) {
    literal += text.substr(1, 3);
    text.remove_prefix(4);
  }
}

std::optional<std::string> scan_real(std::string_view text, Notation notation) {
  static constexpr std::string_view not_finite[] = {"inf", "infinity", "nan"};
  std::string literal = take_one_of(text, "+-") == '-' ? "-" : "";
  if (is_one_of(text, not_finite)) return literal.append(text);

  const bool hex = equal_ignoring_case(text.substr(0, 2), "0x");
  if (hex) {
    literal += "0x";
    text.remove_prefix(2);
  }
  const auto digit = hex ? is_hex_digit : is_digit;
  const std::string_view whole = take_while(text, digit);
  literal += whole;
  if (notation.grouped && !hex) take_groups(text, whole, notation.decimal_mark, literal);
  const bool has_mark = take_one_of(text, {&notation.decimal_mark, 1}) != '\0';
  const std::string_view fraction = has_mark ? take_while(text, digit) : "";
  if (whole.empty() && fraction.empty()) return std::nullopt;
  literal.append(".").append(fraction);
  if (text.empty()) return literal;

  // Fortran drops the letter to make room for a third digit: 0.1234-100.
  const bool has_letter = take_one_of(text, hex ? "pP" : "eEdDqQ") != '\0';
  const char sign = take_one_of(text, "+-");
  if (!all_digits(text)) return std::nullopt;
  if (!has_letter && (hex || fraction.empty() || sign == '\0' || text.size() != 3 || text.front() == '0')) {
    return std::nullopt;
  }
  return literal.append(hex ? "p" : "e").append(sign == '-' ? "-" : "").append(text);
}

std::optional<Literal> both(std::optional<std::string> real, std::optional<std::string> imaginary) {
  if (!real || !imaginary) return std::nullopt;
  return Literal{std::move(*real), std::move(*imaginary)};
}

// `text` has lost its final j.
std::optional<Literal> scan_sum(std::string_view text, Notation notation) {
  // The sign between the parts is among the last three, as in 1+-2e-3.
  std::size_t sign = text.size();
  for (int tries = 0; tries < 3 && sign > 0; ++tries) {
    sign = text.find_last_of("+-", sign - 1);
    if (sign == std::string_view::npos) break;
    std::string imaginary(trim(text.substr(sign + 1)));
    if (text[sign] == '-') imaginary.insert(0, 1, '-');
    if (auto sum = both(scan_real(trim(text.substr(0, sign)), notation), scan_real(imaginary, notation))) return sum;
  }
  return both("0", scan_real(text, notation));
}

// Bytes that start a letter of any script. Those left out start the blocks of symbols and punctuation.
bool starts_letter(char c) {
  const auto byte = static_cast<unsigned char>(lower(c));
  return (byte >= 'a' && byte <= 'z') || (byte >= 0xC3 && byte != 0xE2);
}

// Each language has its own, so most are told by their shape: '#', no small letter or blank, and then '!' or '?' at the
// end, as in #DIV/0! and #NOM?, or a slash between two letters, as in #N/A. A number too wide for its cell is ###.
bool is_spreadsheet_error(std::string_view cell) {
  static constexpr std::string_view shapeless[] = {"#N/A", "#NV", "#YOK", "#HI\u00C1NYZIK", "#\u041D/\u0414"};
  if (is_one_of(cell, shapeless) || cell.starts_with("Err:5")) return true;
  if (cell.size() < 3 || cell.front() != '#') return false;
  if (cell.find_first_not_of('#') == std::string_view::npos) return true;
  if (std::any_of(cell.begin(), cell.end(), [](char c) { return is_blank(c) || (c >= 'a' && c <= 'z'); })) return false;
  if (cell.size() == 4 && cell[2] == '/') return starts_letter(cell[1]) && starts_letter(cell[3]);
  return contains("!?", cell.back()) && std::any_of(cell.begin(), cell.end(), starts_letter);
}

bool is_missing(std::string_view cell) {
  static constexpr std::string_view marks[] = {"-",    "--",   "?",   ".",    "\u2013", "\u2014", "NA",    "N/A",
                                               "N.A.", "<NA>", "\\N", "null", "none",   "nil",    "error", "missing"};
  // Fortran fills a field with stars when the number does not fit, and Microsoft's C library writes -nan(ind).
  return is_one_of(cell, marks) || is_spreadsheet_error(cell) ||
         cell.find_first_not_of('*') == std::string_view::npos || cell.starts_with("nan(") || cell.starts_with("-nan(");
}

bool is_number(std::string_view cell) { return scan_number(cell, {'.', true}) || scan_number(cell, {',', true}); }

}  // namespace

std::optional<Literal> scan_number(std::string_view cell, Notation notation) {
  const bool enclosed = cell.starts_with('(') && cell.ends_with(')');
  if (enclosed) cell = trim(cell.substr(1, cell.size() - 2));
  if (cell.empty()) return std::nullopt;
  if (contains("ijIJ", cell.back())) return scan_sum(cell.substr(0, cell.size() - 1), notation);
  if (cell.ends_with("im")) return scan_sum(cell.substr(0, cell.size() - 2), notation);
  if (!enclosed) return both(scan_real(cell, notation), "");

  // A lone (5) is no number: to an accountant it is -5.
  const std::size_t comma = cell.find(notation.decimal_mark == '.' ? ',' : ';');
  if (comma == std::string_view::npos) return std::nullopt;
  return both(scan_real(trim(cell.substr(0, comma)), notation), scan_real(trim(cell.substr(comma + 1)), notation));
}

CellKind classify(std::string_view cell) {
  if (cell.empty()) return CellKind::empty;
  if (is_number(cell)) return CellKind::number;
  if (is_missing(cell)) return CellKind::missing;
  take_while(cell, [](char c) { return !is_digit(c) && !starts_letter(c); });
  return !cell.empty() && is_digit(cell.front()) ? CellKind::figures : CellKind::word;
}

bool is_quantity(std::string_view cell) {
  take_while(cell, [](char c) { return !is_digit(c) && !starts_letter(c); });
  while (!cell.empty() && !is_digit(cell.back())) cell.remove_suffix(1);
  return is_number(cell);
}

}  // namespace ozfft::cli
