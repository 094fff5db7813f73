// The choice of one array in a file that names its arrays.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "cli/read/options.h"
#include "cli/read/samples.h"

namespace ozfft::cli {

struct Variable {
  std::string name;
  Shape shape;
  std::string other_kind{};  // what it is, unless a full array of numbers: "text", "a cell array"
};

// The index of the one that the options name, or else of the only one that could be a signal. Throws Failure, which
// lists them.
std::size_t choose_variable(const std::vector<Variable>& variables, const ReadOptions& options, Notes& notes);

}  // namespace ozfft::cli
