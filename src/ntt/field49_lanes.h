// Vector arithmetic in Field49, for *.simd.cpp files only. A word is small, as butterflies.h says, if it is at most p.
#pragma once

#include "ntt/field49.h"
#include "support/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {

// The operations that round. tests/proofs runs them on a Word that writes a script, and has Gappa prove their ranges.
template <class Word>
class Modular49 {
 public:
  HWY_INLINE Modular49(Word p, Word reciprocal, Word shifter) : p_(p), reciprocal_(reciprocal), shifter_(shifter) {}

  // Returns r = a * w (mod p) with |r| <= p / 2 + 2^-52 |a w|, which is below p. Needs |a| <= 8p and |w| <= 0.55p.
  //
  // `high` and the reciprocal are each off by 2^-53 of their value, so the quotient is within 1/2 + 2^-52 |a w| / p of
  // a w / p. It is at most 4.4p, inside the 2^51 that the shifter allows. Both terms of the result are integers below
  // 2^53, so the two fused operations and their sum are exact.
  HWY_INLINE Word multiply(Word a, Word w) const {
    const Word high = a * w;
    const Word quotient = quotient_of(high);
    return fnma(quotient, p_, high) + fms(a, w, high);
  }
  static_assert(8 * 0.55 * Field49::kPrimeLimit < 0.999 * 0x1p51, "the quotient fits, and the result is below p");

  // Returns r = a (mod p) with |r| <= p / 2 + 1. Needs |a| < 2^53.
  HWY_INLINE Word reduce(Word a) const { return fnma(quotient_of(a), p_, a); }

 private:
  HWY_INLINE Word quotient_of(Word a) const { return fma(a, reciprocal_, shifter_) - shifter_; }

  Word p_, reciprocal_, shifter_;
};

class Arithmetic49 : public Modular49<Lanes> {
 public:
  using Field = Field49;
  using Tag = Doubles;
  using Vector = Lanes;
  using Twiddles = Lanes;

  HWY_INLINE explicit Arithmetic49(const Field49::Modulus& modulus)
      : Modular49(broadcast(modulus.p), broadcast(modulus.reciprocal), broadcast(kIntegerShifter)) {}

  // Twiddles of at most 0.55p have a product of at most 0.55p.
  HWY_INLINE Lanes multiply_twiddles(Lanes v, Lanes w) const { return multiply(v, w); }
  static_assert(0.5 + 0.55 * 0.55 * Field49::kPrimeLimit * 0x1p-52 < 0.55);

  // A spectrum is stored reduced, so it serves as a twiddle.
  HWY_INLINE Lanes multiply_spectrum(Lanes a, Lanes spectrum) const { return multiply(a, spectrum); }

  static HWY_INLINE Lanes add(Lanes a, Lanes b) { return a + b; }
  static HWY_INLINE Lanes subtract(Lanes a, Lanes b) { return a - b; }
  static HWY_INLINE Lanes broadcast(double w) { return HWY_NAMESPACE::broadcast(w); }
  static HWY_INLINE Lanes load(const double* from) { return HWY_NAMESPACE::load(from); }
  static HWY_INLINE Lanes load_twiddles(const double* from) { return load(from); }
  static HWY_INLINE void store(Lanes a, double* to) { HWY_NAMESPACE::store(a, to); }
};

}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
