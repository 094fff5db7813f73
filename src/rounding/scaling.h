// The constant factor of a normalized or an orthonormal transform, which is applied before the one rounding.
#pragma once

#include <cstdint>

#include "problem/shape.h"
#include "support/memo.h"
#include "support/workspace.h"
#include "wide/wide.h"

namespace ozfft {

class Scaling {
 public:
  explicit Scaling(const Shape& shape);

  // Multiplies `count` numbers of `parts` reals by the shape's factor, in place.
  void apply(Enclosure& data, int64_t count, int parts, Workspace& workspace) const;

 private:
  const Shape& shape_;
  int shift_ = -1;
  Memo<int, WideBuffer> root_quotients_;  // by limbs
};

}  // namespace ozfft
