#pragma once

#include <string_view>

#include "cli/read/array.h"
#include "cli/read/arrays/archive.h"
#include "cli/read/limit.h"

namespace ozfft::cli {

// One array of NumPy's .npz, which is a ZIP archive of .npy files. Throws Failure, for any other archive too.
Array open_npz(std::string_view bytes, const ReadOptions& options, const Limit& limit);

}  // namespace ozfft::cli
