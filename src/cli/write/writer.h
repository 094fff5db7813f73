#pragma once

#include <string>

#include "cli/numbers.h"

namespace ozfft::cli {

// A line for each sample, in row-major order: "re,im", or one number if the signal is real.
std::string render_text(const Signal& signal, bool hex);

// Whether NumPy has a dtype that holds the format on this machine.
bool has_npy_type(const Format& format);

// Complex half and bfloat16 have a last axis of two, and bfloat16 is widened to float32. Throws Failure unless
// has_npy_type.
std::string render_npy(const Signal& signal);

}  // namespace ozfft::cli
