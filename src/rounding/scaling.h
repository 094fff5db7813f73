// The constant factor of a normalized or an orthonormal transform, which is applied before the one rounding.
#pragma once

#include <cstdint>

#include "problem/shape.h"
#include "support/workspace.h"
#include "wide/wide.h"

namespace ozfft {

// Multiplies `count` numbers of `parts` reals by the shape's factor, in place.
void normalize(Enclosure& data, int64_t count, int parts, const Shape& shape, Workspace& workspace);

}  // namespace ozfft
