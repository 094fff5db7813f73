// MPFR numbers, through MPFR's custom interface, which neither allocates nor touches the caller's flags.
#include <mpfr.h>

#include <algorithm>

#include "formats/format.h"
#include "support/integers.h"

namespace ozfft {
namespace {

uint64_t* words_of(mpfr_srcptr x) { return static_cast<uint64_t*>(mpfr_custom_get_significand(x)); }
int64_t size_of(mpfr_srcptr x) { return divide_up(mpfr_get_prec(x), 64); }

void set_kind(void* location, int kind, mpfr_exp_t exponent = 0) {
  auto* x = static_cast<mpfr_ptr>(location);
  (mpfr_custom_init_set)(x, kind, exponent, mpfr_get_prec(x), words_of(x));
}

void store_zero(void* location) { set_kind(location, MPFR_ZERO_KIND); }
void store_nan(void* location) { set_kind(location, MPFR_NAN_KIND); }

bool decode(const void* location, Terms& terms) {
  const auto* x = static_cast<mpfr_srcptr>(location);
  if (!mpfr_regular_p(x)) return mpfr_zero_p(x);
  terms.terms[terms.count++] = {words_of(x), size_of(x), mpfr_custom_get_exp(x) - 64 * size_of(x),
                                mpfr_signbit(x) != 0};
  return true;
}

// MPFR has no subnormals: a value below the smallest number rounds to that or to zero. Just above the smallest number
// the steps are fine again, so a value that rounds up to it also needs an error within half of such a step.
bool round(const Format& format, Dyadic& value, int64_t error_exponent, void* location) {
  const auto* x = static_cast<mpfr_srcptr>(location);
  const Bits& bits = value.bits();
  const bool underflows = bits.top() <= format.min_exponent;
  const int64_t cut = underflows ? format.min_exponent : bits.top() - mpfr_get_prec(x);
  const Rounding rounding = round_at(bits, cut, error_exponent, format.direction);
  const bool nears_fine_steps = underflows && rounding.up && format.direction == Direction::nearest;
  if (!rounding.proved || (nears_fine_steps && error_exponent > cut - mpfr_get_prec(x))) return false;
  value.keep_rounded(rounding);
  const int sign = bits.negative ? -1 : 1;
  if (bits.size == 0) {
    store_zero(location);
  } else if (bits.top() > format.max_exponent && truncates(format.direction, bits.negative)) {
    std::fill_n(words_of(x), size_of(x), ~uint64_t{0});
    words_of(x)[0] <<= 64 * size_of(x) - mpfr_get_prec(x);
    set_kind(location, sign * MPFR_REGULAR_KIND, format.max_exponent);
  } else if (bits.top() > format.max_exponent) {
    set_kind(location, sign * MPFR_INF_KIND);
  } else {
    for (int64_t word = 0; word < size_of(x); ++word)
      words_of(x)[word] = bits.at(bits.top() - 64 * (size_of(x) - word));
    set_kind(location, sign * MPFR_REGULAR_KIND, bits.top());
  }
  return true;
}

Likeness compare(const void* a, const void* b) {
  Terms first;
  Terms second;
  decode(a, first);
  decode(b, second);
  if (first.count == 0 || second.count == 0) return {first.count == second.count, first.count == second.count};
  const bool same = same_magnitude(first.terms[0], second.terms[0]);
  const bool same_sign = first.terms[0].negative == second.terms[0].negative;
  return {same && same_sign, same && !same_sign};
}

}  // namespace

constinit const Format mpfr_format = {
    .name = "MPFR",
    .bytes = sizeof(mpfr_t),
    .precision = 53,
    .min_exponent = MPFR_EMIN_DEFAULT - 1,
    .max_exponent = MPFR_EMAX_DEFAULT,
    .most_terms = 1,
    .native = Native::no,
    .decode = decode,
    .round = round,
    .compare = compare,
    .store_zero = store_zero,
    .store_nan = store_nan,
};

}  // namespace ozfft
