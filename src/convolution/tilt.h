// Products with 2^(slope * index), for a slope that is no integer.
#pragma once

#include <cstdint>

#include "support/arena.h"
#include "support/integers.h"
#include "support/workspace.h"
#include "wide/wide.h"

namespace ozfft {

// 2^(slope * index) is 2^whole(index) times a fraction in (1/2, 1]. The slope is numerator / 2^shift.
struct Tilt {
  int64_t numerator;
  int shift;

  [[nodiscard]] Tilt operator-() const { return {-numerator, shift}; }

  // top + slope * index, rounded up.
  [[nodiscard]] int64_t whole(int64_t index, int64_t top = 0) const {
    return top - static_cast<int64_t>(Int128{-numerator} * index >> shift);
  }

  // Calls body(offset, length, whole) for the runs of the indices from `first` on that have one whole part.
  template <class Body>
  void for_each_run(int64_t first, int64_t count, Body body) const {
    for (int64_t begin = 0, end = 0; begin < count; begin = end) {
      const int64_t power = whole(first + begin);
      while (end < count && whole(first + end) == power) ++end;
      body(begin, end - begin, power);
    }
  }
};

// The fractions of every tilt with one shift: 2^(-r / 2^shift) for 0 <= r < 2^shift.
class TiltFractions {
 public:
  TiltFractions(int shift, int limbs);

  // Multiplies numbers, in place, by the fractions of the indices from `first` on. Needs a modulus of at most 3/4,
  // which it keeps. It adds error() to their error.
  void multiply(const Tilt& tilt, int64_t first, const Wide& numbers, int parts, int64_t count, Arena& arena) const;
  [[nodiscard]] double error() const;

 private:
  int shift_;
  WideBuffer table_;
};

}  // namespace ozfft
