// The text format in which Octave saves its variables.
#pragma once

#include <string_view>

#include "cli/read/array.h"
#include "cli/read/limit.h"

namespace ozfft::cli {

bool is_octave_text(std::string_view text);

// One array, with the values that Octave would load. A field of a struct goes by a name such as "scope.volts".
// Throws Failure.
Array open_octave_text(std::string_view text, const ReadOptions& options, const Limit& limit);

}  // namespace ozfft::cli
