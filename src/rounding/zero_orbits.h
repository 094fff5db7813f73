// The orbit proof for many zeros at once: a sweep over the verdicts for each generator, in place of a walk for each
// orbit.
#pragma once

#include "problem/shape.h"
#include "rounding/attempt.h"

namespace ozfft {

// Closes every output whose whole orbit is near zero. Needs an enclosure that is tight enough for the proof.
void settle_zero_orbits(Attempt& attempt, const Shape& shape, Arena& arena);

}  // namespace ozfft
