#include "grading/printing.h"

#include <charconv>
#include <cstdlib>
#include <cstring>
#include <optional>

namespace ozfft::grading {
namespace {

// A positive number d.ddd times 10^exponent.
struct Decimal {
  std::string digits;
  long exponent;
};

template <typename Native>
Decimal shortest_native(const std::byte* number) {
  Native value;
  std::memcpy(&value, number, sizeof value);
  char text[64];
  *std::to_chars(text, text + sizeof text - 1, value < 0 ? -value : value, std::chars_format::scientific).ptr = '\0';
  const char* mark = std::strchr(text, 'e');
  Decimal result{std::string(text, mark - text), std::strtol(mark + 1, nullptr, 10)};
  std::erase(result.digits, '.');
  return result;
}

// A decimal of `count` digits that reads back as `value`. The nearest may fail where the one above does not, since
// the gap above a power of two is the wider.
std::optional<Decimal> round_trip(const Format& format, mpfr_srcptr value, std::size_t count) {
  Wide back(format.wide_bits());
  for (const mpfr_rnd_t direction : {MPFR_RNDN, MPFR_RNDU, MPFR_RNDD}) {
    std::string digits(count + 8, '\0');
    mpfr_exp_t exponent = 0;
    mpfr_get_str(digits.data(), &exponent, 10, count, value, direction);
    digits.resize(count);
    NumberBytes rounded{};
    parse_literal("0." + digits + "e" + std::to_string(exponent), back);
    format.store(back, rounded.data());
    format.load(rounded.data(), back);
    if (mpfr_equal_p(back, value)) return Decimal{digits, exponent - 1};
  }
  return std::nullopt;
}

// For formats that the standard library cannot print. If some count of digits is enough, so is any greater count.
Decimal shortest_by_bisection(const Format& format, mpfr_srcptr value) {
  std::size_t too_few = 0;
  std::size_t enough = 36;  // for binary128 always; the words of a double-double may be far apart
  std::optional<Decimal> best;
  while (!(best = round_trip(format, value, enough))) {
    too_few = enough;
    enough *= 2;
  }
  while (enough - too_few > 1) {
    const std::size_t count = (too_few + enough) / 2;
    if (auto shorter = round_trip(format, value, count)) {
      best = std::move(shorter);
      enough = count;
    } else {
      too_few = count;
    }
  }
  return *best;
}

std::string with_point(std::string digits, std::size_t position) {
  if (digits.size() <= position) return digits.append(position - digits.size(), '0');
  return digits.insert(position, 1, '.');
}

// Positional from 0.0001 up to 10^16, as Python has it.
std::string lay_out(const Decimal& decimal) {
  const auto& [digits, exponent] = decimal;
  if (exponent >= 0 && exponent < 16) return with_point(digits, exponent + 1);
  if (exponent < 0 && exponent >= -4) return with_point(std::string(-exponent, '0') + digits, 1);
  return with_point(digits, 1) + (exponent < 0 ? "e-" : "e+") + (std::abs(exponent) < 10 ? "0" : "") +
         std::to_string(std::abs(exponent));
}

std::string hex_magnitude(mpfr_srcptr value) {
  // One bit before the point, and whole hexadecimal digits after it.
  const long exponent = mpfr_get_exp(value) - 1;
  const long fraction_digits = (mpfr_min_prec(value) + 2) / 4;
  Wide scaled(mpfr_get_prec(value));
  mpfr_mul_2si(scaled, value, 4 * fraction_digits - exponent, MPFR_RNDN);
  Integer significand;
  mpfr_get_z(significand, scaled, MPFR_RNDN);
  std::string digits(fraction_digits + 3, '\0');
  mpz_get_str(digits.data(), 16, significand);
  digits.resize(fraction_digits + 1);
  return "0x" + with_point(digits, 1) + (exponent < 0 ? "p" : "p+") + std::to_string(exponent);
}

template <typename PrintMagnitude>
std::string print(const Format& format, const std::byte* number, const char* zero, PrintMagnitude print_magnitude) {
  Wide value(format.wide_bits());
  format.load(number, value);
  if (mpfr_nan_p(value)) return "nan";
  const std::string sign = mpfr_signbit(value) ? "-" : "";
  if (!mpfr_regular_p(value)) return sign + (mpfr_zero_p(value) ? zero : "inf");
  mpfr_abs(value, value, MPFR_RNDN);
  return sign + print_magnitude(value);
}

}  // namespace

std::string print_shortest(const Format& format, const std::byte* number) {
  return print(format, number, "0", [&](mpfr_srcptr magnitude) {
    if (&format == &float_format) return lay_out(shortest_native<float>(number));
    if (&format == &double_format) return lay_out(shortest_native<double>(number));
    return lay_out(shortest_by_bisection(format, magnitude));
  });
}

std::string print_hex(const Format& format, const std::byte* number) {
  return print(format, number, "0x0p+0", hex_magnitude);
}

std::string print_tuple(const Shape& numbers) {
  std::string text = "(";
  for (const std::size_t number : numbers) text.append(text.size() > 1 ? ", " : "").append(std::to_string(number));
  return text + (numbers.size() == 1 ? ",)" : ")");
}

std::string print_index(const Shape& shape, std::size_t index) {
  if (shape.size() < 2) return std::to_string(index);
  Shape place(shape.size());
  for (std::size_t axis = shape.size(); axis-- > 0; index /= shape[axis]) place[axis] = index % shape[axis];
  return print_tuple(place);
}

}  // namespace ozfft::grading
