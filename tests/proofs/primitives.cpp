#include "proofs/primitives.h"

#include <array>

#include "shortcut/words.h"

namespace ozfft::proofs {
namespace {

using HWY_NAMESPACE::ComplexFactor;
using HWY_NAMESPACE::GridSum;
using HWY_NAMESPACE::RealFactor;
using HWY_NAMESPACE::Word;

// a + i^quarters b, with no rounding.
Word<Exact> turned_sum(const Word<Exact>& a, int quarters, const Word<Exact>& b) {
  const Word<Exact> turned = quarters % 2 == 0 ? b : Word<Exact>{b.im, b.re};
  return {quarters == 1 || quarters == 2 ? a.re - turned.re : a.re + turned.re,
          quarters >= 2 ? a.im - turned.im : a.im + turned.im};
}

Word<Exact> exact(const Word<Term>& z) { return {z.re, z.im}; }
Word<Exact> operator+(const Word<Exact>& a, const Word<Exact>& b) { return turned_sum(a, 0, b); }

std::string square(const Exact& x) { return (x * x).text; }
std::string norm(const Word<Exact>& z) { return "(" + square(z.re) + " + " + square(z.im) + ")"; }

class Theorem {
 public:
  Theorem(const Operation& operation, int quarters, Fault fault, Shares shares)
      : operation_(operation),
        claims_(claims_of(operation)),
        shares_(shares),
        script_(fault),
        z_(word("z", operation.z.part, operation.z.step)) {
    if (operation.primitive == Primitive::sum) {
      state_sum(quarters);
    } else if (operation.primitive == Primitive::diagonal) {
      state_diagonal(quarters);
    } else if (operation.primitive == Primitive::add_word) {
      state_add_word();
    } else if (operation.primitive == Primitive::take_digit) {
      state_take_digit();
    } else if (operation.w.is_real) {
      const Term w = script_.input("w", operation.w.modulus, operation.w.step);
      state_product(RealFactor<Term>{w}, {exact(z_.re) * exact(w), exact(z_.im) * exact(w)});
    } else {
      const Word<Term> w = word("w", operation.w.modulus, operation.w.step);
      state_product(ComplexFactor<Term>{w.re, w.im}, complex_product(exact(w)));
    }
  }

  [[nodiscard]] std::string text() const { return script_.text(); }

 private:
  Word<Term> word(const std::string& name, double part, double step) {
    return {script_.input(name + "_re", part, step), script_.input(name + "_im", part, step)};
  }
  Word<Term> other() { return word("y", operation_.other.part, operation_.other.step); }
  Term shifter(double grid) { return script_.constant(0x1.8p52 * grid); }

  void assume_modulus(const Word<Exact>& z, double modulus) {
    script_.assume(norm(z) + " <= " + literal(modulus * modulus * (1 + 0x1p-52)));
  }

  // The squares of the parts of z sum to `total`. That bounds each part, as the sum of its terms' sizes would not.
  void share_a_norm(const Word<Exact>& z, const std::string& total) {
    script_.hint(square(z.re), total + " - " + square(z.im));
    script_.hint(square(z.im), total + " - " + square(z.re));
    script_.keep_together(z.re);
    script_.keep_together(z.im);
  }

  Word<Exact> complex_product(const Word<Exact>& w) {
    const Word<Exact> z = exact(z_);
    Word<Exact> product = {z.re * w.re - z.im * w.im, z.im * w.re + z.re * w.im};
    assume_modulus(z, operation_.z.modulus);
    assume_modulus(w, operation_.w.modulus);
    share_a_norm(product, norm(z) + " * " + norm(w));
    return product;
  }

  // The sum on a grid, with y added already.
  GridSum<Term> sum_so_far(const Word<Term>& y) {
    const GridSum<Term> empty = HWY_NAMESPACE::open_sum(shifter(operation_.other.step));
    const Word<Exact> shifted = exact(empty.shifted) + exact(y);
    return {{script_.exactly(shifted.re), script_.exactly(shifted.im)}, empty.shifter};
  }

  void claim_bounds(const Word<Term>& result, const BoundedWord& bound) {
    for (const Term& part : {result.re, result.im}) {
      script_.claim_at_most(part, shares_.range * bound.part);
      if (bound.step > 0) script_.claim_multiple(part, bound.step);
    }
  }

  // An error is claimed as a share of the result's modulus, and each part has to keep to that share of its own range.
  void claim_error(const Word<Exact>& result, const Word<Exact>& ideal) {
    const BoundedWord& first = claims_.first;
    const double error = (first.error > 0 ? first.error * first.part / first.modulus : 0) + claims_.second.error;
    script_.claim_at_most(result.re - ideal.re, shares_.error * error);
    script_.claim_at_most(result.im - ideal.im, shares_.error * error);
  }

  void claim(const Word<Term>& result, const Word<Exact>& ideal) {
    claim_bounds(result, claims_.first);
    claim_error(exact(result), ideal);
  }

  void claim(const Word<Term>& first, const Word<Term>& second, const Word<Exact>& ideal) {
    claim_bounds(first, claims_.first);
    claim_bounds(second, claims_.second);
    claim_error(exact(first) + exact(second), ideal);
  }

  void state_sum(int quarters) {
    const Word<Term> y = other();
    using HWY_NAMESPACE::sum;
    const std::array sums = {&sum<0, Term>, &sum<1, Term>, &sum<2, Term>, &sum<3, Term>};
    claim(sums.at(quarters)(z_, y), turned_sum(exact(z_), quarters, exact(y)));
  }

  void state_diagonal(int quarters) {
    const Word<Exact> ideal = turned_sum(exact(z_), quarters | 1, exact(z_));
    assume_modulus(exact(z_), operation_.z.modulus);
    share_a_norm(ideal, "2 * " + norm(exact(z_)));
    claim(quarters < 2 ? HWY_NAMESPACE::diagonal<1>(z_) : HWY_NAMESPACE::diagonal<3>(z_), ideal);
  }

  template <class Factor>
  void state_product(const Factor& w, const Word<Exact>& product) {
    if (operation_.primitive == Primitive::multiply) return claim(multiply(z_, w), product);
    const Word<Term> y = other();
    if (operation_.primitive == Primitive::multiply_add) return claim(multiply_add(z_, w, y), product + exact(y));
    GridSum<Term> total = sum_so_far(y);
    const Word<Term> lost = add_product(total, z_, w);
    claim(lost, close_sum(total), product + exact(y));
  }

  // If z has no known step, there are two cases. A part above a quarter of the grid has a step because it is a double.
  // A smaller one changes nothing and is lost whole, and Gappa has to be told that x - 0 is x.
  void state_add_word() {
    const Word<Term> y = other();
    GridSum<Term> total = sum_so_far(y);
    const Word<Term> before = total.shifted;
    const Word<Term> lost = add_word(total, z_);
    claim(lost, close_sum(total), exact(z_) + exact(y));
    if (operation_.z.step > 0) return;
    const Word<Term> change = HWY_NAMESPACE::sum<2>(total.shifted, before);
    for (const auto& [part, step] : {std::pair(z_.re, change.re), std::pair(z_.im, change.im)}) {
      script_.assume("(" + step.text + " in [0, 0] -> " + (exact(part) - exact(step)).text + " = " + part.text + ")");
      script_.split_cases(part, operation_.other.step / 4);
    }
  }

  void state_take_digit() {
    const Word<Term> low = other();
    Word<Term> rest = z_;
    const Word<Term> digit = take_digit(rest, low, shifter(operation_.grid));
    claim(digit, rest, exact(z_) + exact(low));
  }

  Operation operation_;
  Claims claims_;
  Shares shares_;
  Script script_;
  Word<Term> z_;
};

}  // namespace

std::string script_for(const Operation& operation, int quarters, Fault fault, Shares shares) {
  return Theorem(operation, quarters, fault, shares).text();
}

}  // namespace ozfft::proofs
