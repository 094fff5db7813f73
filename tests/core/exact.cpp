#include "core/exact.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "oracle/enclosure.h"

namespace ozfft::test {
namespace {

bool is_well_formed(const Wide& number) {
  for (int limb = 0; limb < number.limbs; ++limb) {
    const double x = *number.plane(0, limb);
    if (!(std::abs(x) <= (limb == 0 ? 1.01 : 9.0 / 16))) return false;
    if (limb + 1 < number.limbs && x * 0x1p49 != std::trunc(x * 0x1p49)) return false;
  }
  return true;
}

}  // namespace

Number product(const Number& a, const Number& b) { return {a.mantissa * b.mantissa, a.exponent + b.exponent}; }

Number scaled(const Number& a, long exponent) { return {a.mantissa, a.exponent + exponent}; }

double to_double(const Number& a) {
  long exponent = 0;
  const double fraction = mpz_get_d_2exp(&exponent, a.mantissa.get_mpz_t());
  return std::ldexp(fraction, static_cast<int>(exponent + a.exponent));
}

Numbers values_of(const Wide& numbers, int64_t count, int parts, long exponent) {
  Numbers values(count * parts);
  for (int64_t real = 0; real < count * parts; ++real) {
    for (int limb = 0; limb < numbers.limbs; ++limb) {
      int top = 0;
      const double fraction = std::frexp(numbers.plane(static_cast<int>(real % parts), limb)[real / parts], &top);
      values[real] = values[real] + Number{fraction * 0x1p53, exponent - 49L * limb + top - 53};
    }
  }
  return values;
}

void assign(const Wide& number, const Number& value) {
  mpz_class rest = oracle::shifted(value.mantissa, value.exponent + 49L * number.limbs + 4);
  for (int limb = number.limbs - 1; limb >= 0; --limb) {
    const int width = limb == number.limbs - 1 ? 53 : 49;
    const mpz_class above = limb == 0 ? mpz_class(0) : oracle::shifted(rest + oracle::shifted(1, width - 1), -width);
    *number.plane(0, limb) = std::ldexp(mpz_class(rest - oracle::shifted(above, width)).get_d(), -width);
    rest = above;
  }
}

double uniform(Random& random) { return static_cast<double>(static_cast<int64_t>(random.next())) * 0x1.fffffp-64; }

void set_near(const Wide& number, double real, double imaginary, Tail tail, Random& random) {
  for (int part = 0; part < 2; ++part) {
    for (int limb = 0; limb < number.limbs; ++limb) {
      const double noise = uniform(random);
      const double largest = 9.0 / 16 - std::abs(noise) * 0x1p-12;
      double x = tail == Tail::random ? noise / 2 : tail == Tail::largest ? largest : std::copysign(largest, noise);
      if (limb == 0) x = (part == 0 ? real : imaginary) + noise * 0x1p-30;
      *number.plane(part, limb) = limb + 1 < number.limbs ? std::trunc(x * 0x1p49) * 0x1p-49 : x;
    }
  }
}

double share_of_bound(const Enclosure& enclosure, const Numbers& exact, int parts) {
  const auto count = std::ssize(exact) / parts;
  const long unit = enclosure.exponent - 49L * enclosure.values.limbs;
  const Numbers values = values_of(enclosure.values, count, parts, enclosure.exponent);
  double worst = 0;
  for (int64_t point = 0; point < count; ++point) {
    double distance = 0;
    double modulus = 0;
    bool well_formed = true;
    for (int part = 0; part < parts; ++part) {
      const Number& value = values[point * parts + part];
      distance = std::hypot(distance, to_double(scaled(value - exact[point * parts + part], -unit)));
      modulus = std::hypot(modulus, to_double(scaled(value, -enclosure.exponent)));
      well_formed = well_formed && is_well_formed((enclosure.values + point).part(part));
    }
    if (!well_formed || modulus > enclosure.magnitude) return std::numeric_limits<double>::infinity();
    worst = std::max(worst, distance);
  }
  return worst == 0 ? 0 : worst / enclosure.error;
}

Numbers transform_exactly(const oracle::Transform& transform, const Numbers& input, long bits) {
  const oracle::Enclosure result =
      oracle::enclose(axes_of(transform), oracle::to_integers(input, transform.input_parts()), bits);
  const auto divided = [&](const mpz_class& sum) {
    return Number{oracle::shifted(sum, 64) / transform.divisor(), result.exponent - 64};
  };
  Numbers output;
  for (const oracle::Complex& centre : result.centres) {
    output.push_back(divided(centre.real));
    if (transform.output_parts() == 2) output.push_back(divided(centre.imaginary));
  }
  return output;
}

const std::vector<FormatPair>& format_pairs() {
  static const std::vector<FormatPair> pairs = {{&float_format, oracle::binary32},
                                                {&double_format, oracle::binary64},
                                                {&long_double_format, oracle::long_double},
                                                {&binary128_format, oracle::binary128},
                                                {&double_double_format, oracle::double_double}};
  return pairs;
}

ozfft::Problem problem_of(const oracle::Transform& transform) {
  ozfft::Problem problem;
  problem.kind = static_cast<Kind>(transform.kind);
  problem.sign = transform.kind == oracle::Kind::dft ? transform.sign : transform.kind == oracle::Kind::c2r ? 1 : -1;
  for (const long n : transform.shape) problem.axes.push_back({n});
  for (const oracle::R2r kind : transform.r2r_kinds) problem.real_kinds.push_back(static_cast<RealKind>(kind));
  problem.normalize = transform.normalize;
  problem.orthonormal = transform.orthonormal;
  return problem;
}

}  // namespace ozfft::test
