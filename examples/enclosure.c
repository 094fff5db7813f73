/* A rigorous enclosure of a spectrum, by directed rounding and by Arb's ball arithmetic at the same 53 bits.
 *
 * Rounding down and rounding up give the two doubles on either side of each exact output, or the output itself. An
 * interval FFT must allow for the worst at every step, so its intervals widen with the length.
 *
 *   cc enclosure.c $(pkg-config --cflags --libs ozfft) -lflint-arb -lflint -lm -o enclosure && ./enclosure
 */
#include <acb_dft.h>
#include <math.h>
#include <ozfft.h>
#include <stdio.h>
#include <stdlib.h>

enum { longest = 1 << 14 };

static ozfft_complex samples[longest], lower[longest], upper[longest];

static void transform(int n, ozfft_complex* out, unsigned direction) {
  ozfft_plan plan = ozfft_plan_dft_1d(n, samples, out, OZFFT_FORWARD, direction);
  if (plan == NULL || ozfft_execute(plan) != OZFFT_OK) {
    fprintf(stderr, "enclosure: %s\n", ozfft_last_error());
    exit(EXIT_FAILURE);
  }
  ozfft_destroy_plan(plan);
}

static int ascending(const void* a, const void* b) {
  const double x = *(const double*)a;
  const double y = *(const double*)b;
  return (x > y) - (x < y);
}

/* Prints the median and the largest of `count` widths. */
static void print_widths(double* widths, int count) {
  qsort(widths, (size_t)count, sizeof *widths, ascending);
  printf(" %12.0f %12.0f", widths[count / 2], widths[count - 1]);
}

/* Two true enclosures of one number must meet. */
static int meets(const arb_t ball, double low, double high) {
  arb_t ends, end;
  arb_init(ends);
  arb_init(end);
  arb_set_d(ends, low);
  arb_set_d(end, high);
  arb_union(ends, ends, end, 128);
  const int overlap = arb_overlaps(ball, ends);
  arb_clear(ends);
  arb_clear(end);
  return overlap;
}

/* Prints a row of the table, and returns how many outputs the two libraries disagree on. */
static int compare(int n) {
  static double ours[2 * longest], arbs[2 * longest];
  transform(n, lower, OZFFT_ROUND_DOWN);
  transform(n, upper, OZFFT_ROUND_UP);

  acb_ptr in = _acb_vec_init(n);
  acb_ptr balls = _acb_vec_init(n);
  for (int j = 0; j < n; ++j) acb_set_d_d(in + j, samples[j][0], samples[j][1]);
  acb_dft(balls, in, n, 53);

  int disagreements = 0;
  for (int i = 0; i < 2 * n; ++i) {
    const double low = lower[i / 2][i % 2];
    const double high = upper[i / 2][i % 2];
    const double last_place = nextafter(low, INFINITY) - low;
    arb_srcptr ball = i % 2 == 0 ? acb_realref(balls + i / 2) : acb_imagref(balls + i / 2);
    ours[i] = (high - low) / last_place;
    arbs[i] = 2 * mag_get_d(arb_radref(ball)) / last_place;
    disagreements += !meets(ball, low, high);
  }
  printf("%6d", n);
  print_widths(ours, 2 * n);
  print_widths(arbs, 2 * n);
  printf("\n");
  _acb_vec_clear(in, n);
  _acb_vec_clear(balls, n);
  return disagreements;
}

int main(void) {
  unsigned long long state = 1;
  for (int i = 0; i < 2 * longest; ++i) {
    state = state * 6364136223846793005ULL + 1442695040888963407ULL;
    samples[i / 2][i % 2] = ldexp((double)(state >> 11), -53) - 0.5;
  }
  printf("The width of each output's interval, in units in its last place, for uniform noise\n");
  printf("%6s %12s %12s %12s %12s\n", "n", "ozfft median", "ozfft widest", "Arb median", "Arb widest");
  int disagreements = 0;
  for (int n = 16; n <= longest; n *= 4) disagreements += compare(n);
  printf("Intervals that miss each other: %d\n", disagreements);
  flint_cleanup();
  return disagreements == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
