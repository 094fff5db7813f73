#pragma once

#include <string>
#include <vector>

#include "cli/numbers.h"

namespace ozfft::cli {

// What the user should be told of how a file was read.
using Notes = std::vector<std::string>;

// What a reader gives.
struct Samples {
  Signal signal;
  Notes notes{};
};

}  // namespace ozfft::cli
