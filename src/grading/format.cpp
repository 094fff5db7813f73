#include "grading/format.h"

#include <algorithm>
#include <utility>

namespace ozfft::grading {

void Format::store(mpfr_srcptr value, std::byte* number, mpfr_rnd_t direction) const {
  if (words == 1 && !whole) return word.encode(value, number, direction);
  Wide rest(std::max(wide_bits(), mpfr_get_prec(value)));
  if (whole) {
    mpfr_rint(rest, value, direction);
    return word.encode(rest, number, direction);
  }
  if (direction == MPFR_RNDZ) direction = mpfr_signbit(value) ? MPFR_RNDU : MPFR_RNDD;
  word.encode(value, number);
  word.decode(number, rest);
  if (mpfr_number_p(rest)) {
    mpfr_sub(rest, value, rest, MPFR_RNDN);
  } else {
    mpfr_set_zero(rest, 1);
  }
  word.encode(rest, number + word.bytes, direction);
}

void Format::load(const std::byte* number, mpfr_ptr value) const {
  word.decode(number, value);
  if (words == 1) return;
  Wide low(word.digits);
  word.decode(number + word.bytes, low);
  if (!mpfr_zero_p(low)) mpfr_add(value, value, low, MPFR_RNDN);
}

const Format* find_format(std::string name) {
  static constexpr std::pair<std::string_view, const Format*> other_names[] = {
      {"single", &float_format},     {"float32", &float_format},          {"float64", &double_format},
      {"long", &long_double_format}, {"longdouble", &long_double_format}, {"binary128", &quad_format},
      {"dd", &double_double_format}, {"float16", &half_format},           {"fp16", &half_format},
      {"binary16", &half_format},    {"bf16", &bfloat16_format}};
  std::replace_if(
      name.begin(), name.end(), [](char c) { return c == ' ' || c == '_'; }, '-');
  for (const Format* format : all_formats) {
    if (format->name == name) return format;
  }
  for (const auto& [other_name, format] : other_names) {
    if (other_name == name) return format;
  }
  return nullptr;
}

void parse_literal(const std::string& literal, mpfr_ptr value) {
  const bool inexact = mpfr_strtofr(value, literal.c_str(), nullptr, 0, MPFR_RNDZ) != 0;
  if (!inexact || !mpfr_regular_p(value) || mpfr_min_prec(value) == mpfr_get_prec(value)) return;
  if (mpfr_signbit(value)) {
    mpfr_nextbelow(value);
  } else {
    mpfr_nextabove(value);
  }
}

}  // namespace ozfft::grading
