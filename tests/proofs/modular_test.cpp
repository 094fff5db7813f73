// The NTT's modular product and reduction, for every prime that it can use at once.
#include <gtest/gtest.h>

#include "ntt/field49_lanes.h"
#include "proofs/gappa.h"
#include "proofs/script.h"

namespace ozfft::proofs {
namespace {

// An integer p in the range of the primes, and the NTT's arithmetic modulo p.
class Modular {
 public:
  explicit Modular(Fault fault)
      : script(fault),
        p(script.input("p", kLimit, 1)),
        reciprocal_(script.rounded({"(1 / p)", {{"(1 / p)", 1}}})),
        shifter_(script.constant(HWY_NAMESPACE::kIntegerShifter)),
        words(p, reciprocal_, shifter_) {
    script.assume("p >= " + literal(0.75 * kLimit));
  }

  Term integer(const std::string& name, double primes) {
    script.assume("|" + name + " / p| <= " + literal(primes));
    return script.input(name, primes * kLimit, 1);
  }

  // Claims that the result is exactly value - q p for an integer q, so that it is the right residue. The code takes q
  // from `estimate`, the value as a double. Returns the result in multiples of p.
  std::string claim_residue(const Term& result, const Exact& value, const Term& estimate) {
    const Term quotient = fma(estimate, reciprocal_, shifter_) - shifter_;
    const Exact residue = value - exact(quotient) * exact(p);
    script.claim_multiple(quotient, 1);
    script.claim_at_most(exact(result) - residue, 0);

    const std::string ratio = "(" + value.text + " / p)";
    const std::string product = (exact(estimate) * exact(reciprocal_)).text;
    const std::string lost = "(" + estimate.text + " - " + value.text + ")";
    std::string share = "(" + residue.text + " / p)";
    const std::string sum = (exact(estimate) * exact(reciprocal_) + exact(shifter_)).text;
    const std::string shifted = fma(estimate, reciprocal_, shifter_).text;
    const std::string rounding =
        "(" + shifted + " - " + sum + ") + (" + quotient.text + " - (" + shifted + " - " + shifter_.text + "))";
    const std::string excess = "(" + product + " - " + ratio + ")";
    script.hint(excess,
                lost + " / p + (" + ratio + " + " + lost + " / p) * ((" + reciprocal_.text + " - 1 / p) / (1 / p))");
    script.hint(share, "-(" + excess + " + " + rounding + ")");
    script.hint((exact(estimate) - exact(quotient) * exact(p)).text, residue.text + " + " + lost);
    return share;
  }

  static constexpr auto kLimit = static_cast<double>(Field49::kPrimeLimit);

  Script script;
  Term p;

 private:
  Term reciprocal_, shifter_;

 public:
  HWY_NAMESPACE::Modular49<Term> words;
};

// For |a| <= a_primes * p and |w| <= 0.55 p, the product is exact and at most result_primes * p.
std::string product_script(double a_primes, double result_primes, Fault fault = Fault::none) {
  Modular field(fault);
  const Term a = field.integer("a", a_primes);
  const Term w = field.integer("w", 0.55);
  const std::string share = field.claim_residue(field.words.multiply(a, w), exact(a) * exact(w), a * w);
  field.script.hint("((a * w) / p)", "(a / p) * (w / p) * p");
  field.script.claim("|" + share + "| <= " + literal(result_primes));
  return field.script.text();
}

// For |a| <= 2^53, the result is exact and at most p / 2 + excess.
std::string reduction_script(double excess, Fault fault = Fault::none) {
  Modular field(fault);
  const Term a = field.script.input("a", 0x1p53, 1);
  const std::string share = field.claim_residue(field.words.reduce(a), a, a);
  field.script.claim("|" + share + "| <= " + literal(0.5 + excess));
  return field.script.text();
}

TEST(Modular, AProductIsExactAndBelowThePrime) { expect(Verdict::proved, "modular-product", product_script(8, 0.999)); }

TEST(Modular, AProductOfTwiddlesIsATwiddle) { expect(Verdict::proved, "modular-twiddles", product_script(0.55, 0.55)); }

TEST(Modular, AReductionIsExactAndAboutHalfThePrime) {
  expect(Verdict::proved, "modular-reduction", reduction_script(0x1p-48));
}

TEST(Modular, WeakerArithmeticOrAStrongerClaimIsNotProved) {
  for (const Fault fault : {Fault::unfused, Fault::fewer_bits}) {
    expect(Verdict::unproved, "false-modular-product", product_script(8, 0.999, fault));
    expect(Verdict::unproved, "false-modular-reduction", reduction_script(0x1p-48, fault));
  }
  expect(Verdict::unproved, "false-modular-range", product_script(9, 0.999));
  expect(Verdict::unproved, "false-modular-half", reduction_script(0));
}

}  // namespace
}  // namespace ozfft::proofs
