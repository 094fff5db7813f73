// The formats made of IEEE 754 numbers.
#include <cfloat>

#include "formats/ieee.h"
#include "support/integers.h"

namespace ozfft {
namespace {

using Binary32 = Ieee<uint32_t, 24, 8>;
using Binary64 = Ieee<uint64_t, 53, 11>;
using Binary128 = Ieee<Uint128, 113, 15>;
using LongDouble = std::conditional_t<LDBL_MANT_DIG == 64, Ieee<Uint128, 64, 15, true>,
                                      std::conditional_t<LDBL_MANT_DIG == 53, Binary64, Binary128>>;
static_assert(LDBL_MANT_DIG == 53 || LDBL_MANT_DIG == 64 || LDBL_MANT_DIG == 113, "long double is not an IEEE format");

// The high word is the value rounded to nearest, and the low word is the rest rounded in the format's direction.
struct DoubleDouble {
  static const void* low(const void* high) { return static_cast<const std::byte*>(high) + sizeof(double); }
  static void* low(void* high) { return static_cast<std::byte*>(high) + sizeof(double); }

  static bool decode(const void* location, Terms& terms) {
    return Binary64::decode(location, terms) && Binary64::decode(low(location), terms);
  }

  // The largest pair: a low word of half the high word's last place would round their sum to infinity.
  static void store_largest(bool negative, void* location) {
    Binary64::write(Binary64::kInfinity - 1, negative, location);
    Binary64::write(std::bit_cast<uint64_t>(0x1p970) - 1, negative, low(location));
  }

  // Toward zero is down for a positive value and up for a negative one, whatever the sign of the rest. That leaves the
  // sign of a value with no high word to the low word's own test.
  static bool round(const Format& format, Dyadic& value, int64_t error_exponent, void* location) {
    const Rounding rounding = Binary64::rounding_of(value.bits(), error_exponent, Direction::nearest);
    if (!rounding.proved) return false;
    const uint64_t high = Binary64::encode(value.bits(), rounding, Direction::nearest);
    const bool negative = value.bits().negative;
    Direction direction = format.direction;
    if (high == Binary64::kInfinity && truncates(direction, negative)) {
      store_largest(negative, location);
      return true;
    }
    if (high == Binary64::kInfinity) {
      Binary64::store_zero(low(location));
    } else {
      if (direction == Direction::toward_zero && high != 0) direction = negative ? Direction::up : Direction::down;
      value.keep_remainder(rounding);
      if (!Binary64::round_toward(direction, value.bits(), error_exponent, low(location))) return false;
    }
    Binary64::write(high, negative, location);
    return true;
  }

  static Likeness compare(const void* a, const void* b) {
    const Likeness highs = Binary64::compare(a, b);
    const Likeness lows = Binary64::compare(low(a), low(b));
    return {highs.equal && lows.equal, highs.opposite && lows.opposite};
  }

  template <void (*kStore)(void*)>
  static void store_both(void* location) {
    kStore(location);
    kStore(low(location));
  }
};

}  // namespace

constinit const Format float_format = Binary32::format("float", Native::as_float);
constinit const Format double_format = Binary64::format("double", Native::as_double);
constinit const Format long_double_format =
    LongDouble::format("long double", LDBL_MANT_DIG == 64   ? Native::as_x87
                                      : LDBL_MANT_DIG == 53 ? Native::as_double
                                                            : Native::as_binary128);
constinit const Format binary128_format = Binary128::format("binary128", Native::as_binary128);

constinit const Format double_double_format = {
    .name = "double-double",
    .bytes = 2 * sizeof(double),
    .precision = 2 * 53 + 4,  // the low word starts a few places below the high word's last
    .min_exponent = Binary64::kMinExponent,
    .max_exponent = Binary64::kMaxExponent,
    .most_terms = 2,
    .native = Native::as_double_double,
    .decode = DoubleDouble::decode,
    .round = DoubleDouble::round,
    .compare = DoubleDouble::compare,
    .store_zero = DoubleDouble::store_both<Binary64::store_zero>,
    .store_nan = DoubleDouble::store_both<Binary64::store_nan>,
};

}  // namespace ozfft
