#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ozfft::cli {

// The text of a file as UTF-8, with '\n' for every line ending and ASCII for typographic and full-width forms.
// Knows UTF-8, UTF-16 and UTF-32, and takes other bytes as Latin-1, which can garble a name but never a number.
// Gives nothing for binary data. Throws Failure for text that is cut off.
std::optional<std::string> decode_text(std::string_view bytes);

}  // namespace ozfft::cli
