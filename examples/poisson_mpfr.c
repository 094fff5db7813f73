/* Solves -(u_xx + u_yy) = 1 on the unit square, with u = 0 on its edge, by finite differences and to 70 digits.
 * A sine transform turns the five-point Laplacian into a division, so two transforms of MPFR numbers do it all.
 *
 *   cc poisson_mpfr.c $(pkg-config --cflags --libs ozfft mpfr) && ./a.out [POINTS ALONG A SIDE, AN ODD NUMBER]
 */
#include <ozfft_mpfr.h>
#include <stdlib.h>

enum { precision = 256 };

/* The Laplacian multiplies sine (j, k) by the sum of 4 (n + 1)^2 sin^2(pi i / (2 (n + 1))) for i = j and i = k. */
static void add_eigenvalue(mpfr_t sum, unsigned long i, unsigned long n) {
  MPFR_DECL_INIT(root, precision);
  mpfr_const_pi(root, MPFR_RNDN);
  mpfr_mul_ui(root, root, i, MPFR_RNDN);
  mpfr_div_ui(root, root, 2 * (n + 1), MPFR_RNDN);
  mpfr_sin(root, root, MPFR_RNDN);
  mpfr_mul_ui(root, root, 2 * (n + 1), MPFR_RNDN);
  mpfr_fma(sum, root, root, sum, MPFR_RNDN);
}

static ozfft_status sine_transform(int n, mpfr_t* u, unsigned flags) {
  ozfft_mpfr_plan plan = ozfft_mpfr_plan_r2r_2d(n, n, u, u, OZFFT_RODFT00, OZFFT_RODFT00, flags);
  const ozfft_status status = plan != NULL ? ozfft_mpfr_execute(plan) : OZFFT_OUT_OF_MEMORY;
  ozfft_mpfr_destroy_plan(plan);
  return status;
}

static ozfft_status solve(int n, mpfr_t* u) {
  for (int i = 0; i < n * n; ++i) mpfr_set_ui(u[i], 1, MPFR_RNDN);
  const ozfft_status status = sine_transform(n, u, 0);
  if (status != OZFFT_OK) return status;
  for (int i = 0; i < n * n; ++i) {
    MPFR_DECL_INIT(eigenvalue, precision);
    mpfr_set_zero(eigenvalue, 1);
    add_eigenvalue(eigenvalue, i / n + 1, n);
    add_eigenvalue(eigenvalue, i % n + 1, n);
    mpfr_div(u[i], u[i], eigenvalue, MPFR_RNDN);
  }
  return sine_transform(n, u, OZFFT_NORMALIZE); /* this transform is its own inverse, once scaled */
}

int main(int argc, char** argv) {
  char* rest = "";
  const long n = argc > 1 ? strtol(argv[1], &rest, 10) : 63;
  if (argc > 2 || *rest != '\0' || n < 1 || n > 9999 || n % 2 == 0) {
    fprintf(stderr, "usage: %s [POINTS ALONG A SIDE: odd, from 1 to 9999]\n", argv[0]);
    return 2;
  }
  mpfr_t* u = ozfft_mpfr_alloc_real(n * n, precision);
  const int solved = u != NULL && solve((int)n, u) == OZFFT_OK;
  if (solved) {
    mpfr_printf("%ld x %ld points, u at the center %.70Rf\n", n, n, u[n * n / 2]);
  } else {
    fprintf(stderr, "%s\n", ozfft_mpfr_last_error());
  }
  ozfft_mpfr_free(u);
  mpfr_free_cache();
  return solved ? 0 : 1;
}
