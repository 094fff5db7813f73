// Measures any LineTransform against the bound that it states.
#pragma once

#include "wide/line_transform.h"

namespace ozfft::test {

struct LineCase {
  int64_t n;
  int limbs;
  Lines lines = {1, 1};
  int threads = 1;
};

// The greatest share of the bound that an error takes, on exact input: random, of the largest modulus and limbs, tones
// whose every term adds up in one bin, and an impulse on a floor that is about to be rounded away.
double share_on_hard_signals(const LineTransform& transform, const LineCase& given);

// The same for lines whose first limbs are all zero, or all but one.
double share_on_faint_signals(const LineTransform& transform, const LineCase& given);

// The same for the worst input that a seeded search finds. It redraws the low bits of one number at a time, and keeps
// whatever makes the error larger.
double share_after_search(const LineTransform& transform, const LineCase& given, int steps);

// The same for input whose own error is large, and adds up in one bin.
double share_of_inherited_error(const LineTransform& transform, const LineCase& given);

}  // namespace ozfft::test
