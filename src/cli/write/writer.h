#pragma once

#include <string>

#include "cli/numbers.h"

namespace ozfft::cli {

// A line for each sample: "re,im", or one number if the signal is real.
std::string render_text(const Signal& signal, bool hex);

// Whether NumPy has a dtype for the format on this machine.
bool has_npy_type(const Format& format);

// A one-dimensional array. Needs has_npy_type.
std::string render_npy(const Signal& signal);

}  // namespace ozfft::cli
