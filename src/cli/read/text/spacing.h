#pragma once

#include <optional>
#include <span>
#include <string>

#include "cli/read/text/table.h"

namespace ozfft::cli {

// A transform takes its samples to be evenly spaced, and a simulator's, or a logger's with gaps, are not. Gives a note
// if a column of times beside the chosen ones shows that.
std::optional<std::string> note_uneven_times(const Table& table, std::span<const std::size_t> chosen,
                                             const ReadOptions& options);

}  // namespace ozfft::cli
