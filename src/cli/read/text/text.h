#pragma once

#include <string_view>

#include "cli/read/text/table.h"

namespace ozfft::cli {

// The samples in a table, each rounded once to the format. Throws Failure.
Samples read_table(const Table& table, const Format& format, const ReadOptions& options);

// The same for the table in text from decode_text.
Samples read_text(std::string_view text, const Format& format, const ReadOptions& options);

}  // namespace ozfft::cli
