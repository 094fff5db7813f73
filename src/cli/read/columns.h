#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "cli/read/options.h"
#include "cli/read/samples.h"

namespace ozfft::cli {

// A column of a table or an array, or a channel of a recording.
struct Column {
  std::string_view name;           // empty if it has none
  bool numeric = true;             // the samples could be meant to come from it
  std::size_t first_empty_line{};  // 0 if it has no empty cell
};

// The index of the one column of samples, of the real and the imaginary column, or of all columns of numbers if the
// options take them all. Throws Failure if the options leave a choice. `noun` is what the file's users call a column.
std::vector<std::size_t> choose_columns(const std::vector<Column>& columns, const ReadOptions& options,
                                        const std::string& noun, Notes& notes);

// Throws Failure if one real column was found where complex samples were wanted, or a complex one as half of a pair.
void check_parts(std::size_t columns_chosen, bool cells_are_complex, const ReadOptions& options);

// For messages: column 2 ("co2").
std::string describe_column(std::size_t index, std::string_view name, const std::string& noun);

}  // namespace ozfft::cli
