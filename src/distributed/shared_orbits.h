// The proof of exact zeros and ties, for outputs that are shared out in boxes. An output is rational if all of its
// orbit snaps to one multiple, and an orbit lies on many ranks.
//
// Each rank counts its own members of an orbit, if they agree, and tells the count and their value to a referee: a rank
// that is chosen by the orbit's first member. If the values agree and the counts add up to the orbit's size, the
// referee answers yes. So a rank sends one claim for each orbit, however large that is, and the referees share the work
// evenly.
#pragma once

#include <cstdint>

#include "distributed/group.h"
#include "problem/box.h"
#include "problem/shape.h"
#include "rounding/attempt.h"

namespace ozfft {

// As settle_exact_values, for an attempt that holds this rank's box. Collective.
void settle_shared_exact_values(Attempt& attempt, const Box& box, const Shape& shape, int64_t input_quantum,
                                int64_t patience, const Group& group, Arena& arena);

}  // namespace ozfft
