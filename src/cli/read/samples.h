#pragma once

#include <string>

#include "cli/numbers.h"

namespace ozfft::cli {

// What a reader gives.
struct Samples {
  Signal signal;
  std::string note;  // anything that the user should be told of how the file was read
};

}  // namespace ozfft::cli
