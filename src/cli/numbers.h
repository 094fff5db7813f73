// The command's numbers and arrays are those of the grading layer, and go by the same names.
#pragma once

#include "grading/signal.h"

namespace ozfft::cli {

using namespace grading;

}  // namespace ozfft::cli
