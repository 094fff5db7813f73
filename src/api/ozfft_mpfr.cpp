// The symbols of ozfft_mpfr.h.
#include "ozfft_mpfr.h"

#include "api/entry_points.h"
#include "formats/format.h"

using namespace ozfft::api;

extern "C" {

OZFFT_DEFINE_PLANS(ozfft_mpfr, ozfft::mpfr_format)
OZFFT_DEFINE_THREADS(ozfft_mpfr)

ozfft_mpfr_plan ozfft_mpfr_plan_dft_1d(int n, ozfft_mpfr_complex* in, ozfft_mpfr_complex* out, int sign,
                                       unsigned flags) {
  return static_cast<ozfft_mpfr_plan>(plan({&ozfft::mpfr_format, {Call::dft, in, out}, flags, sign}, {n}));
}

ozfft_status ozfft_mpfr_execute_dft(ozfft_mpfr_plan plan, ozfft_mpfr_complex* in, ozfft_mpfr_complex* out) {
  return execute(ozfft::mpfr_format, plan, {Call::dft, in, out});
}

// One block holds the numbers and then their digits. mpfr_init2 would end the process when memory runs out.
ozfft_mpfr_complex* ozfft_mpfr_alloc_complex(size_t n, mpfr_prec_t precision) {
  if (precision < MPFR_PREC_MIN || precision > MPFR_PREC_MAX) {
    record_failure("precision is not between MPFR_PREC_MIN and MPFR_PREC_MAX");
    return nullptr;
  }
  const size_t digit_bytes = mpfr_custom_get_size(precision);
  auto* numbers = static_cast<ozfft_mpfr_complex*>(allocate(n, sizeof(ozfft_mpfr_complex) + 2 * digit_bytes));
  if (numbers == nullptr) return nullptr;
  char* digits = reinterpret_cast<char*>(numbers + n);
  for (size_t i = 0; i < 2 * n; ++i, digits += digit_bytes) {
    mpfr_custom_init(digits, precision);
    (mpfr_custom_init_set)(numbers[i / 2][i % 2], MPFR_ZERO_KIND, 0, precision, digits);
  }
  return numbers;
}

void ozfft_mpfr_free(void* memory) { std::free(memory); }

}  // extern "C"
