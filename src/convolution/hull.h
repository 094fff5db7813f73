// The least concave function above the exponents of an array: for a distribution, about the log2 of its probabilities.
#pragma once

#include <cstdint>
#include <vector>

#include "formats/dense.h"

namespace ozfft {

// At this index, a number is below 2^top.
struct Corner {
  int64_t index;
  int64_t top;
};

// By increasing index. It is empty for an array of zeros.
using Hull = std::vector<Corner>;

// Point j of the array has the index step * j. Needs finite numbers, and a step of 1 or -1.
Hull hull_of(const DenseInput& array, int step);

// The hull of the products of a point of each, at the sums of their indices. Needs hulls that are not empty.
Hull hull_of_products(const Hull& a, const Hull& b);

// The line through two corners.
struct Edge {
  Corner from;
  Corner to;

  [[nodiscard]] double slope() const {
    return static_cast<double>(to.top - from.top) / static_cast<double>(to.index - from.index);
  }
  [[nodiscard]] double at(int64_t index) const {
    return static_cast<double>(from.top) + slope() * static_cast<double>(index - from.index);
  }
};

}  // namespace ozfft
