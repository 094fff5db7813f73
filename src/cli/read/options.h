#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace ozfft::cli {

// The delimiter of a table with one column. No line holds it.
inline constexpr char no_delimiter = '\n';

// What the user has said about a file. The readers work out the rest, or refuse.
struct ReadOptions {
  std::optional<std::string> variable;  // which array, of a file that names its arrays
  std::optional<std::string> raw;       // the type of the samples of a file with no header
  std::vector<std::string> columns;     // none, one, or the real and the imaginary; each a name, or a number from 1
  std::vector<long> axes;               // of the transform. If there are any, an array is taken whole
  bool complex = false;                 // the samples are complex: in two columns, unless one cell holds both parts
  bool real = false;                    // the samples are real, so a last axis of two is no pair of parts
  bool from_hardware = false;           // two columns of integers in a NumPy array are a pair of parts
  std::optional<char> delimiter;        // a space stands for any run of spaces and tabs
  std::optional<char> decimal_mark;
  std::size_t skip = 0;                    // lines to ignore at the top
  std::optional<std::size_t> max_numbers;  // see Limit
  bool allow_not_finite = false;
  std::string prefix = "--";  // of the options that set these fields, so that a message can name the right one

  [[nodiscard]] std::string option(const char* name) const { return prefix + name; }
  [[nodiscard]] bool takes_all_columns() const { return !axes.empty() && columns.empty(); }
};

}  // namespace ozfft::cli
