/* A program as one could write it for release 1.0.0. It must never use anything newer. */
#include <math.h>
#include <ozfft_mpfr.h>
#include <stdlib.h>
#include <string.h>

/* The header's macros were there to be used, too. */
OZFFT_DECLARE_FORMAT(ozfftf)
OZFFT_DECLARE_ALIASES(mine)
OZFFT_DECLARE_PLANS(mine)

static int failures = 0;

static void check(int holds, const char* claim) {
  if (!holds) fprintf(stderr, "not so: %s (the last error: %s)\n", claim, ozfft_last_error());
  failures += !holds;
}
#define CHECK(claim) check(claim, #claim)

static void transforms(void) {
  ozfft_complex x[3] = {{1, 0}, {2, 0}, {4, 0}};
  ozfft_plan plan = ozfft_plan_dft_1d(3, x, x, OZFFT_FORWARD, OZFFT_ESTIMATE);
  CHECK(ozfft_execute(plan) == OZFFT_OK && x[1][0] == -2 && x[1][1] == 0x1.bb67ae8584caap0);
  CHECK(ozfft_stat(plan, OZFFT_STAT_BYTES) > 0 && ozfft_stat(plan, OZFFT_STAT_SLICE_BITS) == 0);
  x[0][0] = INFINITY;
  CHECK(ozfft_execute_dft(plan, x, x) == OZFFT_NOT_FINITE && isnan(x[2][1]));
  CHECK(ozfft_execute_dft(plan, NULL, x) == OZFFT_INVALID_ARGUMENT);
  ozfft_destroy_plan(plan);

  float samples[6] = {1e30F, 0, 1, 0, -1e30F, 0};
  ozfftf_complex spectrum[2];
  const ozfft_iodim64 every_other = {3, 2, 1};
  ozfftf_plan real = ozfftf_plan_guru64_dft_r2c(1, &every_other, 0, NULL, samples, spectrum, OZFFT_NORMALIZE);
  CHECK(ozfftf_execute(real) == OZFFT_OK && spectrum[0][0] == 1.0F / 3);
  ozfftf_destroy_plan(real);

  ozfftdd_real pair[2] = {{1, 0}, {0x1p-80, 0}};
  ozfftdd_plan wide = ozfftdd_plan_r2r_2d(1, 2, pair, pair, OZFFT_REDFT10, OZFFT_DHT, OZFFT_SHORTCUT);
  CHECK(ozfftdd_execute(wide) == OZFFT_OK && pair[1].hi == 2 && pair[1].lo == -0x1p-79);
  ozfftdd_destroy_plan(wide);
}

static void convolution(void) {
  long double signal[3] = {1, 2, 3};
  const long double kernel[2] = {10, 1};
  const int n = 3;
  const int m = 2;
  ozfftl_plan plan = ozfftl_plan_convolve(1, &n, signal, &m, kernel, signal, OZFFT_CYCLIC, 0);
  CHECK(ozfftl_execute(plan) == OZFFT_OK && signal[0] == 13 && signal[1] == 21 && signal[2] == 32);
  ozfftl_destroy_plan(plan);
}

static void mpfr(void) {
  ozfft_mpfr_complex* x = ozfft_mpfr_alloc_complex(2, 200);
  mpfr_set_ui(x[0][0], 5, MPFR_RNDN);
  mpfr_set_ui(x[1][0], 3, MPFR_RNDN);
  ozfft_mpfr_plan plan = ozfft_mpfr_plan_dft_1d(2, x, x, OZFFT_BACKWARD, OZFFT_NORMALIZE);
  CHECK(ozfft_mpfr_execute(plan) == OZFFT_OK && mpfr_cmp_ui(x[0][0], 4) == 0 && mpfr_cmp_ui(x[1][0], 1) == 0);
  ozfft_mpfr_destroy_plan(plan);
  ozfft_mpfr_free(x);
}

/* It is run with OMP_NUM_THREADS=3. */
static void services(void) {
  CHECK(ozfft_planner_nthreads() == 3);
  CHECK(ozfft_plan_with_nthreads_local(5) == 0 && ozfftq_planner_nthreads() == 5);
  CHECK(strncmp(ozfft_version, "ozfft-1.", 8) == 0 && strlen(ozfft_version) == 11);
  CHECK(ozfft_plan_dft_1d(0, NULL, NULL, OZFFT_FORWARD, 0) == NULL && *ozfft_last_error() != '\0');
  char* wisdom = ozfft_export_wisdom_to_string();
  CHECK(ozfft_import_wisdom_from_string(wisdom) == 1);
  free(wisdom);
}

int main(void) {
  transforms();
  convolution();
  mpfr();
  services();
  return failures == 0 ? 0 : 1;
}
