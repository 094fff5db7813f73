// Kinds of file that the command knows but does not read. Each function throws Failure, with the name of the kind and
// a way out, if the file is one of them.
#pragma once

#include <string_view>

namespace ozfft::cli {

void refuse_foreign_binary(std::string_view bytes);

// These hold sizes, indices or numbers in another base, which would pass for the samples of a table.
void refuse_foreign_text(std::string_view text);

}  // namespace ozfft::cli
