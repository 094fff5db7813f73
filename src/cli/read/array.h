#pragma once

#include <cstddef>
#include <functional>
#include <string>

#include "cli/read/options.h"
#include "cli/read/samples.h"

namespace ozfft::cli {

// The numbers of any file but a table, as the file has them.
struct Array {
  Shape shape;
  int parts;  // 2 if the elements are complex
  // Gives the exact value of one part of an element. The index is row-major.
  std::function<void(std::size_t index, int part, mpfr_ptr value)> get;
  const Format* format = nullptr;      // that the file declares its numbers to have, if they are floating-point
  bool from_numpy = false;             // which has complex types for only some of its real ones
  std::string column_noun = "column";  // for messages
  Notes notes{};
};

// The whole array if the options have axes, and otherwise one column or a pair. Throws Failure.
Samples read_array(Array array, const Format& format, const ReadOptions& options);

}  // namespace ozfft::cli
