#include "oracle/enclosure.h"

#include <algorithm>
#include <utility>

#include "oracle/polynomial.h"
#include "oracle/roots.h"

namespace ozfft::oracle {
namespace {

// The square root is cut off at 2^-(bits + 2), and the product at 1. So for a root of unity, and a factor of at least
// 1, the relative error grows by less than 2^(2 - bits).
Complex weighted(Complex value, Weight weight, long bits) {
  if (weight.radicand != 1) value = multiply(value, {sqrt(shifted(weight.radicand, 2 * bits + 4)), 0}, bits + 2);
  if (weight.real == 1 && weight.imaginary == 0) return value;
  return multiply(value, {weight.real, weight.imaginary}, 0);
}

// 1 if no weight has a square root, and otherwise four times a bound on them. The four covers their errors.
long allowance_for_roots(const std::vector<Weight>& weights) {
  long largest = 1;
  for (const Weight& weight : weights) largest = std::max(largest, weight.radicand);
  return largest == 1 ? 1 : 4 * (mpz_class(sqrt(mpz_class(largest))).get_si() + 1);
}

// At least the modulus of every value.
mpz_class modulus_bound(const std::vector<Complex>& values) {
  long bits = 0;
  for (const Complex& value : values) bits = std::max({bits, bit_length(value.real), bit_length(value.imaginary)});
  return shifted(1, bits + 1);
}

// With time(j) = a j + b and frequency(k) = c k + d,
//
//   2 time(j) frequency(k) = (a c j^2 + 2 a d j) - a c (k - j)^2 + (a c k^2 + 2 b frequency(k)),
//
// so an axis is a product of polynomials between two pointwise products, all with roots of twice its period.
struct Chirps {
  Chirps(const Axis& axis, long bits) {
    const Roots roots(2 * axis.period, bits);
    const auto inputs = static_cast<long>(axis.input_weights.size());
    const auto outputs = static_cast<long>(axis.output_weights.size());
    const long curvature = axis.time.slope * axis.frequency.slope;
    for (long j = 0; j < inputs; ++j) {
      const long power = curvature * j * j + 2 * axis.time.slope * axis.frequency.offset * j;
      before.push_back(weighted(roots(power), axis.input_weights[j], bits));
    }
    for (long lag = 1 - inputs; lag < outputs; ++lag) kernel.push_back(roots(-curvature * lag * lag));
    for (long k = 0; k < outputs; ++k) {
      const long power = curvature * k * k + 2 * axis.time.offset * axis.frequency(k);
      after.push_back(weighted(roots(power), axis.output_weights[k], bits));
    }
  }

  std::vector<Complex> before;
  std::vector<Complex> kernel;
  std::vector<Complex> after;
};

// Transforms the fastest axis and makes it the slowest, so that one call for each axis restores their order.
void transform_last_axis(const Axis& axis, long bits, Enclosure& data) {
  const Chirps chirps(axis, bits);
  const std::size_t inputs = chirps.before.size();
  const std::size_t outputs = chirps.after.size();
  const std::size_t lines = data.centres.size() / inputs;

  std::vector<Complex> result(lines * outputs);
  std::vector<Complex> line(inputs);
  for (std::size_t i = 0; i < lines; ++i) {
    for (std::size_t j = 0; j < inputs; ++j) line[j] = multiply(data.centres[i * inputs + j], chirps.before[j], bits);
    const std::vector<Complex> sums = polynomial_product(line, chirps.kernel, inputs - 1, outputs);
    for (std::size_t k = 0; k < outputs; ++k) {
      Complex& output = result[k * lines + i];
      output = multiply(sums[k], chirps.after[k], 2 * bits);
      if (axis.keeps_real_part) output.imaginary = 0;
    }
  }

  // The error of one term, whose two weights come to at most 4 and whose three roots are each off by e = 2^(1 - bits):
  const mpz_class inherited = 4 * data.radius;
  const mpz_class from_roots = shifted(32 * modulus_bound(data.centres), -bits) + 1;  // 4 |x| ((1 + e)^3 - 1)
  const long from_first_product = 5;                                                  // 2 * 2 (1 + e)^2
  const long from_last_product = 2;                                                   // once an output
  data.radius = inputs * (inherited + from_roots + from_first_product) + from_last_product;
  data.radius *= allowance_for_roots(axis.input_weights) * allowance_for_roots(axis.output_weights);
  data.centres = std::move(result);
}

}  // namespace

Enclosure enclose(const std::vector<Axis>& axes, const ScaledIntegers& input, long bits) {
  const long shift = bits + 2 - bit_length(modulus_bound(input.values));
  Enclosure data{.centres = {}, .radius = 2, .exponent = input.exponent - shift};
  data.centres.reserve(input.values.size());
  for (const Complex& x : input.values) data.centres.push_back({shifted(x.real, shift), shifted(x.imaginary, shift)});
  for (std::size_t axis = axes.size(); axis-- > 0;) transform_last_axis(axes[axis], bits, data);
  return data;
}

}  // namespace ozfft::oracle
