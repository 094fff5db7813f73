// The butterflies of an NTT in any arithmetic, for *.simd.cpp files only.
//
// An Arithmetic is made from a Field's Modulus. It has the types Field, Tag, Vector and Twiddles (a vector of them),
// and load, store, broadcast, load_twiddles, add, subtract, reduce, multiply(Vector, Twiddles), multiply_twiddles and
// multiply_spectrum(Vector, Vector). load_twiddles and multiply_twiddles may use a type of their own, which multiply
// then takes too.
//
// Sums may be lazy. Call a word small if multiply or reduce could have returned it. Every word that reaches multiply or
// reduce is a sum of at most eight small ones: a forward stage makes each leg small and then sums at most eight, and a
// transposed stage sums at most eight small legs and then makes each small.
#pragma once

#include "ntt/kernels.h"
#include "support/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {

template <class Arithmetic>
class Butterflies {
 public:
  using Field = typename Arithmetic::Field;
  using Vector = typename Arithmetic::Vector;
  using Twiddles = typename Arithmetic::Twiddles;
  template <size_t kRadix>
  using Legs = std::array<Vector, kRadix>;

  HWY_INLINE explicit Butterflies(const NttConstants<Field>& constants)
      : field_(constants.modulus),
        quarter_(field_.broadcast(constants.quarter_root)),
        third_(field_.broadcast(constants.third_root)),
        eighth_(broadcast_all(constants.eighth_halves)),
        fifth_cosines_(broadcast_all(constants.fifth_cosine_halves)),
        fifth_sines_(broadcast_all(constants.fifth_sines)),
        seventh_cosines_(broadcast_all(constants.seventh_cosines)),
        seventh_sines_(broadcast_all(constants.seventh_sines)) {}

  HWY_INLINE const Arithmetic& field() const { return field_; }

  HWY_INLINE Legs<2> dft(const Legs<2>& x) const { return {field_.add(x[0], x[1]), field_.subtract(x[0], x[1])}; }

  // w^2 = -1 - w leaves one product.
  HWY_INLINE Legs<3> dft(const Legs<3>& x) const {
    const Vector product = field_.multiply(field_.subtract(x[1], x[2]), third_);
    return {field_.add(x[0], field_.add(x[1], x[2])), field_.add(field_.subtract(x[0], x[2]), product),
            field_.subtract(field_.subtract(x[0], x[1]), product)};
  }

  HWY_INLINE Legs<4> dft(const Legs<4>& x) const {
    const auto even = dft(Legs<2>{x[0], x[2]});
    const auto odd = dft(Legs<2>{x[1], x[3]});
    const auto first = dft(Legs<2>{even[0], odd[0]});
    const auto second = dft(Legs<2>{even[1], field_.multiply(odd[1], quarter_)});
    return {first[0], second[0], first[1], second[1]};
  }

  // The sines are a rotation, which takes three products.
  HWY_INLINE Legs<5> dft(const Legs<5>& x) const {
    const auto outer = dft(Legs<2>{x[1], x[4]});
    const auto inner = dft(Legs<2>{x[2], x[3]});
    const auto cosines = mix(outer[0], inner[0], fifth_cosines_);
    const Vector shared = field_.multiply(field_.add(outer[1], inner[1]), fifth_sines_[0]);
    const auto first =
        dft(Legs<2>{field_.add(x[0], cosines[0]), field_.add(field_.multiply(inner[1], fifth_sines_[1]), shared)});
    const auto second =
        dft(Legs<2>{field_.add(x[0], cosines[1]), field_.subtract(field_.multiply(outer[1], fifth_sines_[2]), shared)});
    return {field_.add(x[0], field_.add(outer[0], inner[0])), first[0], second[0], second[1], first[1]};
  }

  // Doubling an index permutes 1, 2 and 4, so in that order the cosines are a cyclic correlation, and so are the sines.
  HWY_INLINE Legs<7> dft(const Legs<7>& x) const {
    const auto one = dft(Legs<2>{x[1], x[6]});
    const auto two = dft(Legs<2>{x[2], x[5]});
    const auto four = dft(Legs<2>{x[4], x[3]});
    const Vector sum = field_.add(one[0], field_.add(two[0], four[0]));
    const Vector mean_cosine = field_.add(x[0], field_.multiply(sum, seventh_cosines_[0]));
    const Vector mean_sine = field_.multiply(field_.add(one[1], field_.add(two[1], four[1])), seventh_sines_[0]);
    const auto cosines = cycle({one[0], two[0], four[0]}, mean_cosine, seventh_cosines_);
    const auto sines = cycle({one[1], two[1], four[1]}, mean_sine, seventh_sines_);
    const auto first = dft(Legs<2>{cosines[0], sines[0]});
    const auto second = dft(Legs<2>{cosines[1], sines[1]});
    const auto fourth = dft(Legs<2>{cosines[2], sines[2]});
    return {field_.add(x[0], sum), first[0], second[0], fourth[1], fourth[0], second[1], first[1]};
  }

  // Four products, none of which waits for another. The legs that they need come first.
  HWY_INLINE Legs<8> dft(const Legs<8>& x) const {
    std::array<Legs<2>, 4> y;
    unrolled<4>([&](auto i) OZFFT_LAMBDA {
      constexpr int k = std::array{1, 3, 2, 0}[i];
      y[k] = dft(Legs<2>{x[k], x[k + 4]});
    });
    const auto outer = mix(y[1][1], y[3][1], eighth_);
    const auto inner = dft(Legs<2>{y[0][1], field_.multiply(y[2][1], quarter_)});
    const auto even = dft(Legs<4>{y[0][0], y[1][0], y[2][0], y[3][0]});
    const auto first = dft(Legs<2>{inner[0], outer[0]});
    const auto third = dft(Legs<2>{inner[1], outer[1]});
    return {even[0], first[0], even[1], third[0], even[2], first[1], even[3], third[1]};
  }

  // Multiplies leg r by t^r = powers[r - 1], which makes every leg small. Eight go in the order that dft needs them.
  template <size_t kRadix, class Factors>
  HWY_INLINE Legs<kRadix> twist(Legs<kRadix> x, const Factors* powers) const {
    unrolled<kRadix - 1>([&](auto i) OZFFT_LAMBDA {
      constexpr int leg = kRadix == 8 ? std::array{1, 5, 3, 7, 2, 6, 4}[i] : i + 1;
      x[leg] = field_.multiply(x[leg], powers[leg - 1]);
    });
    x[0] = field_.reduce(x[0]);
    return x;
  }

  template <size_t kRadix>
  HWY_INLINE Legs<kRadix> reduce(Legs<kRadix> x) const {
    unrolled<kRadix>([&](auto leg) OZFFT_LAMBDA { x[leg] = field_.reduce(x[leg]); });
    return x;
  }

 private:
  using Twiddle = typename Field::Twiddle;

  template <size_t kCount>
  HWY_INLINE std::array<Twiddles, kCount> broadcast_all(const std::array<Twiddle, kCount>& constants) const {
    std::array<Twiddles, kCount> result;
    unrolled<kCount>([&](auto i) OZFFT_LAMBDA { result[i] = field_.broadcast(constants[i]); });
    return result;
  }

  // (c x + d y, d x + c y) in two products, from the constants (c + d) / 2 and (c - d) / 2.
  HWY_INLINE Legs<2> mix(Vector x, Vector y, const std::array<Twiddles, 2>& halves) const {
    const auto z = dft(Legs<2>{x, y});
    return dft(Legs<2>{field_.multiply(z[0], halves[0]), field_.multiply(z[1], halves[1])});
  }

  // base + the sum over i of x[i] d[(i + m) mod 3], for each m, in three products. The d are the last three constants,
  // and their sum is 0.
  HWY_INLINE Legs<3> cycle(const Legs<3>& x, Vector base, const std::array<Twiddles, 4>& constants) const {
    const Vector a = field_.multiply(field_.subtract(x[1], x[2]), constants[1]);
    const Vector b = field_.multiply(field_.subtract(x[0], x[1]), constants[2]);
    const Vector c = field_.multiply(field_.subtract(x[2], x[0]), constants[3]);
    return {field_.add(base, field_.subtract(c, b)), field_.add(base, field_.subtract(b, a)),
            field_.add(base, field_.subtract(a, c))};
  }

  Arithmetic field_;
  Twiddles quarter_, third_;
  std::array<Twiddles, 2> eighth_, fifth_cosines_;
  std::array<Twiddles, 3> fifth_sines_;
  std::array<Twiddles, 4> seventh_cosines_, seventh_sines_;
};

}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
