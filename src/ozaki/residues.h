// Exact cyclic correlation of wide integers, split by the Chinese remainder theorem (the Ozaki scheme II).
//
// With P the product of the primes, a signal a and a kernel g of integers give z / P for
//
//     z[k] = sum over j of a[j] * g[-(j + k) mod length],
//
// as long as each part of z is below P / 2. The signal may also be a strip: kStripLines complex lines side by side, so
// that index 4j + l is point j of line l. Each line is then correlated with the one kernel.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "ntt/field49.h"
#include "ntt/ntt.h"
#include "ozaki/residue_kernels.h"
#include "support/contract.h"
#include "support/workspace.h"

namespace ozfft {

// About the bits of P that each prime brings: log2 of Field49::kPrimeLimit, and a little less.
inline constexpr double kPrimeBits = 48.85;

// Makes a strip whose every line is a copy of `count` complex numbers.
void spread_over_strip(const Wide& line, const Wide& strip, int64_t count);

class ResidueCorrelation {
 public:
  // One array of residues for each channel.
  using Channels = double* const*;
  // Writes a range of the kernel, of at most a tile.
  using KernelSource = std::function<void(const Wide& out, int64_t first, int64_t count, Arena& arena)>;

  // `limbs` are those of the results. Needs the length of an NTT or, for a strip, an eighth of one. The ranges of a
  // strip must hold whole points of all its lines.
  ResidueCorrelation(int64_t length, int primes, int parts, int limbs, NttLayout layout = NttLayout::single);

  // Splits the kernel, as its numbers of `limbs` limbs times 2^bits, and makes its NTTs. Returns Split::error.
  double set_kernel(int64_t bits, int limbs, const KernelSource& source, Workspace& workspace);

  // How to split a signal as its numbers times 2^bits.
  [[nodiscard]] Split plan_split(int64_t bits, int limbs, Arena& arena) const;

  // Room for a signal, or for several strips one after another.
  [[nodiscard]] Channels take_channels(Arena& arena, int64_t strips = 1) const;

  // Spoils `numbers`.
  void split(const Split& split, const Wide& numbers, Channels channels, int64_t first, int64_t count) const {
    OZFFT_NEEDS(is_range(first, count) && split.digits <= numbers.limbs);
    kernels<ResidueKernels>().split(basis_, split, numbers, channels, first, count);
  }
  void clear(Channels signal, int64_t first, int64_t count) const;

  // Counts its NTTs in the workspace, unless they are those of strips: only the caller knows what lines they stand for.
  void correlate(Channels signal, Workspace& workspace, int64_t strips = 1) const;

  // Sets `out` to a range of z / P, within recombine_error().
  void recombine(Channels channels, int64_t first, const Wide& out, int64_t count, double* scratch) const {
    OZFFT_NEEDS(is_range(first, count) && out.limbs == mantissa().limbs);
    kernels<ResidueKernels>().recombine(basis_, channels, first, out, count, scratch);
  }
  [[nodiscard]] double* take_scratch(Arena& arena) const {
    return arena.take<double>(int64_t{channels()} * kRecombineScratch);
  }
  [[nodiscard]] double recombine_error() const;

  // P = mantissa * 2^bits, with the mantissa in [1/2, 1) and within kBitsToLimbsError.
  [[nodiscard]] const Wide& mantissa() const { return mantissa_.view(); }
  [[nodiscard]] int64_t bits() const { return bits_; }

  [[nodiscard]] int64_t length() const { return length_; }
  [[nodiscard]] int channels() const { return basis_.primes * basis_.parts; }
  [[nodiscard]] int64_t bytes() const;
  // How many lines lie side by side.
  [[nodiscard]] int lines() const { return basis_.strips ? kStripLines : 1; }

  // About the bytes of the tables and of one signal's channels.
  static double bytes_needed(int64_t length, int primes, int parts, NttLayout layout = NttLayout::single);

 private:
  using Transform = Ntt<Field49>;

  [[nodiscard]] bool is_range(int64_t first, int64_t count) const { return ((first | count) & (lines() - 1)) == 0; }
  [[nodiscard]] Split weigh_digits(int64_t bits, int limbs, const uint64_t* factors, Arena& arena) const;
  void split_kernel(const Split& split, int limbs, const KernelSource& source, Channels to, Workspace& workspace) const;
  void run(Transform::Mode mode, Channels signal, int64_t strips, Workspace& workspace) const;

  int64_t length_;
  std::vector<uint64_t> primes_;
  std::vector<Transform> ntts_;
  std::vector<Field49::Modulus> moduli_;
  std::vector<double> roots_;  // I for each prime
  WideBuffer reciprocals_;
  ResidueBasis basis_{};
  WideBuffer mantissa_;
  int64_t bits_ = 0;
  int64_t spectrum_stride_;  // from the spectrum of one NTT to the next
  Buffer<double> spectra_;
};

}  // namespace ozfft
