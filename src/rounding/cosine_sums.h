// Single outputs of cosine and sine transforms at a higher precision, as DirectSums gives those of a DFT.
//
// The first coefficient of an image is far larger than the rest, so a large one often leaves an output or two open.
#pragma once

#include <cstdint>
#include <utility>

#include "problem/shape.h"
#include "rounding/attempt.h"
#include "rounding/scaling.h"
#include "support/memo.h"
#include "wide/roots.h"

namespace ozfft {

class CosineSums {
 public:
  explicit CosineSums(const Shape& shape) : shape_(shape) {}

  // Whether every axis is a cosine or a sine transform, and a few sums cost less than another rung.
  static bool pay_for(const Shape& shape);

  // As DirectSums::settle. Needs a cosine or a sine transform on every axis.
  void settle(Attempt& attempt, const DenseInput& input, int64_t top, int64_t bits, Workspace& workspace) const;

  [[nodiscard]] int64_t bytes() const { return roots_.bytes(); }

 private:
  [[nodiscard]] Enclosure sum(int64_t real, const DenseInput& input, int64_t top, int limbs,
                              Workspace& workspace) const;

  // One number in the arena: exp(-2 pi i a b / order).
  [[nodiscard]] Wide root(int64_t order, int64_t a, int64_t b, int limbs, Workspace& workspace) const;

  const Shape& shape_;
  Scaling scaling_{shape_};
  Memo<std::pair<int64_t, int>, Roots> roots_;  // by order and limbs
};

}  // namespace ozfft
