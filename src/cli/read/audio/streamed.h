#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ozfft::cli {

// A program that writes AIFF or CAF to a pipe leaves a placeholder for the length. Gives such a file with the length
// that it has, and nothing for any other file.
std::optional<std::string> fill_in_length(std::string_view bytes);

}  // namespace ozfft::cli
