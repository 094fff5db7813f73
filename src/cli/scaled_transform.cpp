// Write the scale as p/q with q an odd integer. The library transforms p x in a wider format, in which that product is
// exact, once rounding down and once rounding up. The two results are equal and exact, or they are neighbours with the
// exact result strictly between them. The final rounding changes only at numbers b of the final format and halfway
// between them. If the wide format holds each q b, none of them lies strictly between neighbours. So the mean of the
// two, divided by q, rounds just as the exact result does.
#include "cli/scaled_transform.h"

#include <bit>
#include <cmath>
#include <cstdlib>
#include <optional>
#include <utility>

#include "cli/failure.h"
#include "cli/read/text/literal.h"

namespace ozfft::cli {
namespace {

// Holds any product of a sample and p. A quotient by q, rounded to this, stays on its side of every b.
mpfr_prec_t working_bits(const Format& format) { return format.wide_bits() + 128; }

struct Fraction {
  explicit Fraction(Scale scale) {
    int exponent = 0;
    q = static_cast<std::uint64_t>(std::ldexp(std::frexp(std::abs(scale.denominator), &exponent), 53));
    const int zeros = std::countr_zero(q);
    q >>= zeros;
    mpfr_set_d(p, scale.denominator < 0 ? -scale.numerator : scale.numerator, MPFR_RNDN);
    mpfr_div_2si(p, p, exponent - 53 + zeros, MPFR_RNDN);
  }

  Wide p{53};
  std::uint64_t q;
};

// p times the signal, if the format holds it exactly.
std::optional<Signal> exact_product(const Signal& signal, mpfr_srcptr p, const Format& format) {
  Signal product(format, signal.shape(), signal.parts());
  Wide exact(working_bits(signal.format())), stored(format.wide_bits());
  for (std::size_t index = 0; index < signal.size(); ++index) {
    for (int part = 0; part < signal.parts(); ++part) {
      signal.load(index, part, exact);
      mpfr_mul(exact, exact, p, MPFR_RNDN);
      product.store(index, part, exact);
      product.load(index, part, stored);
      if (!mpfr_equal_p(stored, exact)) return std::nullopt;
    }
  }
  return product;
}

Signal round_between(const Signal& below, const Signal& above, std::uint64_t q, const Format& format,
                     mpfr_rnd_t direction) {
  Signal result(format, below.shape(), below.parts());
  Wide mean(working_bits(below.format())), upper(below.format().wide_bits());
  for (std::size_t index = 0; index < result.size(); ++index) {
    for (int part = 0; part < result.parts(); ++part) {
      below.load(index, part, mean);
      above.load(index, part, upper);
      mpfr_add(mean, mean, upper, MPFR_RNDN);
      mpfr_div_ui(mean, mean, 2 * q, MPFR_RNDN);
      format.store(mean, result.at(index, part), direction);
      result.load(index, part, mean);
      if (mpfr_zero_p(mean)) std::fill_n(result.at(index, part), format.bytes(), std::byte{});  // +0, as the library's
    }
  }
  return result;
}

Signal apply_through(const Format& wide, Transform transform, const Signal& product, std::uint64_t q,
                     const Format& format) {
  const mpfr_rnd_t direction = std::exchange(transform.rounding, MPFR_RNDD);
  const Signal below = apply_transform(transform, product);
  transform.rounding = MPFR_RNDU;
  Signal result = round_between(below, apply_transform(transform, product), q, format, direction);
  // Integers have no fixed number of digits, so it is their size that must leave room for q and for the halves.
  const long room = wide.digits() - 1 - static_cast<long>(std::bit_width(q));
  if (format.whole && result.find_number([=](mpfr_srcptr value) {
        return !mpfr_zero_p(value) && (mpfr_inf_p(value) || mpfr_get_exp(value) > room);
      })) {
    throw Failure("the scaled transform is too large to grade as integers; give a --precision");
  }
  return result;
}

double parse_double(std::string_view text) {
  const std::optional<Literal> literal = scan_number(text, {});
  return literal && literal->imaginary.empty() ? std::strtod(literal->real.c_str(), nullptr) : 0;
}

}  // namespace

Scale Scale::parse(const std::string& text) {
  const std::size_t slash = text.find('/');
  const Scale scale{parse_double(text.substr(0, slash)),
                    slash == std::string::npos ? 1 : parse_double(text.substr(slash + 1))};
  if (std::isnormal(scale.numerator) && std::isnormal(scale.denominator)) return scale;
  throw Failure("--scale " + quote(text) + " is not a finite number other than 0, such as 0.25 or 1/1000");
}

Signal apply_scaled_transform(const Transform& transform, Signal input, const Format& format, Scale scale) {
  const bool library_has_format = &format == &input.format() && format.digits() >= float_format.digits();
  if (library_has_format && scale.numerator == scale.denominator) return apply_transform(transform, std::move(input));
  Fraction fraction(scale);
  if (library_has_format && fraction.q == 1) {
    if (auto product = exact_product(input, fraction.p, format)) return apply_transform(transform, std::move(*product));
  }
  for (const Format* wide : {&double_format, &quad_format}) {
    const bool holds_ties = format.whole
                                ? wide == &quad_format
                                : format.digits() + 1 + static_cast<int>(std::bit_width(fraction.q)) <= wide->digits();
    if (!holds_ties) continue;
    if (const auto product = exact_product(input, fraction.p, *wide))
      return apply_through(*wide, transform, *product, fraction.q, format);
  }
  throw Failure("the transform cannot be scaled exactly by this --scale in " + std::string(format.name) +
                "; a power of two will do, and so will --norm for 1/n and 1/sqrt(n)");
}

}  // namespace ozfft::cli
