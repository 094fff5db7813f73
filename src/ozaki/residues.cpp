#include "ozaki/residues.h"

#include <gmp.h>

#include <algorithm>
#include <cmath>

#include "formats/dense.h"
#include "ntt/primes.h"
#include "support/integers.h"
#include "wide/wide_arithmetic.h"

namespace ozfft {
namespace {

int64_t ntt_words(int64_t length, NttLayout layout) {
  return layout == NttLayout::strip ? length * kLeafRadix : length;
}

// The residue in [0, p) of an integer held in a double.
uint64_t residue_of(double word, uint64_t p) {
  const int64_t rest = static_cast<int64_t>(word) % static_cast<int64_t>(p);
  return static_cast<uint64_t>(rest) + (rest < 0 ? p : 0);
}

[[maybe_unused]] bool can_enter_ntt(const double* words, int64_t count, double p) {
  return std::all_of(words, words + count, [p](double word) { return std::abs(word) <= 2 * p; });
}

}  // namespace

void spread_over_strip(const Wide& line, const Wide& strip, int64_t count) {
  for (int part = 0; part < 2; ++part) {
    for (int limb = 0; limb < line.limbs; ++limb) {
      for (int64_t j = 0; j < count; ++j) {
        std::fill_n(strip.plane(part, limb) + j * kStripLines, kStripLines, line.plane(part, limb)[j]);
      }
    }
  }
}

ResidueCorrelation::ResidueCorrelation(int64_t length, int primes, int parts, int limbs, NttLayout layout)
    : length_(length),
      primes_(primes_below(Field49::kPrimeLimit, ntt_words(length, layout), primes)),
      reciprocals_(primes, limbs, 1),
      mantissa_(1, limbs, 1),
      spectrum_stride_(plane_stride(layout == NttLayout::strip ? 2 * length : length)) {
  OZFFT_NEEDS(parts == 2 || (parts == 1 && layout == NttLayout::single));
  std::vector<uint64_t> product = {1};
  for (const uint64_t p : primes_) {
    const Wide reciprocal = reciprocals_.view() + std::ssize(roots_);
    set_quotient(reciprocal, int64_t{1} << kLimbBits, static_cast<int64_t>(p));
    for (int limb = 0; limb < limbs; ++limb) *reciprocal.plane(0, limb) /= kLimbBase;
    moduli_.push_back(Field49::modulus(p));
    roots_.push_back(ntts_.emplace_back(ntt_words(length, layout), p, layout).constants().quarter_root);
    const uint64_t carry = mpn_mul_1(product.data(), product.data(), std::ssize(product), p);
    if (carry != 0) product.push_back(carry);
  }
  basis_ = {primes, parts, layout == NttLayout::strip, moduli_.data(), roots_.data(), reciprocals_.view()};

  const Bits modulus = {product.data(), std::ssize(product), 0, false};
  bits_ = modulus.top();
  ozfft::clear(mantissa(), 1, 1);
  add_to_limbs(modulus, bits_, mantissa());
}

// Each limb but the last digit is an integer once multiplied by B. The last digit keeps at most 50 bits, and the
// integer is shifted by whatever more was asked for. Any limbs after the last digit come to less than 0.57 of its
// units.
Split ResidueCorrelation::weigh_digits(int64_t bits, int limbs, const uint64_t* factors, Arena& arena) const {
  const int digits = static_cast<int>(std::clamp<int64_t>(divide_up(bits, kLimbBits), 1, limbs));
  const int64_t wanted_bits = bits - int64_t{kLimbBits} * (digits - 1);
  const int64_t last_bits = std::min<int64_t>(wanted_bits, 50);
  double* weights = nullptr;
  if (factors != nullptr || wanted_bits > last_bits) {
    double* next = weights = arena.take<double>(channels());
    for (size_t prime = 0; prime < primes_.size(); ++prime) {
      const uint64_t p = primes_[prime];
      const auto shift = static_cast<uint64_t>(wanted_bits - last_bits);
      uint64_t weight = shift < kLimbBits - 1 ? uint64_t{1} << shift : power_mod(2, shift, p);
      if (factors != nullptr) weight = multiply_mod(weight, factors[prime], p);
      *next++ = Field49::twiddle(weight, p);
      if (basis_.parts == 2) *next++ = Field49::twiddle(multiply_mod(weight, residue_of(roots_[prime], p), p), p);
    }
  }
  const double rounded = 0.5 * power_of_two(kLimbBits - last_bits);  // half a step of the last digit, in its own units
  const double error = digits == limbs ? rounded : std::ldexp(rounded + 0.57, kLimbBits * (limbs - digits));
  return {digits, static_cast<int>(last_bits), weights, kModulusOfParts * error};
}

Split ResidueCorrelation::plan_split(int64_t bits, int limbs, Arena& arena) const {
  return weigh_digits(bits, limbs, nullptr, arena);
}

// Each line of a strip gets the whole kernel.
void ResidueCorrelation::split_kernel(const Split& kernel_split, int limbs, const KernelSource& source, Channels to,
                                      Workspace& workspace) const {
  const int64_t tile = tile_points(limbs);
  workspace.parallel_tiles(length_, tile, lines() * channels(), [&](int64_t begin, int64_t end, Workspace& worker) {
    const Arena::Scope scope(worker.arena);
    const Wide numbers = take_wide(worker.arena, tile, limbs);
    const Wide spread = basis_.strips ? take_wide(worker.arena, tile * lines(), limbs) : numbers;
    for_each_tile(begin, end, tile, [&](int64_t first, int64_t count) {
      source(numbers, first, count, worker.arena);
      if (basis_.strips) spread_over_strip(numbers, spread, count);
      split(kernel_split, spread, to, first * lines(), count * lines());
    });
  });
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

  spectra_ = Buffer<double>(spectrum_stride_ * (basis_.strips ? basis_.primes : channels()));
  auto** spectra = workspace.arena.take<double*>(channels());
  for (int channel = 0; !basis_.strips && channel < channels(); ++channel) {
    spectra[channel] = &spectra_[channel * spectrum_stride_];
  }
  const Channels words = basis_.strips ? take_channels(workspace.arena) : spectra;
  split_kernel(kernel_split, limbs, source, words, workspace);
  run(Transform::Mode::forward, words, 1, workspace);
  for (int prime = 0; basis_.strips && prime < basis_.primes; ++prime) {
    const uint64_t p = primes_[static_cast<size_t>(prime)];
    const double* strip = words[2 * int64_t{prime}];
    for (int64_t turn = 0; turn < 2 * length_; ++turn) {
      spectra_[prime * spectrum_stride_ + turn] = Field49::twiddle(residue_of(strip[turn * kStripLines], p), p);
    }
  }
  return kernel_split.error;
}

ResidueCorrelation::Channels ResidueCorrelation::take_channels(Arena& arena, int64_t strips) const {
  auto** result = arena.take<double*>(channels());
  const int sharing = basis_.strips ? 2 : 1;
  const int64_t stride = plane_stride(strips * length_ * lines() * sharing);
  auto* words = arena.take<double>(channels() / sharing * stride);
  for (int channel = 0; channel < channels(); channel += sharing, words += stride) {
    result[channel] = words;
    if (basis_.strips) result[channel + 1] = words + kStripLines;
  }
  return result;
}

void ResidueCorrelation::clear(Channels signal, int64_t first, int64_t count) const {
  OZFFT_NEEDS(is_range(first, count));
  const int sharing = basis_.strips ? 2 : 1;
  for (int channel = 0; channel < channels(); channel += sharing) {
    std::fill_n(signal[channel] + sharing * first, sharing * count, 0.0);
  }
}

void ResidueCorrelation::run(Transform::Mode mode, Channels signal, int64_t strips, Workspace& workspace) const {
  const Arena::Scope scope(workspace.arena);
  auto* jobs = workspace.arena.take<Transform::Job>(channels());
  size_t count = 0;
  const double* spectrum = spectra_.data();
  for (int channel = 0; channel < channels(); channel += basis_.strips ? 2 : 1, spectrum += spectrum_stride_) {
    OZFFT_AUDIT(can_enter_ntt(signal[channel], basis_.strips ? strips * length_ * kLeafRadix : length_,
                              moduli_[static_cast<size_t>(channel / basis_.parts)].p));
    jobs[count++] = {&ntts_[static_cast<size_t>(channel >> (basis_.parts - 1))], signal[channel], spectrum, strips};
  }
  Transform::run(mode, {jobs, count}, workspace);
}

void ResidueCorrelation::correlate(Channels signal, Workspace& workspace, int64_t strips) const {
  run(Transform::Mode::correlate, signal, strips, workspace);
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

double ResidueCorrelation::bytes_needed(int64_t length, int primes, int parts, NttLayout layout) {
  const double words = layout == NttLayout::strip ? kLeafRadix + 4 : 2 * parts + 0.3;
  return static_cast<double>(length) * primes * words * sizeof(double);
}

}  // namespace ozfft
