#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>

#include "grading/encoding.h"

namespace ozfft::grading {

// A format of numbers. A number is one word, or for double-double the sum of two.
struct Format {
  std::string_view name;
  Encoding word;
  int words = 1;
  bool whole = false;  // it has only those of its words' values that are integers

  [[nodiscard]] std::size_t bytes() const { return word.bytes * words; }
  [[nodiscard]] int digits() const { return word.digits * words; }

  // Two bits more than any number of the format can span, and enough for any number in a binary file. The words of a
  // double-double may lie anywhere from 2^1023 to 2^-1074.
  [[nodiscard]] mpfr_prec_t wide_bits() const { return words == 1 ? 128 : 2112; }

  // A second word is what the first leaves, and then the direction applies to it alone.
  void store(mpfr_srcptr value, std::byte* number, mpfr_rnd_t direction = MPFR_RNDN) const;

  // Exact, if `value` has wide_bits().
  void load(const std::byte* number, mpfr_ptr value) const;
};

inline constexpr Format half_format{"half", binary16};
inline constexpr Format bfloat16_format{"bfloat16", bfloat16};
inline constexpr Format float_format{"float", binary32};
inline constexpr Format double_format{"double", binary64};
inline constexpr Format long_double_format{"long-double", native_long_double};
inline constexpr Format quad_format{"quad", binary128};
inline constexpr Format double_double_format{"double-double", binary64, 2};

// What fixed-point hardware gives: one ulp is 1.
inline constexpr Format integer_format{"integer", binary128, 1, true};

// The floating-point ones.
inline constexpr std::array all_formats{&half_format,        &bfloat16_format, &float_format,        &double_format,
                                        &long_double_format, &quad_format,     &double_double_format};

// Room for one number of any format.
using NumberBytes = std::array<std::byte, 16>;

// Also knows the usual other names, such as "single" and "float64". Null if there is no such format.
const Format* find_format(std::string name);

// Reads a C literal, decimal or hexadecimal. If it does not fit, the last bit is set to say so ("round to odd"). With
// wide_bits(), `value` is then on the same side as the literal of every number and every tie of the format, so that
// Format::store rounds it just as it would round the literal itself.
void parse_literal(const std::string& literal, mpfr_ptr value);

}  // namespace ozfft::grading
