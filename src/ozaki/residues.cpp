#include "ozaki/residues.h"

#include <gmp.h>

#include <algorithm>
#include <cmath>

#include "formats/dense.h"
#include "ntt/primes.h"
#include "support/integers.h"
#include "wide/wide_arithmetic.h"

namespace ozfft {

ResidueCorrelation::ResidueCorrelation(int64_t length, int primes, int parts, int limbs)
    : length_(length),
      primes_(primes_below(Field49::kPrimeLimit, paired() ? 2 * length : length, primes)),
      reciprocals_(primes, limbs, 1),
      mantissa_(1, limbs, 1) {
  std::vector<uint64_t> product = {1};
  for (const uint64_t p : primes_) {
    const uint64_t root = root_of_unity(4, p);
    set_quotient(reciprocals_.view() + std::ssize(roots_), int64_t{1} << kLimbBits, static_cast<int64_t>(p));
    roots_.push_back(root);
    inverse_roots_.push_back(Field49::twiddle(p - root, p));
    moduli_.push_back(Field49::modulus(p));
    ntts_.emplace_back(paired() ? 2 * length : length, p, paired() ? Pairing::paired : Pairing::single);
    const uint64_t carry = mpn_mul_1(product.data(), product.data(), std::ssize(product), p);
    if (carry != 0) product.push_back(carry);
  }
  basis_ = {primes, parts, paired(), moduli_.data(), inverse_roots_.data(), reciprocals_.view()};

  const Bits modulus = {product.data(), std::ssize(product), 0, false};
  bits_ = modulus.top();
  ozfft::clear(mantissa(), 1, 1);
  add_to_limbs(modulus, bits_, mantissa());
}

int64_t ResidueCorrelation::offset_of(int channel) const {
  if (paired()) return channel / 2 * plane_stride(2 * length_) + channel % 2 * kPairTurn;
  return channel * plane_stride(length_);
}

// Each limb but the last digit is an integer once multiplied by B. The last digit keeps at most 50 bits, and the
// integer is shifted by whatever more was asked for.
Split ResidueCorrelation::weigh_digits(int64_t bits, int limbs, const uint64_t* factors, Arena& arena) const {
  const int digits = static_cast<int>(std::clamp<int64_t>(divide_up(bits, kLimbBits), 1, limbs));
  const int64_t wanted_bits = bits - int64_t{kLimbBits} * (digits - 1);
  const int64_t last_bits = std::min<int64_t>(wanted_bits, 50);
  auto* weights = arena.take<double>(int64_t{channels()} * digits);
  for (size_t prime = 0; prime < primes_.size(); ++prime) {
    const uint64_t p = primes_[prime];
    double* real = weights + prime * static_cast<size_t>(basis_.parts * digits);
    uint64_t weight = factors != nullptr ? factors[prime] : 1;
    if (wanted_bits > last_bits)
      weight = multiply_mod(weight, power_mod(2, static_cast<uint64_t>(wanted_bits - last_bits), p), p);
    for (int digit = digits - 1; digit >= 0; --digit) {
      const int64_t width = digit == digits - 1 ? last_bits : kLimbBits;
      real[digit] = Field49::twiddle(weight, p) * power_of_two(width);
      if (basis_.parts == 2)
        real[digits + digit] = Field49::twiddle(multiply_mod(weight, roots_[prime], p), p) * power_of_two(width);
      if (digit > 0) weight = multiply_mod(weight, uint64_t{1} << width, p);
    }
  }
  const double rounded = 0.5 * power_of_two(kLimbBits - last_bits);  // half a step of the last digit, in its own units
  const double ignored = digits < limbs ? 0.57 : 0;                  // the limbs after it
  const double error = kModulusOfParts * std::ldexp(rounded + ignored, kLimbBits * (limbs - digits));
  return {digits, 0x1.8p52 * power_of_two(-last_bits), weights, error};
}

Split ResidueCorrelation::plan_split(int64_t bits, int limbs, Arena& arena) const {
  return weigh_digits(bits, limbs, nullptr, arena);
}

// z / P is the sum of (z c mod p) / p modulo 1, with c = (P / p)^-1 mod p. The kernel takes in that c, the 1 / length
// of the NTTs, and the 1 / 2 that separates the parts.
double ResidueCorrelation::set_kernel(int64_t bits, int limbs, const KernelSource& source, Workspace& workspace) {
  const Arena::Scope scope(workspace.arena);
  auto* factors = workspace.arena.take<uint64_t>(basis_.primes);
  for (size_t prime = 0; prime < primes_.size(); ++prime) {
    const uint64_t p = primes_[prime];
    auto divisor = static_cast<uint64_t>(length_ * basis_.parts);
    for (const uint64_t other : primes_) divisor = other == p ? divisor : multiply_mod(divisor, other, p);
    factors[prime] = inverse_mod(divisor, p);
  }
  const Split kernel_split = weigh_digits(bits, limbs, factors, workspace.arena);

  spectra_ = Buffer<double>(offset_of(channels()));
  auto** spectra = workspace.arena.take<double*>(channels());
  for (int channel = 0; channel < channels(); ++channel) spectra[channel] = &spectra_[offset_of(channel)];
  const int64_t tile = tile_points(limbs);
  workspace.parallel_tiles(length_, tile, channels(), [&](int64_t begin, int64_t end, Workspace& worker) {
    const Arena::Scope worker_scope(worker.arena);
    const Wide numbers = take_wide(worker.arena, tile, limbs);
    for_each_tile(begin, end, tile, [&](int64_t first, int64_t count) {
      source(numbers, first, count, worker.arena);
      split(kernel_split, numbers, spectra, first, count);
    });
  });
  run(Transform::Mode::forward, spectra, workspace);
  return kernel_split.error;
}

ResidueCorrelation::Channels ResidueCorrelation::take_channels(const Wide* donor, Arena& arena) const {
  auto** result = arena.take<double*>(channels());
  const int donated = donor == nullptr || paired() ? 0 : std::min(channels(), 2 * donor->limbs);
  auto* own = arena.take<double>(offset_of(channels() - donated));
  for (int channel = 0; channel < channels(); ++channel) {
    result[channel] = channel < donated ? donor->plane(channel / donor->limbs, channel % donor->limbs)
                                        : own + offset_of(channel - donated);
  }
  return result;
}

void ResidueCorrelation::clear(Channels signal, int64_t first, int64_t count) const {
  const int ways = paired() ? 2 : 1;
  for (int channel = 0; channel < channels(); channel += ways)
    std::fill_n(signal[channel] + ways * first, ways * count, 0.0);
}

void ResidueCorrelation::run(Transform::Mode mode, Channels signal, Workspace& workspace) const {
  const Arena::Scope scope(workspace.arena);
  auto* jobs = workspace.arena.take<Transform::Job>(channels());
  size_t count = 0;
  for (int channel = 0; channel < channels(); channel += paired() ? 2 : 1) {
    jobs[count++] = {&ntts_[static_cast<size_t>(channel >> (basis_.parts - 1))], signal[channel],
                     &spectra_[offset_of(channel)]};
  }
  Transform::run(mode, {jobs, count}, workspace);
}

void ResidueCorrelation::correlate(Channels signal, Workspace& workspace) const {
  run(Transform::Mode::correlate, signal, workspace);
  workspace.primes = std::max(workspace.primes, basis_.primes);
}

// Nothing is dropped, since a residue is a single limb of at most 9/16. The last column starts from at most half a unit
// for each exact product since the last spill, and each prime adds a product to it.
double ResidueCorrelation::recombine_error() const {
  const double primes = basis_.primes;
  const double size = mantissa().limbs == 1 ? 1 + 0.62 * primes : std::min(3.0, primes / 2) + primes * 9 / 32 + 0.5;
  return kModulusOfParts * (last_column_error(basis_.primes, size) + primes * 9 / 16 * kQuotientError);
}

int64_t ResidueCorrelation::bytes() const {
  return spectra_.bytes() + reciprocals_.bytes() + basis_.primes * ntts_.front().bytes();
}

double ResidueCorrelation::bytes_needed(int64_t length, int primes, int parts) {
  return static_cast<double>(length) * primes * (2 * parts + 0.3) * sizeof(double);
}

}  // namespace ozfft
