// From wide values and an error bound to outputs that are proved.
#pragma once

#include <cstdint>

#include "formats/dense.h"
#include "formats/native.h"

namespace ozfft {

// An exponent such that a value of the enclosure, as a Dyadic, is closer than 2^exponent to the exact one. An error of
// zero, which needs values on the grid of their last limb, gives kNoExponent.
int64_t error_exponent(const Enclosure& enclosure);

// Stores each output whose whole enclosure rounds to one number, and writes a verdict for every real. The enclosure has
// out.parts parts. An output that is near zero is below 2^(error_exponent + 1), and is stored as +0. `known` may be
// null.
OpenCounts round_enclosure(const Enclosure& enclosure, const KnownMultiples* known, const DenseOutput& out,
                           Verdict* verdicts, Workspace& workspace);

// The outputs of one attempt, for one transform or a group of them.
struct Attempt {
  Enclosure enclosure;
  DenseOutput out;  // in the enclosure's parts, which may pair up real outputs
  Verdict* verdicts;
  OpenCounts counts;

  // The limbs of one real output.
  [[nodiscard]] Wide limbs(int64_t real) const {
    return (enclosure.values + (real >> (out.parts - 1))).part(static_cast<int>(real & (out.parts - 1)));
  }

  // The first real from `first` on that is not proved, or out.reals().
  [[nodiscard]] int64_t next_open(int64_t first) const;

  // The first real from `first` on that has this verdict, or out.reals().
  [[nodiscard]] int64_t next(Verdict verdict, int64_t first) const;

  // Records that an open output has been stored.
  void close(int64_t real) {
    --counts.open;
    counts.near_zero -= verdicts[real] == Verdict::near_zero ? 1 : 0;
    verdicts[real] = Verdict::proved;
  }

  void close_if_near_zero(int64_t real) {
    if (verdicts[real] == Verdict::near_zero) close(real);
  }

  // Records that every output that is near zero is zero, among the reals first, first + step, ... before `end`. Needs a
  // step of 1 or 2.
  void close_near_zeros(int64_t first, int64_t end, int64_t step);
};

}  // namespace ozfft
