// Single outputs of a DFT at a higher precision, in O(n) each, for when a transform leaves only a few open.
#pragma once

#include <cstdint>
#include <utility>

#include "problem/box.h"
#include "problem/shape.h"
#include "rounding/attempt.h"
#include "rounding/scaling.h"
#include "support/memo.h"
#include "wide/roots.h"

namespace ozfft {

class DirectSums {
 public:
  // Needs a shape that is a DFT. With a box, the input that it is given is only that part of the whole.
  explicit DirectSums(const Shape& shape) : DirectSums(shape, whole_box(shape.input.counts)) {}
  DirectSums(const Shape& shape, Box box) : shape_(shape), box_(std::move(box)) {}

  // Whether a few sums cost less than another rung.
  static bool pay_for(const Shape& shape) { return shape.is_fourier() && shape.input.points >= 4096; }

  // Sums each open output with an error of about 2^-bits of the largest that it could be, and stores those that it
  // proves. Every input is below 2^top.
  void settle(Attempt& attempt, const DenseInput& input, int64_t top, int64_t bits, Workspace& workspace) const;

  // A guess at whether the outputs are far smaller than those of noise would be, from a rough sum of one of them.
  [[nodiscard]] bool seems_to_cancel(const DenseInput& input, int64_t top, Workspace& workspace) const;

  // The steps of settle(). A sum is the box's share of one complex output, in the arena, and has the same exponent in
  // every box. Storing takes one real number, and closes the output if that proves it.
  [[nodiscard]] int limbs_for(int64_t bits) const;
  [[nodiscard]] Enclosure sum(int64_t point, const DenseInput& input, int64_t top, int limbs,
                              Workspace& workspace) const;
  static bool store(const Enclosure& sum, Attempt& attempt, int64_t real);

  [[nodiscard]] int64_t bytes() const { return roots_.bytes(); }

 private:
  void load(const DenseInput& input, int64_t first, int64_t count, int64_t exponent, const Wide& out) const;

  const Shape& shape_;
  Scaling scaling_{shape_};
  Box box_;
  Memo<std::pair<int64_t, int>, Roots> roots_;  // by order and limbs
};

}  // namespace ozfft
