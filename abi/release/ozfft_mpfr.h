/* ozfft for arrays of MPFR numbers: the complex transform in one dimension, at any precision.
 *
 * Every element, of `out` too, must be initialised before an execution, and each may have its own precision. An output
 * is the exact transform rounded to nearest at its own precision, within the caller's exponent range. MPFR's flags are
 * left as they were. All else is as in ozfft.h.
 *
 * This header is C99 and C++11. SPDX-License-Identifier: MIT
 */
#ifndef OZFFT_MPFR_H
#define OZFFT_MPFR_H

/* NOLINTBEGIN: a C header, to which the advice for C++ does not apply. */
/* clang-format off */

#include "ozfft.h" /* first, for mpfr.h declares its FILE functions only after stdio.h */

#include <mpfr.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef mpfr_t ozfft_mpfr_real;

/* The real part, then the imaginary part: the layout of MPC's mpc_t. */
typedef mpfr_t ozfft_mpfr_complex[2];

/* ozfft_mpfr_plan, with ozfft_mpfr_execute, _destroy_plan, _last_error, _stat, _print_plan, _fprint_plan and
 * _sprint_plan. */
OZFFT_DECLARE_PLANS(ozfft_mpfr)

/* ozfft_mpfr_plan_with_nthreads and ozfft_mpfr_planner_nthreads. */
OZFFT_DECLARE_THREADS(ozfft_mpfr)

/* A plan is tied to no precision: the arrays of each execution decide it. */
OZFFT_API ozfft_mpfr_plan ozfft_mpfr_plan_dft_1d(int n, ozfft_mpfr_complex *in, ozfft_mpfr_complex *out, int sign,
                                                 unsigned flags);
OZFFT_API ozfft_status ozfft_mpfr_execute_dft(ozfft_mpfr_plan plan, ozfft_mpfr_complex *in, ozfft_mpfr_complex *out);

/* n complex zeros of one precision, or NULL if there is no room. Their digits lie in the same block, so release them
 * with ozfft_mpfr_free alone, and never pass one to mpfr_clear, mpfr_set_prec, mpfr_prec_round or mpfr_swap. Arrays
 * made with mpfr_init2 serve as well. */
OZFFT_API ozfft_mpfr_complex *ozfft_mpfr_alloc_complex(size_t n, mpfr_prec_t precision);
OZFFT_API void ozfft_mpfr_free(void *memory);

#ifdef __cplusplus
}
#endif

/* clang-format on */
/* NOLINTEND */

#endif /* OZFFT_MPFR_H */
