#include "grading/encoding.h"

#include <algorithm>
#include <bit>
#include <cstring>

namespace ozfft::grading {
namespace {

static_assert(std::endian::native == std::endian::little);

using Bits = __uint128_t;

constexpr Bits bit(int position) { return Bits{1} << position; }

// The exponent field and the fraction of |value|, side by side. They count the format's values from zero upward, so a
// significand that rounds up to the next power of two carries into the exponent, and from there into infinity.
Bits encode_magnitude(const Encoding& encoding, mpfr_srcptr value, mpfr_rnd_t direction) {
  const int fraction_bits = encoding.digits - 1;
  const Bits infinity = (bit(encoding.exponent_bits) - 1) << fraction_bits;
  if (mpfr_zero_p(value)) return 0;
  if (mpfr_nan_p(value)) return infinity | bit(fraction_bits - 1);
  if (mpfr_inf_p(value)) return infinity;
  if (mpfr_get_exp(value) - 1 > encoding.max_exponent()) {
    const bool inward = direction == MPFR_RNDZ || direction == (mpfr_signbit(value) ? MPFR_RNDU : MPFR_RNDD);
    return inward ? infinity - 1 : infinity;
  }

  const long exponent = std::max(mpfr_get_exp(value) - 1, encoding.min_exponent());
  Wide scaled(mpfr_get_prec(value));
  mpfr_mul_2si(scaled, value, fraction_bits - exponent, MPFR_RNDN);
  Integer rounded;
  mpfr_get_z(rounded, scaled, direction);
  Bits significand = 0;
  mpz_export(&significand, nullptr, -1, sizeof(std::uint64_t), 0, 0, rounded);
  return (static_cast<Bits>(exponent - encoding.min_exponent()) << fraction_bits) + significand;
}

int exponent_position(const Encoding& encoding) { return encoding.digits - (encoding.stores_leading_bit ? 0 : 1); }

}  // namespace

void Encoding::encode(mpfr_srcptr value, std::byte* word, mpfr_rnd_t direction) const {
  const Bits magnitude = encode_magnitude(*this, value, direction);
  const Bits field = magnitude >> (digits - 1);
  Bits bits = (field << exponent_position(*this)) | (magnitude & (bit(digits - 1) - 1));
  if (stores_leading_bit && field != 0) bits |= bit(digits - 1);
  if (!mpfr_nan_p(value) && mpfr_signbit(value)) bits |= bit(exponent_position(*this) + exponent_bits);
  std::memcpy(word, &bits, bytes);
}

void Encoding::decode(const std::byte* word, mpfr_ptr value) const {
  Bits bits = 0;
  std::memcpy(&bits, word, bytes);
  const long all_ones = (1L << exponent_bits) - 1;
  const long field = static_cast<long>((bits >> exponent_position(*this)) & all_ones);
  Bits significand = bits & (bit(digits - 1) - 1);

  if (field == all_ones && significand != 0) {
    mpfr_set_nan(value);
    return;
  }
  if (field == all_ones) {
    mpfr_set_inf(value, 1);
  } else {
    if (stores_leading_bit ? (bits & bit(digits - 1)) != 0 : field != 0) significand |= bit(digits - 1);
    Integer integer;
    mpz_import(integer, 2, -1, sizeof(std::uint64_t), 0, 0, &significand);
    mpfr_set_z_2exp(value, integer, std::max(field, 1L) - max_exponent() - (digits - 1), MPFR_RNDN);
  }
  if ((bits & bit(exponent_position(*this) + exponent_bits)) != 0) mpfr_neg(value, value, MPFR_RNDN);
}

}  // namespace ozfft::grading
