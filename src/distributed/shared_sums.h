// Direct sums of an input that is shared out in boxes: each rank sums its own, and the sums are added as integers.
#pragma once

#include <cstdint>

#include "distributed/group.h"
#include "rounding/direct_sums.h"

namespace ozfft {

class SharedSums {
 public:
  // The boxes are this rank's, of the input and of the output.
  SharedSums(const Shape& shape, const Box& in, const Box& out, const Group& group)
      : shape_(shape), out_(out), group_(group), sums_(shape, in) {}

  // As DirectSums::settle. Collective.
  void settle(Attempt& attempt, const DenseInput& input, int64_t top, int64_t bits, Workspace& workspace) const;

  // One real output of the whole array, the same on every rank. Collective.
  [[nodiscard]] Enclosure sum(int64_t real, const DenseInput& input, int64_t top, int limbs,
                              Workspace& workspace) const;

  [[nodiscard]] int64_t bytes() const { return sums_.bytes(); }

 private:
  const Shape& shape_;
  const Box& out_;
  const Group& group_;
  DirectSums sums_;
};

}  // namespace ozfft
