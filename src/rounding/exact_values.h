// Exact zeros and ties, which no interval can settle. Under directed rounding, a tie is any number of the format.
//
// Let every input be a multiple of 2^e. A harmonic is half an algebraic integer, with its orthonormal weights too, and
// the root of the radicand is a whole one. So before the division that normalises it an output y is q times an
// algebraic integer, where q = 2^(e - 1) for a DFT and 2^(e - rank) for a product of real transforms. If all its
// conjugates lie closer than q to one multiple r of q, then (y - r) / q is an algebraic integer whose norm is below 1,
// hence 0, and y = r. Conversely a rational output is such a multiple and is equal to its conjugates. Any other output
// is irrational, so no zero or tie, and enough precision rounds it.
//
// Where inputs are weighted, only half of the conjugates are outputs. If the others lie within M of r, the norm is
// still below 1 when that half lie closer than q^2 / M.
#pragma once

#include <cstdint>
#include <optional>

#include "problem/shape.h"
#include "rounding/attempt.h"

namespace ozfft {

// By how many bits the error is too large for the proof, which needs a result of at most 0.
int64_t bits_short_of_exact(const Enclosure& enclosure, const Shape& shape, int64_t input_quantum);

// The multiples of q, as they show in an enclosure that is tight enough for the proof.
class Multiples {
 public:
  Multiples(const Enclosure& enclosure, const Shape& shape, int64_t input_quantum);

  // Turns the computed value of an output into the multiple of q that it would be, with the odd divisor undone. Returns
  // false if it is too far from any. An output is that multiple if its whole orbit snaps to it.
  bool snap(Dyadic& value) const;

  // Stores an open output that is proved to be the multiple to which it snaps, and closes it. Returns false if the odd
  // divisor does not divide that. It is then no tie, and is left to more precision.
  bool store(Attempt& attempt, int64_t real) const;

 private:
  uint64_t odd_divisor_;
  int64_t quantum_;  // the exponent of q, with the divisor's twos taken in
  int64_t grid_;     // that of a step which is more than twice the error
};

// The outputs that are their own only conjugates, and so are always multiples of q. They are a large share of a short
// transform, and of random input a tie every few times, so the vector test settles them as it goes. A multiple
// over an odd divisor lies on no binary grid, so there only the parts that real input always makes zero are known.
//
// A complex transform has more of them if its input is real, since each bin then mirrors the one at its negative.
class RationalOutputs {
 public:
  // For groups of up to `members` transforms, whose outputs are taken `parts` at a time.
  RationalOutputs(const Shape& shape, int64_t members, int parts);

  // Whether this finite input is real. Where that would add no output, it is not looked at, and the answer is no.
  [[nodiscard]] bool counts_as_real(const DenseInput& input) const;

  // Nothing, if there are none or the enclosure is not tight enough.
  [[nodiscard]] std::optional<KnownMultiples> in(const Enclosure& enclosure, int64_t input_quantum,
                                                 bool real_input = false) const;

  [[nodiscard]] int64_t bytes() const {
    return of_any_input_.planes.bytes() + (of_real_input_ ? of_real_input_->planes.bytes() : 0);
  }

 private:
  struct Marks {
    Marks(const Shape& shape, int64_t members, int parts, bool real_input);

    WideBuffer planes;
    bool zeros = false;
    bool multiples = false;
  };

  const Shape& shape_;
  Marks of_any_input_;
  std::optional<Marks> of_real_input_;
};

// Stores the open outputs that it proves rational. Gives up on a transform after `patience` that it cannot.
void settle_exact_values(Attempt& attempt, const Shape& shape, int64_t input_quantum, int64_t patience, Arena& arena);

}  // namespace ozfft
