// The first step of a transform: the input becomes wide numbers.
#pragma once

#include <cstdint>

#include "formats/dense.h"
#include "wide/wide_arithmetic.h"

namespace ozfft {

// Bounds the modulus of a number that is loaded with the exponent top + 1.
constexpr double loaded_magnitude(int parts) { return (parts == 2 ? kModulusOfParts : 1) / 2 * kBoundSlack; }

// Takes the reals of the input `parts` at a time, as the numbers of `room`. Needs every one below 2^top.
inline Enclosure load_input(const DenseInput& input, int parts, int64_t top, const Wide& room, Workspace& workspace) {
  const DenseInput numbers = {input.format, input.data, input.reals() >> (parts - 1), parts};
  const double cost = (input.format->native == Native::no ? 5 : 0.2) * room.limbs;
  workspace.parallel_tiles(numbers.points, 64, cost, [&](int64_t begin, int64_t end, Workspace&) {
    load_wide(numbers.slice(begin, end - begin), top + 1, room + begin);
  });
  return {room, top + 1, loaded_magnitude(parts), load_error(*input.format, top + 1, room.limbs)};
}

}  // namespace ozfft
