// The ways in which people and programs spell a number.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ozfft::cli {

struct Notation {
  char decimal_mark = '.';
  bool grouped = false;  // thousands may be set apart by the other mark, a space or an apostrophe
};

// A number respelled as C would have it, with every digit kept. `imaginary` is empty for a real number.
struct Literal {
  std::string real;
  std::string imaginary;
};

// Reads the whole of `cell`: 1.5, 1.5D+00, 0x1.8p+0, inf, 1+2j, 1 - 2i, 2j, (1+2j) or (1.0,2.0).
std::optional<Literal> scan_number(std::string_view cell, Notation notation);

enum class CellKind {
  empty,
  missing,  // a mark for a value that is not there: NA, #DIV/0!, -
  number,   // in any notation
  figures,  // not a number, but with digits before any letter: a date, a time, 5 V, 1.2.3
  word,
};

CellKind classify(std::string_view cell);

// Whether `cell` is a number with a unit or a currency attached: 5 V, $5, 12%.
bool is_quantity(std::string_view cell);

}  // namespace ozfft::cli
