// The symmetries of an input. The zeros that follow from them need no precision, which matters when the input's
// exponents span hundreds of bits.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "formats/dense.h"
#include "problem/shape.h"

namespace ozfft {

// Takes index j to (offset + j) mod n, or to (offset - j) mod n, along each axis from `first_axis` up to and without
// `end_axis`. The offset lies in [0, n).
struct IndexMap {
  size_t first_axis = 0;
  size_t end_axis = 0;
  int64_t offset = 0;
  bool reversed = false;
};

// The one question that finds every symmetry.
class InputImages {
 public:
  virtual ~InputImages() = default;

  // Those of the wanted relations that every input has to the input at its image.
  [[nodiscard]] virtual Relations relations(const IndexMap& map, Relations wanted) const = 0;
};

// The answers for one transform's whole, finite input.
class DenseImages final : public InputImages {
 public:
  DenseImages(const DenseInput& input, const Shape& shape) : input_(input), counts_(shape.input.counts) {}

  [[nodiscard]] Relations relations(const IndexMap& map, Relations wanted) const override;

 private:
  [[nodiscard]] Relations of_block(const IndexMap& map, size_t axis, int64_t first, int64_t image, int64_t points,
                                   Relations wanted) const;
  [[nodiscard]] Relations of_line(const IndexMap& map, int64_t first, int64_t image, int64_t n, Relations wanted) const;

  DenseInput input_;
  const std::vector<int64_t>& counts_;
};

struct AxisSymmetry {
  size_t axis;
  int64_t repeats;  // how many times the input repeats along the axis
  bool alternates;  // whether the second half of each period is the negative of the first
  int parity;       // 1 if the input is even under j -> (mirror - j) mod n, -1 if it is odd, and otherwise 0
  int64_t mirror;
};

struct Symmetries {
  Relations to_itself = 0;    // conjugate for real input, and opposite conjugate for imaginary input
  Relations to_negative = 0;  // of the indices: conjugate for Hermitian input, opposite conjugate for anti-Hermitian

  // Those with more than one point, of which shape_of allows at most 40.
  [[nodiscard]] std::span<const AxisSymmetry> axes() const { return {room.data(), count}; }
  std::array<AxisSymmetry, 40> room;
  size_t count = 0;
};

// Looks for those that make outputs zero. Which questions it asks depends only on the shape and on the answers.
Symmetries find_symmetries(const Shape& shape, const InputImages& images);

}  // namespace ozfft
