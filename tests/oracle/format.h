// Floating-point formats: how a rational number rounds to each, and how each lies in memory.
#pragma once

#include <cfloat>
#include <cstddef>
#include <string>
#include <vector>

#include "oracle/number.h"

namespace ozfft::oracle {

enum class Direction { nearest, down, up, toward_zero };

inline constexpr Direction directions[] = {Direction::nearest, Direction::down, Direction::up, Direction::toward_zero};

// Exponents are those of <cfloat> and MPFR: e stands for the magnitudes in [2^(e-1), 2^e).
struct Format {
  const char* name;
  long precision;  // of one word
  long min_exponent;
  long max_exponent;
  bool has_subnormals = true;
  int words = 1;               // 2 for double-double
  std::size_t word_bytes = 0;  // padding included; 0 for MPFR, which has no fixed layout
  bool stores_leading_bit = false;
  Direction direction = Direction::nearest;  // in which results are rounded

  constexpr Format rounded(Direction toward) const {
    Format copy = *this;
    copy.direction = toward;
    return copy;
  }

  constexpr std::size_t bytes() const { return words * word_bytes; }
  constexpr long total_precision() const { return words * precision; }

  // The smallest positive number is 2 to this power.
  constexpr long smallest_power() const { return min_exponent - (has_subnormals ? precision : 1); }

  // The leading bytes of a number that hold its value. The rest is padding.
  constexpr std::size_t value_bytes() const { return stores_leading_bit ? 10 : bytes(); }
};

inline constexpr Format binary32{"float", 24, -125, 128, true, 1, 4};
inline constexpr Format binary64{"double", 53, -1021, 1024, true, 1, 8};
inline constexpr Format binary128{"binary128", 113, -16381, 16384, true, 1, 16};
inline constexpr Format double_double{"double_double", 53, -1021, 1024, true, 2, 8};
inline constexpr Format long_double{"long_double",       LDBL_MANT_DIG,      LDBL_MIN_EXP, LDBL_MAX_EXP, true, 1,
                                    sizeof(long double), LDBL_MANT_DIG == 64};

// The exponent range defaults to MPFR's own default.
constexpr Format mpfr_format(long precision, long min_exponent = 1 - (1L << 30), long max_exponent = (1L << 30) - 1) {
  return {"mpfr", precision, min_exponent, max_exponent, false};
}

// The name, and the direction unless it is to nearest.
inline std::string describe(const Format& format) {
  constexpr const char* ways[] = {"", " rounded down", " rounded up", " rounded toward zero"};
  return std::string(format.name) + ways[static_cast<int>(format.direction)];
}

// A number of some format. Only double-double uses `low`.
struct Rounded {
  Number high{};
  Number low{};

  bool operator==(const Rounded& other) const = default;
};

// value / divisor in the format's direction, with ties to even, for divisor > 0. A result of zero is +0, and special
// values pass through. For double-double, `high` is the quotient rounded to nearest, and `low` is the rest rounded so
// that their sum errs in that direction.
Rounded round_to(const Format& format, const Number& value, unsigned long divisor = 1);

// The exact value of a stored number.
Number decode(const Format& format, const void* source);
std::vector<Number> decode(const Format& format, const void* source, std::size_t count);

// Stores a number of the format, with zeros for padding. NaN is the default quiet one.
void encode(const Format& format, const Rounded& value, void* target);

}  // namespace ozfft::oracle
