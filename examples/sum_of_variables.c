/* The distribution of a sum of many random variables, by ozfft's convolution and by FFTW's.
 *
 * An insurer has 1,024 policies, and each claims 0, 1, 2 or 5 units in a year. The distribution of a sum is the
 * convolution of those of its terms, so convolving with itself ten times gives the year's total. An ordinary FFT errs
 * by about 1e-17 everywhere, which buries the rare large losses and makes many probabilities negative.
 *
 *   cc sum_of_variables.c $(pkg-config --cflags --libs ozfft fftw3) -o sum_of_variables && ./sum_of_variables
 */
#include <fftw3.h>
#include <ozfft.h>
#include <stdio.h>
#include <stdlib.h>

enum { doublings = 10, policies = 1 << doublings, largest_claim = 5, totals = policies * largest_claim + 1 };

/* Each replaces n probabilities by the 2n - 1 of the sum of two such variables. */
static void double_by_ozfft(double* p, int n) {
  ozfft_plan plan = ozfft_plan_convolve(1, &n, p, &n, p, p, OZFFT_FULL, 0);
  if (plan == NULL || ozfft_execute(plan) != OZFFT_OK) {
    fprintf(stderr, "sum_of_variables: %s\n", ozfft_last_error());
    exit(EXIT_FAILURE);
  }
  ozfft_destroy_plan(plan);
}

static void double_by_fftw(double* p, int n) {
  static fftw_complex spectrum[totals / 2 + 1];
  const int length = 2 * n - 1; /* p is zero beyond its first n */
  fftw_plan forward = fftw_plan_dft_r2c_1d(length, p, spectrum, FFTW_ESTIMATE);
  fftw_plan backward = fftw_plan_dft_c2r_1d(length, spectrum, p, FFTW_ESTIMATE);
  fftw_execute(forward);
  for (int k = 0; k <= length / 2; ++k) {
    const double real = spectrum[k][0];
    const double imaginary = spectrum[k][1];
    spectrum[k][0] = (real * real - imaginary * imaginary) / length;
    spectrum[k][1] = 2 * real * imaginary / length;
  }
  fftw_execute(backward);
  fftw_destroy_plan(forward);
  fftw_destroy_plan(backward);
}

static int count_negative(const double* p) {
  int count = 0;
  for (int total = 0; total < totals; ++total) count += p[total] < 0;
  return count;
}

int main(void) {
  static double ours[totals] = {0.9, 0.06, 0.03, 0, 0, 0.01};
  static double theirs[totals] = {0.9, 0.06, 0.03, 0, 0, 0.01};
  for (int step = 0, n = largest_claim + 1; step < doublings; ++step, n = 2 * n - 1) {
    double_by_ozfft(ours, n);
    double_by_fftw(theirs, n);
  }

  const int shown[] = {0, 50, 175, 300, 400, 500, 700, 1000, 1400};
  printf("The probability that %d policies claim a given total:\n\n%6s %24s %24s\n", policies, "total", "ozfft",
         "FFTW");
  for (size_t row = 0; row < sizeof shown / sizeof shown[0]; ++row) {
    printf("%6d %24.12e %24.12e\n", shown[row], ours[shown[row]], theirs[shown[row]]);
  }
  printf("\nNegative probabilities among all %d: ozfft %d, FFTW %d\n", totals, count_negative(ours),
         count_negative(theirs));
  return EXIT_SUCCESS;
}
