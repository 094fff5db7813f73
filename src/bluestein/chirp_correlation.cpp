#include "bluestein/chirp_correlation.h"

#include <algorithm>

#include "formats/dense.h"
#include "wide/roots.h"

namespace ozfft {
namespace {

// The chirp has period n, so nothing is padded if an NTT has that length. Otherwise the sums of an input's and an
// output's index must not wrap.
int64_t correlation_length(LineSize size, NttLayout layout) {
  const int64_t words = layout == NttLayout::strip ? kLeafRadix : 1;
  if (is_ntt_length(size.n * words)) return size.n;
  return ntt_length((size.inputs + size.outputs - 1) * words, layout) / words;
}

}  // namespace

// The signal is scaled so that its absolute values sum to less than 2^A, and the kernel to a modulus of P / 2^(A+1), so
// the correlation stays below P / 2. Relative to that sum, rounding the signal costs n 2^-A and rounding the kernel
// 2^(A+1) / P. They balance where 2^(2A+1) = n P, at a relative error of sqrt(2n / P) each.
int primes_for(int64_t inputs, int64_t bits) {
  return static_cast<int>(std::ceil(static_cast<double>(2 * bits + ceil_log2(inputs) + 2) / kPrimeBits));
}

ChirpCorrelation::ChirpCorrelation(LineSize size, NttLayout layout, const Chirp& chirp, int limbs, int primes,
                                   Workspace& workspace)
    : size_(size),
      limbs_(limbs),
      correlation_(correlation_length(size, layout), primes, 2, limbs, layout),
      signal_bits_((correlation_.bits() - 1 + ceil_log2(size.inputs)) / 2),
      chirp_error_(product_error(limbs) + Roots::kError),
      recombine_error_(correlation_.recombine_error()) {
  OZFFT_NEEDS(chirp.period() == size.n);
  const auto scaled_kernel = [&](const Wide& out, int64_t first, int64_t count, Arena& arena) {
    const Arena::Scope scope(arena);
    const Wide kernel = take_wide(arena, count, limbs);
    chirp.kernel_tile(correlation_.length(), first, count, kernel);
    for (int part = 0; part < 2; ++part)
      wide_kernels().scale(kernel.part(part), correlation_.mantissa(), out.part(part), count);
  };
  const double split_error =
      correlation_.set_kernel(correlation_.bits() - signal_bits_ - 1, limbs, scaled_kernel, workspace);
  if (layout == NttLayout::strip) count_ntts(1, workspace);
  const double mantissa = *correlation_.mantissa().plane(0, 0);
  kernel_error_ = Roots::kError + (kBitsToLimbsError + product_error(limbs) + split_error) / mantissa;
}

// Without its errors the correlation is below P / 2.02. They must fit in what that leaves of P / 2, or it could wrap.
ChirpCorrelation::Scaling ChirpCorrelation::scaling(double norm, double input_error, Arena& arena) const {
  const int headroom = headroom_for(norm);
  const Split split = correlation_.plan_split(signal_bits_ - headroom, limbs_, arena);
  const double signal_error = static_cast<double>(size_.inputs) * (input_error + chirp_error_ + split.error);
  const double error = (signal_error + norm * kernel_error_) * power_of_two(-headroom - 1);  // |kernel| = 1
  OZFFT_NEEDS(error * unit_bound(limbs_) < 0.004);
  return {split, error + recombine_error_ + chirp_error_};
}

int64_t ChirpCorrelation::strips_at_once() const {
  return std::max<int64_t>(1, tile_points(limbs_) / (kStripLines * std::max(size_.n, correlation_.length())));
}

double ChirpCorrelation::cost() const {
  return 2 * static_cast<double>(correlation_.length() * correlation_.lines() * correlation_.channels());
}

double ChirpCorrelation::bytes_needed(LineSize size, NttLayout layout, int primes) {
  return ResidueCorrelation::bytes_needed(correlation_length(size, layout), primes, 2, layout);
}

}  // namespace ozfft
