// LabVIEW's measurement files (.lvm): a header for the file, and then segments of rows, each of which may have a
// header.
#pragma once

#include <string_view>

#include "cli/read/options.h"
#include "cli/read/samples.h"

namespace ozfft::cli {

bool is_labview(std::string_view text);

// The rows of all segments, as one table. Throws Failure.
Samples read_labview(std::string_view text, const Format& format, ReadOptions options);

}  // namespace ozfft::cli
