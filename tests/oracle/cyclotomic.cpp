#include "oracle/cyclotomic.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace ozfft::oracle {
namespace {

void add_multiple(mpz_class& sum, const mpz_class& value, long weight) {
  if (value == 0) return;
  (weight < 0 ? mpz_submul_ui : mpz_addmul_ui)(sum.get_mpz_t(), value.get_mpz_t(), weight < 0 ? -weight : weight);
}

bool has_roots(const std::vector<Weight>& weights) {
  return std::any_of(weights.begin(), weights.end(), [](const Weight& weight) { return weight.radicand > 1; });
}

}  // namespace

CyclotomicSum::CyclotomicSum(const std::vector<Axis>& axes) : axes_(axes), rows_(axes.size()) {
  long common_period = 4;  // so that i is a power of z
  for (const Axis& axis : axes) {
    common_period = std::lcm(common_period, axis.period);
    if (has_roots(axis.input_weights) || has_roots(axis.output_weights)) common_period = std::lcm(common_period, 8L);
  }
  coefficients_.resize(common_period);
}

void CyclotomicSum::assign(const ScaledIntegers& input, std::size_t element, int part) {
  // Each real part is taken as a number plus its conjugate, which is twice too much.
  exponent_ = input.exponent - 1;
  long radicand = 1;
  for (std::size_t axis = axes_.size(); axis-- > 0;) {
    const std::size_t outputs = axes_[axis].output_weights.size();
    fill_row(axes_[axis], static_cast<long>(element % outputs), rows_[axis]);
    radicand *= axes_[axis].output_weights[element % outputs].radicand;
    element /= outputs;
    if (axes_[axis].keeps_real_part) --exponent_;
  }

  for (mpz_class& coefficient : coefficients_) {
    if (coefficient != 0) coefficient = 0;
  }
  gather(input.values, 0, 0, {1, part == 0 ? 0 : 3 * period() / 4});  // Im w = Re(-i w)
  add_conjugate();
  multiply_by_root(radicand);

  long rest = period();
  for (long prime = 2; rest > 1; ++prime) {
    long prime_power = 1;
    for (; rest % prime == 0; rest /= prime) prime_power *= prime;
    if (prime_power > 1) reduce(prime, prime_power);
  }
}

bool CyclotomicSum::is_rational() const {
  return std::all_of(coefficients_.begin() + 1, coefficients_.end(), [](const mpz_class& c) { return c == 0; });
}

// The value is real, so the sines cancel.
CyclotomicSum::Interval CyclotomicSum::bounds(const Roots& roots, long bits) const {
  mpz_class centre;
  mpz_class radius;
  for (long power = 0; power < period(); ++power) {
    const mpz_class& coefficient = coefficients_[power];
    if (coefficient == 0) continue;
    mpz_addmul(centre.get_mpz_t(), coefficient.get_mpz_t(), roots.cosine(power).get_mpz_t());
    add_multiple(radius, coefficient, coefficient < 0 ? -2 : 2);
  }
  return {{centre - radius, exponent_ - bits}, {centre + radius, exponent_ - bits}};
}

void CyclotomicSum::fill_row(const Axis& axis, long k, Row& row) const {
  const auto add_term = [&](long weight, long power) {
    if (weight == 0) return;
    row.terms.push_back({weight, power});
    if (axis.keeps_real_part) row.terms.push_back({weight, period() - power});
  };
  const Weight u = axis.output_weights[k];
  const long scale = period() / axis.period;
  row.terms.clear();
  row.starts.assign(1, 0);
  for (long j = 0; j < static_cast<long>(axis.input_weights.size()); ++j) {
    const Weight v = axis.input_weights[j];
    const long power = modulo(axis.time(j) * axis.frequency(k), axis.period) * scale;
    const auto add_entry = [&](long turn) {
      add_term(u.real * v.real - u.imaginary * v.imaginary, power + turn);
      add_term(u.real * v.imaginary + u.imaginary * v.real, power + turn + period() / 4);
    };
    if (v.radicand == 2) add_entry(-period() / 8);
    add_entry(v.radicand == 2 ? period() / 8 : 0);
    row.starts.push_back(row.terms.size());
  }
}

// Multiplies out the entries of all axes from `axis` on. `index` is the row-major index along those before it.
void CyclotomicSum::gather(const std::vector<Complex>& input, std::size_t axis, std::size_t index, Term factor) {
  if (axis == axes_.size()) {
    add_multiple(coefficients_[modulo(factor.power, period())], input[index].real, factor.weight);
    add_multiple(coefficients_[modulo(factor.power + period() / 4, period())], input[index].imaginary, factor.weight);
    return;
  }
  const Row& row = rows_[axis];
  const std::size_t inputs = row.starts.size() - 1;
  for (std::size_t j = 0; j < inputs; ++j) {
    for (std::size_t t = row.starts[j]; t < row.starts[j + 1]; ++t) {
      const Term& term = row.terms[t];
      gather(input, axis + 1, index * inputs + j, {factor.weight * term.weight, factor.power + term.power});
    }
  }
}

void CyclotomicSum::multiply_by_root(long radicand) {
  for (long prime = 2; radicand > 1; ++prime) {
    for (; radicand % (prime * prime) == 0; radicand /= prime * prime) {
      for (mpz_class& coefficient : coefficients_) coefficient *= prime;
    }
    if (radicand % prime != 0) continue;
    radicand /= prime;
    std::vector<long> powers = {period() / 8, -period() / 8};
    if (prime > 2) powers.resize(prime);
    for (long j = 0; prime > 2 && j < prime; ++j)
      powers[j] = j * j % prime * (period() / prime) - (prime % 4 == 1 ? 0 : period() / 4);
    multiply_by(powers);
  }
}

// By the sum of those powers of z.
void CyclotomicSum::multiply_by(const std::vector<long>& powers) {
  std::vector<mpz_class> product(coefficients_.size());
  for (long power = 0; power < period(); ++power) {
    if (coefficients_[power] == 0) continue;
    for (const long shift : powers) product[modulo(power + shift, period())] += coefficients_[power];
  }
  coefficients_ = std::move(product);
}

void CyclotomicSum::add_conjugate() {
  for (long power = 0; power <= period() / 2; ++power) {
    mpz_class& coefficient = coefficients_[power];
    mpz_class& mirrored = coefficients_[power == 0 ? 0 : period() - power];
    if (coefficient == 0 && mirrored == 0) continue;
    coefficient += mirrored;
    mirrored = coefficient;
  }
}

void CyclotomicSum::reduce(long prime, long prime_power) {
  const long stride = period() / prime;
  for (long end = prime_power; end <= period(); end += prime_power) {
    for (long power = end - prime_power / prime; power < end; ++power) {
      mpz_class& removed = coefficients_[power];
      if (removed == 0) continue;
      for (long i = 1; i < prime; ++i) coefficients_[(power + i * stride) % period()] -= removed;
      removed = 0;
    }
  }
}

}  // namespace ozfft::oracle
