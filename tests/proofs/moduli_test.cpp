// Gappa proves parts, and the bounds also claim moduli. So every used operation is run here on doubles at the edge of
// its ranges, and compared with exact arithmetic.
#include <gmpxx.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <random>

#include "proofs/operations.h"
#include "shortcut/words.h"

namespace ozfft::proofs {
namespace {

// A double that words.h can take in place of a vector.
struct Real {
  double x;

  friend Real operator+(Real a, Real b) { return {a.x + b.x}; }
  friend Real operator-(Real a, Real b) { return {a.x - b.x}; }
  friend Real operator*(Real a, Real b) { return {a.x * b.x}; }
  friend Real fma(Real a, Real b, Real c) { return {std::fma(a.x, b.x, c.x)}; }
  friend Real fnma(Real a, Real b, Real c) { return {std::fma(-a.x, b.x, c.x)}; }
};
using Word = HWY_NAMESPACE::Word<Real>;

struct Complex {
  mpq_class re, im;

  Complex operator+(const Complex& z) const { return {re + z.re, im + z.im}; }
  Complex operator*(const Complex& z) const { return {re * z.re - im * z.im, re * z.im + im * z.re}; }
};
Complex exact(const Word& z) { return {z.re.x, z.im.x}; }

// The results, in the order of their claims, and the exact value of their sum.
struct Results {
  Complex ideal;
  Word first;
  Word second = {};
};

// A word whose modulus is just within its bound, at an angle that is a diagonal or an axis half of the time.
Word on_the_edge(double modulus, double part, double step, std::mt19937_64& random) {
  const auto fraction = [&] { return static_cast<double>(random() >> 11) * 0x1p-53; };
  const double angle = std::atan(1) * (static_cast<double>(random() % 8) + (random() % 2 == 0 ? fraction() : 0));
  const auto within = [&](double share) {
    const double x = std::clamp(modulus * share, -part, part) * (1 - 0x1p-48 - 0x1p-20 * fraction());
    return Real{step > 0 ? std::trunc(x / step) * step : x};
  };
  return {within(std::cos(angle)), within(std::sin(angle))};
}

template <class Factor>
Results run_product(const Operation& operation, const Word& z, const Word& y, const Factor& w, const Complex& product) {
  if (operation.primitive == Primitive::multiply) return {product, multiply(z, w)};
  if (operation.primitive == Primitive::multiply_add) return {product + exact(y), multiply_add(z, w, y)};
  auto total = HWY_NAMESPACE::open_sum(Real{0x1.8p52 * operation.other.step});
  add_word(total, y);
  if (operation.primitive == Primitive::add_word) return {exact(z) + exact(y), add_word(total, z), close_sum(total)};
  return {product + exact(y), add_product(total, z, w), close_sum(total)};
}

Results run(const Operation& operation, std::mt19937_64& random) {
  Word z = on_the_edge(operation.z.modulus, operation.z.part, operation.z.step, random);
  const Word y = on_the_edge(operation.other.modulus, operation.other.part, operation.other.step, random);
  const Word w = on_the_edge(operation.w.modulus, operation.w.modulus, operation.w.step, random);
  switch (operation.primitive) {
    case Primitive::sum: return {exact(z) + exact(y), HWY_NAMESPACE::sum<0>(z, y)};
    case Primitive::diagonal: return {exact(z) * Complex{1, 1}, HWY_NAMESPACE::diagonal<1>(z)};
    case Primitive::take_digit: return {exact(z) + exact(y), take_digit(z, y, Real{0x1.8p52 * operation.grid}), z};
    default: break;
  }
  if (operation.w.is_real) {
    return run_product(operation, z, y, HWY_NAMESPACE::RealFactor<Real>{w.re}, exact(z) * exact({w.re, {0}}));
  }
  return run_product(operation, z, y, HWY_NAMESPACE::ComplexFactor<Real>{w.re, w.im}, exact(z) * exact(w));
}

bool is_within(const Word& z, const BoundedWord& bound) {
  const auto fits = [&](Real part) {
    return std::abs(part.x) <= bound.part && (bound.step == 0 || std::fmod(part.x, bound.step) == 0);
  };
  const Complex value = exact(z);
  return fits(z.re) && fits(z.im) &&
         value.re * value.re + value.im * value.im <= mpq_class(bound.modulus) * bound.modulus;
}

TEST(Moduli, EveryUsedOperationKeepsToItsClaimsAndSomeComeClose) {
  std::mt19937_64 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the test is to repeat
  std::map<std::string, double> closest;
  for (const Operation& operation : used_operations()) {
    const Claims claims = claims_of(operation);
    const Results results = run(operation, random);
    const Complex loss = exact(results.first) + exact(results.second) + results.ideal * Complex{-1, 0};
    const double error = std::hypot(loss.re.get_d(), loss.im.get_d());
    const std::string name = name_of(operation);
    ASSERT_TRUE(is_within(results.first, claims.first) && is_within(results.second, claims.second)) << name;
    ASSERT_LE(error, claims.error()) << name;
    if (claims.error() > 0) closest[name] = std::max(closest[name], error / claims.error());
  }
  for (const auto& [name, share] : closest) EXPECT_GT(share, 0.25) << name;
}

}  // namespace
}  // namespace ozfft::proofs
