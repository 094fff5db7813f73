// The algebraic conjugates of an output, which are other outputs of the same transform.
//
// An output is a polynomial in a root of unity z, with coefficients from the input. For t = 1 (mod 4) and coprime to
// the moduli, z -> z^t is an automorphism that fixes i and commutes with complex conjugation. It turns the output of
// frequency f into that of frequency t f, on every axis at once, and a real or an imaginary part into the same part.
#pragma once

#include <cstdint>
#include <numeric>

#include "problem/shape.h"
#include "support/arena.h"

namespace ozfft {

class Orbits {
 public:
  // Takes its state from the arena.
  Orbits(const Shape& shape, Arena& arena);

  // Calls visit(member, negated) for each conjugate of a real output, the output itself first and some perhaps twice,
  // until that returns false. The conjugate is the real output `member`, or its negative. Returns whether all passed.
  template <class Visit>
  bool all_of(int64_t real, Visit visit) {
    const int64_t end = start(real);
    const int64_t part = real & (shape_.output.parts - 1);
    for (int64_t t = 1; t < end; t += 4) {
      if (is_unit(t)) {
        const Member member = current(part);
        if (!visit(member.point * shape_.output.parts + part, member.negated)) return false;
      }
      for (size_t axis = 0; axis < shape_.axes.size(); ++axis) {
        Walk& walk = walks_[axis];
        walk.frequency += walk.step;
        if (walk.frequency >= shape_.axes[axis].modulus) walk.frequency -= shape_.axes[axis].modulus;
      }
    }
    return true;
  }

 private:
  struct Walk {
    int64_t frequency;  // times t
    int64_t step;
    bool sine;  // of a halfcomplex axis
  };
  struct Member {
    int64_t point;
    bool negated;
  };

  // Returns the period of t.
  int64_t start(int64_t real);
  [[nodiscard]] bool is_unit(int64_t t) const;
  [[nodiscard]] Member current(int64_t part) const;

  const Shape& shape_;
  Walk* walks_;
  int64_t* primes_;  // the odd prime factors of the moduli, those of the period first
  int prime_count_ = 0;
  int period_primes_ = 0;
};

}  // namespace ozfft
