// Rounding in integer arithmetic alone, so that no floating-point environment or MPFR state can sway it.
#include "oracle/format.h"

namespace ozfft::oracle {
namespace {

// Down or up, for a direction that is either for a number of this sign.
Direction on_the_line(Direction direction, const Number& value) {
  if (direction != Direction::toward_zero) return direction;
  return value.mantissa < 0 ? Direction::up : Direction::down;
}

bool shrinks(Direction direction, const Number& value) {
  return on_the_line(direction, value) == on_the_line(Direction::toward_zero, value);
}

// The largest number below 2^exponent, with the sign of `value`.
Number largest_below(const Format& format, long exponent, const Number& value) {
  return {sgn(value.mantissa) * (shifted(1, format.precision) - 1), exponent - format.precision};
}

Number round_word(const Format& format, Direction direction, const Number& value, unsigned long divisor) {
  if (value.mantissa == 0) return special_number(value.special);

  // |value| / divisor lies in [quotient, quotient + 1) * 2^exponent, and the quotient has bits to spare.
  const long extra_bits = divisor == 1 ? 0 : format.precision + 66;
  const long exponent = value.exponent - extra_bits;
  mpz_class quotient = shifted(abs(value.mantissa), extra_bits);
  const bool has_remainder = divisor != 1 && mpz_tdiv_q_ui(quotient.get_mpz_t(), quotient.get_mpz_t(), divisor) != 0;

  const long magnitude = exponent + bit_length(quotient);
  const long step = magnitude < format.min_exponent ? format.smallest_power() : magnitude - format.precision;
  Number result{shifted(quotient, exponent - step), step};
  if (step > exponent) {
    const auto half_bit = static_cast<mp_bitcnt_t>(step - exponent - 1);
    const bool reaches_half = mpz_tstbit(quotient.get_mpz_t(), half_bit) != 0;
    const bool is_beyond = has_remainder || mpz_scan1(quotient.get_mpz_t(), 0) < half_bit;
    const bool is_raised = direction == Direction::nearest
                               ? reaches_half && (is_beyond || mpz_odd_p(result.mantissa.get_mpz_t()))
                               : !shrinks(direction, value) && (reaches_half || is_beyond);
    if (is_raised) ++result.mantissa;
  }

  const bool negative = value.mantissa < 0;
  if (step + bit_length(result.mantissa) > format.max_exponent) {
    if (shrinks(direction, value)) return largest_below(format, format.max_exponent, value);
    return special_number(negative ? Special::negative_infinity : Special::positive_infinity);
  }
  if (negative) result.mantissa = -result.mantissa;
  return result;
}

}  // namespace

Rounded round_to(const Format& format, const Number& value, unsigned long divisor) {
  if (format.words == 1) return {round_word(format, format.direction, value, divisor)};
  Rounded result{round_word(format, Direction::nearest, value, divisor)};
  if (result.high.special == Special::nan) {
    result.low = result.high;
  } else if (result.high.is_finite()) {
    const Number rest = value - Number{result.high.mantissa * divisor, result.high.exponent};
    result.low = round_word(format, on_the_line(format.direction, value), rest, divisor);
  } else if (value.is_finite() && shrinks(format.direction, value)) {
    result = {largest_below(format, format.max_exponent, value),
              largest_below(format, format.max_exponent - format.precision - 1, value)};
  }
  return result;
}

}  // namespace ozfft::oracle
