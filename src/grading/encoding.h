#pragma once

#include <cfloat>
#include <cstddef>

#include "grading/wide.h"

namespace ozfft::grading {

// A binary floating-point layout in the manner of IEEE 754, little-endian.
struct Encoding {
  int digits;  // of the significand, the leading one included
  int exponent_bits;
  std::size_t bytes;                // padding included
  bool stores_leading_bit = false;  // as x87 does

  [[nodiscard]] constexpr long max_exponent() const { return (1L << (exponent_bits - 1)) - 1; }
  [[nodiscard]] constexpr long min_exponent() const { return 1 - max_exponent(); }

  // Rounds, underflows and overflows as IEEE 754 does. Padding becomes zero.
  void encode(mpfr_srcptr value, std::byte* word, mpfr_rnd_t direction = MPFR_RNDN) const;

  // Exact, if `value` has at least `digits` bits.
  void decode(const std::byte* word, mpfr_ptr value) const;

  bool operator==(const Encoding&) const = default;
};

inline constexpr Encoding binary16{11, 5, 2};
inline constexpr Encoding bfloat16{8, 8, 2};
inline constexpr Encoding binary32{24, 8, 4};
inline constexpr Encoding binary64{53, 11, 8};
inline constexpr Encoding binary128{113, 15, 16};
inline constexpr Encoding native_long_double{LDBL_MANT_DIG, LDBL_MAX_EXP == 1024 ? 11 : 15, sizeof(long double),
                                             LDBL_MANT_DIG == 64};

}  // namespace ozfft::grading
