// What a problem does along each axis, at any precision.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "bluestein/bluestein.h"
#include "passes/factorization.h"
#include "problem/problem.h"
#include "problem/shape.h"

namespace ozfft {

// One axis. Its lines have `inputs` complex numbers before and `outputs` after, and a DFT of `length` in between.
struct Step {
  size_t axis;
  int64_t inputs;
  int64_t length;
  int64_t outputs;
  int64_t inner;             // the numbers from one point of a line to the next, in the whole array
  bool half_length = false;  // the real side is taken two at a time, as complex numbers
  std::optional<Factorization> embedding = {};

  [[nodiscard]] LineSize size() const { return embedding ? embedding->dft() : LineSize{length}; }
};

// The axes go from the last to the first. Only c2r goes the other way, because its last axis has to come last.
std::vector<Step> steps_of(const Problem& problem, const Shape& shape);

}  // namespace ozfft
