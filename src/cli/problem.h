// From a request and a file to the transform that is meant.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "cli/read/options.h"
#include "cli/transform.h"

namespace ozfft::cli {

class Source;

// A file and the transform to apply to it.
struct Request {
  std::string input;
  ReadOptions reading;  // with the axes
  Shape shape;          // to give to a flat input
  std::optional<std::string> precision;
  Transform transform;                // but for its shape and its axes
  std::optional<std::size_t> length;  // of the result of an inverse real transform, along the last of the axes
};

struct Problem {
  Transform transform;
  Signal input;
};

// `result_size`, if known, settles the length of an inverse real transform. Throws Failure.
Problem read_problem(const Source& source, const Format& format, const Request& request,
                     std::optional<std::size_t> result_size = std::nullopt);

}  // namespace ozfft::cli
