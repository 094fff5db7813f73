#include "grading/grade.h"

#include <limits>
#include <stdexcept>

namespace ozfft::grading {
namespace {

constexpr long double infinity = std::numeric_limits<long double>::infinity();

// The exponent of the gap between subnormal numbers.
long finest_step(const Format& format) {
  return format.whole ? 0 : format.word.min_exponent() - (format.word.digits - 1);
}

// The exponent of one ulp at `value`, which is finite. Double-double counts as a format of 106 bits.
long step_at(const Format& format, mpfr_srcptr value) {
  if (mpfr_zero_p(value)) return finest_step(format);
  return std::max(mpfr_get_exp(value) - format.digits(), finest_step(format));
}

// Replaces a finite value by its signed count of steps from zero. Each binade below its own holds 2^(digits-1).
void count_steps_from_zero(const Format& format, mpfr_ptr value) {
  const long step = step_at(format, value);
  Wide below(64);
  mpfr_set_si_2exp(below, mpfr_sgn(value) * (step - finest_step(format)), format.digits() - 1, MPFR_RNDN);
  mpfr_mul_2si(value, value, -step, MPFR_RNDN);
  mpfr_add(value, value, below, MPFR_RNDN);
}

// Overwrites both values.
long double steps_between(const Format& format, mpfr_ptr a, mpfr_ptr b) {
  if (!mpfr_number_p(a) || !mpfr_number_p(b)) return infinity;
  count_steps_from_zero(format, a);
  count_steps_from_zero(format, b);
  mpfr_sub(a, a, b, MPFR_RNDA);
  mpfr_abs(a, a, MPFR_RNDN);
  mpfr_ceil(a, a);
  return mpfr_get_ld(a, MPFR_RNDU);
}

// A vector's length and its largest element, in MPFR because their squares overflow any hardware format.
struct Norms {
  Wide squares{64};
  Wide largest{64};

  void add(mpfr_srcptr value) {
    mpfr_fma(squares, value, value, squares, MPFR_RNDN);
    if (mpfr_cmpabs(value, largest) > 0) mpfr_abs(largest, value, MPFR_RNDZ);
  }
};

}  // namespace

Grade grade(const Signal& result, const Signal& reference) {
  if (&result.format() != &reference.format() || result.size() != reference.size() ||
      result.parts() != reference.parts()) {
    throw std::invalid_argument("a result and its reference must have the same format, size and parts");
  }
  const Format& format = reference.format();
  const mpfr_prec_t bits = format.wide_bits() + 32;  // room for the count of binades
  Wide got(bits), wanted(bits), difference(64);
  Norms signal, error;
  Grade grade;
  for (std::size_t index = 0; index < reference.size(); ++index) {
    for (int part = 0; part < reference.parts(); ++part, ++grade.numbers) {
      result.load(index, part, got);
      reference.load(index, part, wanted);
      if (mpfr_number_p(wanted)) signal.add(wanted);
      long double ulps = 0;
      if (!mpfr_equal_p(got, wanted)) {
        mpfr_sub(difference, got, wanted, MPFR_RNDN);
        if (mpfr_nan_p(difference)) mpfr_set_inf(difference, 1);
        error.add(difference);
        ulps = steps_between(format, got, wanted);
      }
      ++grade.histogram[std::lower_bound(histogram_limits.begin(), histogram_limits.end(), ulps) -
                        histogram_limits.begin()];
      if (ulps > grade.worst_ulps) {
        grade.worst_ulps = ulps;
        grade.worst_index = index;
        grade.worst_part = part;
      }
    }
  }
  if (grade.misrounded() == 0) return grade;

  mpfr_div(error.squares, error.squares, signal.squares, MPFR_RNDN);
  mpfr_sqrt(error.squares, error.squares, MPFR_RNDN);
  grade.relative_l2 = mpfr_get_ld(error.squares, MPFR_RNDN);
  mpfr_mul_2si(error.largest, error.largest, -step_at(format, signal.largest), MPFR_RNDN);
  grade.worst_ulps_of_peak = mpfr_get_ld(error.largest, MPFR_RNDN);
  return grade;
}

}  // namespace ozfft::grading
