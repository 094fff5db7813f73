// Vector arithmetic in Field32, for *.simd.cpp files only. The primes leave one spare bit, so no sum is lazy: every
// residue that goes in or comes out is in [0, p), unless a function says otherwise.
#pragma once

#include "paper/field32.h"
#include "support/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {

class Arithmetic32 {
 public:
  using Field = Field32;
  using Word = Field32::Word;
  using Tag = hn::CappedTag<Word, 8>;
  using Vector = hn::Vec<Tag>;

  // A factor for Shoup's product, the cheaper one when the factor serves many times.
  struct Twiddles {
    Vector value;
    Vector quotient;
  };

  // A factor w, held as w 2^32, for Montgomery's product. It needs no quotient, so a product of two is again one.
  struct Montgomery {
    Vector value;
  };

  HWY_INLINE explicit Arithmetic32(Field32::Modulus /*modulus*/ = {})
      : p_(hn::Set(Tag(), Field32::pair(Field32::kFirstPrime, Field32::kSecondPrime))),
        inverse_(hn::Set(Tag(), Field32::pair(inverse(Field32::kFirstPrime), inverse(Field32::kSecondPrime)))) {}

  HWY_INLINE Vector add(Vector a, Vector b) const { return from_below_2p(sum(a, b)); }
  HWY_INLINE Vector subtract(Vector a, Vector b) const { return from_signed(difference(a, b)); }
  static HWY_INLINE Vector reduce(Vector a) { return a; }

  // Needs halves in [0, 2p). Where a - p wraps around, a is the smaller.
  HWY_INLINE Vector from_below_2p(Vector a) const { return minimum(a, difference(a, p_)); }

  // Needs halves in [-p, p), in two's complement.
  HWY_INLINE Vector from_signed(Vector a) const { return minimum(a, sum(a, p_)); }

  // The estimate of a w / p is less than 2 too small, so what is left is below 2p and its low 32 bits are all of it.
  HWY_INLINE Vector multiply(Vector a, const Twiddles& w) const {
    const Vector estimate = high_words(wide_product(a, w.quotient), wide_product(high(a), high(w.quotient)));
    return from_below_2p(difference(low_product(a, w.value), low_product(estimate, p_)));
  }

  // With m = a w / p (mod 2^32), a w - m p is a multiple of 2^32, and each of its terms is below p 2^32.
  HWY_INLINE Vector multiply(Vector a, Montgomery w) const {
    const auto cancel = [](Vector product, Vector inverse, Vector p)
                            OZFFT_LAMBDA { return product - wide_product(wide_product(product, inverse), p); };
    return from_signed(high_words(cancel(wide_product(a, w.value), inverse_, p_),
                                  cancel(wide_product(high(a), high(w.value)), high(inverse_), high(p_))));
  }

  HWY_INLINE Montgomery multiply_twiddles(Montgomery v, Montgomery w) const { return {multiply(v.value, w)}; }

  // Returns a * spectrum / 2^32.
  HWY_INLINE Vector multiply_spectrum(Vector a, Vector spectrum) const { return multiply(a, Montgomery{spectrum}); }

  static HWY_INLINE Twiddles broadcast(const Field32::Twiddle& w) {
    return {hn::Set(Tag(), w.value), hn::Set(Tag(), w.quotient)};
  }

  // w 2^32 = quotient * p + remainder, so the remainder is -quotient * p modulo 2^32.
  HWY_INLINE Montgomery load_twiddles(const Field32::Twiddle* from) const {
#if HWY_TARGET == HWY_SCALAR
    const Vector quotients(from->quotient);
#else
    const auto* words = reinterpret_cast<const Word*>(from);
    const Vector quotients = hn::ConcatOdd(Tag(), load(words + hn::MaxLanes(Tag())), load(words));
#endif
    return {low_product(quotients, difference(hn::Zero(Tag()), p_))};
  }

  static HWY_INLINE Vector load(const Word* from) { return hn::LoadU(Tag(), from); }
  static HWY_INLINE void store(Vector a, Word* to) { hn::StoreU(a, Tag(), to); }

 private:
  using HalfTag = hn::CappedTag<uint32_t, 16>;
  using Halves = hn::Vec<HalfTag>;

  // Modulo 2^32. It holds because p - 1 is a multiple of 2^16.
  static constexpr uint32_t inverse(uint32_t p) { return 2 - p; }

  static HWY_INLINE Vector high(Vector a) { return hn::ShiftRight<32>(a); }

  // on_halves applies a 32-bit operation to each half. wide_product multiplies the low halves into whole words, and
  // high_words makes a pair of the upper 32 bits of two such products.
#if HWY_TARGET == HWY_SCALAR
  template <class Operation>
  static HWY_INLINE Vector on_halves(Vector a, Vector b, Operation operation) {
    const auto low = [](Vector x) { return Halves(static_cast<uint32_t>(x.raw)); };
    return Vector(Field32::pair(operation(low(a), low(b)).raw, operation(low(high(a)), low(high(b))).raw));
  }
  static HWY_INLINE Vector wide_product(Vector a, Vector b) {
    return Vector((a.raw & UINT32_MAX) * (b.raw & UINT32_MAX));
  }
  static HWY_INLINE Vector high_words(Vector first, Vector second) {
    return Vector(Field32::pair(first.raw >> 32, second.raw >> 32));
  }
#else
  static HWY_INLINE Halves halves(Vector a) { return hn::BitCast(HalfTag(), a); }
  template <class Operation>
  static HWY_INLINE Vector on_halves(Vector a, Vector b, Operation operation) {
    return hn::BitCast(Tag(), operation(halves(a), halves(b)));
  }
  static HWY_INLINE Vector wide_product(Vector a, Vector b) { return hn::MulEven(halves(a), halves(b)); }
  static HWY_INLINE Vector high_words(Vector first, Vector second) {
    return hn::BitCast(Tag(), hn::OddEven(halves(second), hn::Shuffle2301(halves(first))));
  }
#endif

  static HWY_INLINE Vector sum(Vector a, Vector b) {
    return on_halves(a, b, [](Halves x, Halves y) OZFFT_LAMBDA { return x + y; });
  }
  static HWY_INLINE Vector difference(Vector a, Vector b) {
    return on_halves(a, b, [](Halves x, Halves y) OZFFT_LAMBDA { return x - y; });
  }
  static HWY_INLINE Vector low_product(Vector a, Vector b) {
    return on_halves(a, b, [](Halves x, Halves y) OZFFT_LAMBDA { return x * y; });
  }
  static HWY_INLINE Vector minimum(Vector a, Vector b) {
    return on_halves(a, b, [](Halves x, Halves y) OZFFT_LAMBDA { return hn::Min(x, y); });
  }

  Vector p_, inverse_;
};

}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
