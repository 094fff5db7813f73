/* The spectrum of a signal by FFTW and by ozfft: how long each takes, and how many of its outputs are misrounded.
 *
 *   cc spectrum.c samples.c $(pkg-config --cflags --libs ozfft fftw3 fftw3l sndfile) -lm -o spectrum
 *   ./spectrum [FILE]
 */
#include <fftw3.h>
#include <math.h>
#include <ozfft.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "samples.h"

enum { peaks = 5, timed_runs = 5, points_a_run = 100000 };

static double microseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return 1e6 * (double)now.tv_sec + 1e-3 * (double)now.tv_nsec;
}

static double magnitude(const ozfft_complex z) { return hypot(z[0], z[1]); }

/* Leaves out the mean and the mirrored half, and clears each bin that it prints. */
static void print_strongest(ozfft_complex* spectrum, int n) {
  printf("\n%10s %16s %16s %14s\n", "bin", "cycles/sample", "period/samples", "amplitude");
  for (int rank = 0; rank < peaks && n > 1; ++rank) {
    int top = 1;
    for (int k = 2; k <= n / 2; ++k) top = magnitude(spectrum[k]) > magnitude(spectrum[top]) ? k : top;
    if (magnitude(spectrum[top]) == 0) return;
    const double amplitude = magnitude(spectrum[top]) / n * (2 * top == n ? 1 : 2);
    printf("%10d %16.6f %16.2f %14.6g\n", top, (double)top / n, (double)n / top, amplitude);
    spectrum[top][0] = spectrum[top][1] = 0;
  }
}

static void fail(void) {
  fprintf(stderr, "ozfft: %s\n", ozfft_last_error());
  exit(EXIT_FAILURE);
}

static void execute_fftw(void* plan) { fftw_execute(plan); }
static void execute_fftw_long(void* plan) { fftwl_execute(plan); }
static void execute_ozfft(void* plan) {
  if (ozfft_execute(plan) != OZFFT_OK) fail();
}

/* Of one execution, in the best of a few runs. A short signal is repeated, so that the clock can resolve it. */
static double time_of(void (*execute)(void*), void* plan, int n) {
  const int repeats = 1 + points_a_run / n;
  double best = INFINITY;
  for (int run = 0; run < timed_runs; ++run) {
    const double start = microseconds();
    for (int repeat = 0; repeat < repeats; ++repeat) execute(plan);
    best = fmin(best, (microseconds() - start) / repeats);
  }
  return best;
}

static void print_row(const char* name, double time, ozfft_complex* out, ozfft_complex* exact, int n) {
  long misrounded = 0;
  for (int k = 0; k < n; ++k) misrounded += (out[k][0] != exact[k][0]) + (out[k][1] != exact[k][1]);
  printf("%-28s %12.3f %12ld of %ld\n", name, time, misrounded, 2L * n);
}

int main(int argc, char** argv) {
  int n = 0;
  double* samples = argc > 1 ? read_samples(argv[1], &n) : built_in_samples(&n);
  ozfft_complex* in = ozfft_alloc_complex(n);
  ozfft_complex* out = ozfft_alloc_complex(n);
  ozfft_complex* exact = ozfft_alloc_complex(n);
  ozfftl_complex* long_in = ozfftl_alloc_complex(n);
  ozfftl_complex* long_out = ozfftl_alloc_complex(n);
  if (in == NULL || out == NULL || exact == NULL || long_in == NULL || long_out == NULL) fail();

  ozfft_plan_with_nthreads(1); /* as FFTW does */
  ozfft_plan engine = ozfft_plan_dft_1d(n, in, exact, OZFFT_FORWARD, OZFFT_MEASURE);
  ozfft_plan shortcut = ozfft_plan_dft_1d(n, in, out, OZFFT_FORWARD, OZFFT_MEASURE | OZFFT_SHORTCUT);
  if (engine == NULL || shortcut == NULL) fail();
  fftw_set_timelimit(2);
  fftwl_set_timelimit(2);
  fftw_plan plain = fftw_plan_dft_1d(n, in, out, FFTW_FORWARD, FFTW_MEASURE);
  fftwl_plan extended = fftwl_plan_dft_1d(n, long_in, long_out, FFTW_FORWARD, FFTW_MEASURE);
  for (int j = 0; j < n; ++j) { /* only now, because FFTW's planner overwrites the arrays */
    long_in[j][0] = in[j][0] = samples[j];
    long_in[j][1] = in[j][1] = 0;
  }

  printf("%d samples, %s on the %s path\n", n, ozfft_version, ozfft_isa());
  printf("\n%-28s %12s %12s\n", "method", "microseconds", "misrounded");
  const double engine_time = time_of(execute_ozfft, engine, n);
  print_row("FFTW double", time_of(execute_fftw, plain, n), out, exact, n);
  const double extended_time = time_of(execute_fftw_long, extended, n);
  for (int k = 0; k < n; ++k) {
    out[k][0] = (double)long_out[k][0];
    out[k][1] = (double)long_out[k][1];
  }
  print_row("FFTW long double, to double", extended_time, out, exact, n);
  print_row("ozfft, the default engine", engine_time, exact, exact, n);
  print_row("ozfft with OZFFT_SHORTCUT", time_of(execute_ozfft, shortcut, n), out, exact, n);
  printf("\nThe default engine is the reference: it proves each output to be the exact result, rounded once.\n");
  print_strongest(exact, n);

  fftwl_destroy_plan(extended);
  fftw_destroy_plan(plain);
  ozfft_destroy_plan(shortcut);
  ozfft_destroy_plan(engine);
  ozfftl_free(long_out);
  ozfftl_free(long_in);
  ozfft_free(exact);
  ozfft_free(out);
  ozfft_free(in);
  free(samples);
  return EXIT_SUCCESS;
}
