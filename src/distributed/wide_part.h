// A rank's part of an array of wide numbers, on its way through the passes and exchanges of one attempt.
#pragma once

#include <array>
#include <cstdint>

#include "distributed/redistribution.h"
#include "passes/pass.h"

namespace ozfft {

// It has two buffers. A step that cannot work in place reads one and writes the other.
class WidePart {
 public:
  // Takes room for `capacity` numbers of `parts` reals, twice, from the arena.
  WidePart(int64_t capacity, int limbs, int parts, const Group& group, Workspace& workspace);

  // The buffer that does not hold the values, which is about to.
  Wide next_buffer();

  // Transforms the lines, if this rank has any. If not, its exponent and bounds are out of date until they are agreed.
  void apply(const Pass& pass, int64_t outer, int64_t inner);

  // Multiplies lines of `from` numbers by the first factors, and cuts them or pads them with zeros to a length of `to`.
  // Without factors it only does the latter.
  void scale(const Enclosure* factors, int64_t outer, int64_t from, int64_t to, int64_t inner);

  // Gives every rank the exponent, and the largest of the bounds.
  void agree();

  // Moves the first `parts` parts of the numbers, and agrees.
  void move(const Redistribution& redistribution, int parts);

  Enclosure data{};

 private:
  const Group& group_;
  Workspace& workspace_;
  std::array<Wide, 2> buffers_;
  size_t current_ = 0;
  bool up_to_date_ = true;
};

}  // namespace ozfft
