// The DFT of any length at any precision: a chirp, an exact correlation, and a chirp.
#pragma once

#include <compare>
#include <cstdint>
#include <memory>

#include "wide/line_transform.h"

namespace ozfft {

// Of a line of length n only the first `inputs` may differ from zero, and only the first `outputs` are wanted.
struct LineSize {
  int64_t n;
  int64_t inputs = n;
  int64_t outputs = n;

  auto operator<=>(const LineSize&) const = default;  // NOLINT(modernize-use-nullptr): it sees the 0 in `<=> 0`
};

// A transform on numbers of `limbs` limbs, with enough primes for an error of about 2^-bits of a line's sum
// of absolute values. Its tables are shared with any other that has the same size, limbs and primes.
std::shared_ptr<const LineTransform> make_bluestein(LineSize size, int limbs, int64_t bits, Workspace& workspace);

// About the bytes of its tables and its scratch memory for one line.
double bluestein_bytes(LineSize size, int64_t bits);

}  // namespace ozfft
