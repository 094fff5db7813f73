// The bits in a slice that each way of convolving in single precision allows.
#include <cmath>

#include "experiments.h"
#include "paper/field32.h"
#include "paper/slices.h"
#include "table.h"

namespace paper {
namespace {

constexpr double kRoundoff = 0x1p-24;

// For a sum of n products that must stay below `limit`.
double exact_sum_bits(double limit, double n) { return std::floor(std::log2(limit / n) / 2); }

// For a floating-point FFT convolution whose error must stay below 1/2. Percival's bound has steps = 3 log2 n.
double fft_bits(double n, double steps) {
  const double growth = std::expm1(steps * std::log1p(kRoundoff) + (steps + 1) * std::log1p(kRoundoff * std::sqrt(5)) +
                                   steps * std::log1p(kRoundoff / std::sqrt(2)));
  return exact_sum_bits(0.5 / growth, n);
}

}  // namespace

void tabulate_alpha(const Settings& settings) {
  Table table(settings.directory / "alpha.tsv");
  for (int exponent = Settings::kFirstExponent; exponent <= 20; ++exponent) {
    const double n = std::ldexp(1, exponent);
    table.add("log2n", exponent);
    table.add("ozaki", exact_sum_bits(1 / kRoundoff, n));
    table.add("fft_printed", fft_bits(n, 3 * n));
    table.add("fft_percival", fft_bits(n, 3 * exponent));
    table.add("one_prime", exact_sum_bits(ozfft::Field32::kFirstPrime / 2.0, n));
    table.add("two_primes", exact_sum_bits(static_cast<double>(ozfft::Field32::kProduct) / 2, n));
    table.add("engine_l1", ozfft::slice_bits(int64_t{1} << exponent));
    table.add("engine_l3", ozfft::slice_bits(int64_t{3} << exponent));
    table.end_row();
  }
}

}  // namespace paper
