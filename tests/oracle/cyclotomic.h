// One output of a transform, exactly: as an integer combination of roots of unity.
//
// Let z = exp(2 pi i / m). For each prime p that divides m, the p-th roots of unity sum to zero, so
// z^a + z^(a + m/p) + ... + z^(a + (p-1) m/p) = 0. Those p powers differ only in the leading base-p digit of a mod p^e,
// where p^e is the full power of p in m, so the relation removes the one whose digit is p - 1. That leaves phi(m)
// powers which span Q(z), and hence are a basis of it. z^0 is among them. A number is therefore rational exactly when
// all its other coefficients vanish, and then it is known exactly. Otherwise it is neither zero nor a tie, and enough
// precision decides its rounding.
//
// A square root is such a combination too: sqrt(2) is 2 cos(pi / 4), and for an odd prime p Gauss's sum of
// exp(2 pi i j^2 / p) over j is sqrt(p) if p = 1 (mod 4), and otherwise i sqrt(p).
#pragma once

#include <cstddef>
#include <vector>

#include "oracle/definition.h"
#include "oracle/number.h"
#include "oracle/roots.h"

namespace ozfft::oracle {

class CyclotomicSum {
 public:
  explicit CyclotomicSum(const std::vector<Axis>& axes);

  // Becomes the real (part 0) or imaginary (part 1) part of one element of the output.
  void assign(const ScaledIntegers& input, std::size_t element, int part);

  // The m above.
  long period() const { return static_cast<long>(coefficients_.size()); }

  bool is_rational() const;

  // The value, if it is rational.
  Number rational_value() const { return {coefficients_[0], exponent_}; }

  struct Interval {
    Number lower;
    Number upper;
  };

  // Bounds on the value, from Roots(period(), bits).
  Interval bounds(const Roots& roots, long bits) const;

 private:
  // weight * z^power.
  struct Term {
    long weight;
    long power;
  };

  // The matrix entries that lead to one output along one axis: entry j is the sum of terms[starts[j] .. starts[j + 1]).
  struct Row {
    std::vector<Term> terms;
    std::vector<std::size_t> starts;
  };

  void fill_row(const Axis& axis, long k, Row& row) const;
  void gather(const std::vector<Complex>& input, std::size_t axis, std::size_t index, Term factor);
  void multiply_by_root(long radicand);
  void multiply_by(const std::vector<long>& powers);
  void add_conjugate();
  void reduce(long prime, long prime_power);

  const std::vector<Axis>& axes_;
  std::vector<Row> rows_;
  std::vector<mpz_class> coefficients_;  // the value is 2^exponent_ times the sum of coefficients_[a] z^a
  long exponent_ = 0;
};

}  // namespace ozfft::oracle
