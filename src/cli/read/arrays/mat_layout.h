// The framing of MATLAB's files. matio believes the sizes that it reads: it sets memory aside for them, and gives zeros
// or the next variable's bytes for numbers that are not there. So they are checked first.
#pragma once

#include <string_view>

#include "cli/read/limit.h"

namespace ozfft::cli {

// Version 4, 5 (which MATLAB saves as -v6, and compressed as -v7) or 7.3.
bool is_mat(std::string_view bytes);

// Throws Failure unless every array has just the bytes that its shape calls for. Version 7.3 is HDF5's to check.
void check_mat_layout(std::string_view bytes, const Limit& limit);

}  // namespace ozfft::cli
