// The algebraic conjugates of an output, which are other outputs of the same transform.
//
// An output is a polynomial in a root of unity z, with coefficients from the input. For t = 1 (mod 4) and coprime to
// the moduli, z -> z^t is an automorphism that fixes i and commutes with complex conjugation. It turns the output of
// frequency f into that of frequency t f, on every axis at once, and a real or an imaginary part into the same part.
//
// The square root of an integer m is such a polynomial too, and is multiplied by the Jacobi symbol (m / t). A root that
// scales the whole output only changes the conjugate's sign. But a sqrt(2) on some of the inputs must stay as it is, so
// there an orbit holds only the half of the conjugates that have t = 1 (mod 8).
#pragma once

#include <cstdint>
#include <span>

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
    return walk(real, true, visit);
  }

  // The same with visit(member), which is quicker where there is a square root.
  template <class Visit>
  bool all_members(int64_t real, Visit visit) {
    return walk(real, false, [&](int64_t member, bool /*negated*/) { return visit(member); });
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

  template <class Visit>
  bool walk(int64_t real, bool with_roots, Visit visit) {
    if (!visit(real, false)) return false;
    const int64_t end = start(real, with_roots);
    const int64_t part = real & (shape_.output.parts - 1);
    for (int64_t t = 1 + spacing_; t < end; t += spacing_) {
      for (size_t axis = 0; axis < shape_.axes.size(); ++axis) {
        Walk& walk = walks_[axis];
        walk.frequency += walk.step;
        if (walk.frequency >= shape_.axes[axis].modulus) walk.frequency -= shape_.axes[axis].modulus;
      }
      if (!is_unit(t)) continue;
      const Member member = current(part);
      if (!visit(member.point * shape_.output.parts + part, member.negated != negates_root(t))) return false;
    }
    return true;
  }

  // Returns the period of t.
  int64_t start(int64_t real, bool with_roots);
  [[nodiscard]] bool is_unit(int64_t t) const;
  [[nodiscard]] bool negates_root(int64_t t) const;
  [[nodiscard]] Member current(int64_t part) const;

  const Shape& shape_;
  int64_t spacing_;  // of the values of t
  Walk* walks_;
  uint64_t period_primes_ = 0;  // a bit for each of the shape's odd primes that divides the period
  int64_t radicand_ = 1;        // under the root that scales this orbit
};

// A few values of t whose products give all the others, in the arena. A set of outputs that each of them maps into
// itself is made of whole orbits.
std::span<const int64_t> orbit_generators(const Shape& shape, Arena& arena);

// Sets images[k] to the index along the axis to which t takes index k. Along the last axis of a half spectrum it is
// twice that, plus 1 if the output is the conjugate of the one there, which negates the indices of the other axes.
void tabulate_images(const Harmonics& axis, int64_t t, int64_t* images);

}  // namespace ozfft
