// Exact zeros and ties, which no interval can settle.
//
// Let every input be a multiple of 2^e. A harmonic is half an algebraic integer, so before the division that
// normalises it an output y is q times an algebraic integer, where q = 2^(e - 1) for a DFT and 2^(e - rank) for a
// product of real transforms. If all its conjugates lie closer than q to one multiple r of q, then (y - r) / q is an
// algebraic integer whose norm is below 1, hence 0, and y = r. Conversely a rational output is such a multiple and is
// equal to its conjugates. Any other output is irrational, so no zero or tie, and enough precision rounds it.
#pragma once

#include <cstdint>
#include <optional>

#include "problem/shape.h"
#include "rounding/attempt.h"

namespace ozfft {

// By how many bits the error is too large for the proof, which needs a result of at most 0.
int64_t bits_short_of_exact(const Enclosure& enclosure, const Shape& shape, int64_t input_quantum);

// The outputs that are their own only conjugates, and so are always multiples of q. They are a large share of a short
// transform, and of random input a tie every few times, so the vector test settles them as it goes.
class RationalOutputs {
 public:
  // For groups of up to `members` transforms, whose outputs are taken `parts` at a time.
  RationalOutputs(const Shape& shape, int64_t members, int parts);

  // Nothing, if the enclosure is not tight enough.
  [[nodiscard]] std::optional<KnownMultiples> in(const Enclosure& enclosure, int64_t input_quantum) const;

  [[nodiscard]] int64_t bytes() const { return marks_.bytes(); }

 private:
  const Shape& shape_;
  WideBuffer marks_;
};

// Stores the open outputs that it proves rational. Gives up on a transform after `patience` that it cannot.
void settle_exact_values(Attempt& attempt, const Shape& shape, int64_t input_quantum, int64_t patience, Arena& arena);

}  // namespace ozfft
