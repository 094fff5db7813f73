#pragma once

#include <string>
#include <string_view>

#include "cli/read/array.h"
#include "cli/read/arrays/mat_layout.h"

namespace ozfft::cli {

// One array of a MAT-file, through matio. A field of a struct goes by a name such as "scope.volts". `bytes` are those
// of `path`, which is empty for a stream. Throws Failure.
Array open_mat(std::string_view bytes, const std::string& path, const ReadOptions& options, const Limit& limit);

}  // namespace ozfft::cli
