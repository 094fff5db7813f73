#include "bluestein/bluestein.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "bluestein/chirp.h"
#include "formats/dense.h"
#include "ntt/ntt.h"
#include "ozaki/residues.h"
#include "support/memo.h"
#include "wide/roots.h"

namespace ozfft {
namespace {

// The signal is scaled so that its absolute values sum to less than 2^A, and the kernel to a modulus of P / 2^(A+1), so
// the correlation stays below P / 2. Relative to that sum, rounding the signal costs n 2^-A and rounding the kernel
// 2^(A+1) / P. They balance where 2^(2A+1) = n P, at a relative error of sqrt(2n / P) each.
int primes_for(int64_t n, int64_t bits) {
  return static_cast<int>(std::ceil(static_cast<double>(2 * bits + ceil_log2(n) + 2) / kPrimeBits));
}

// An even chirp has period n, so nothing is padded if an NTT has that length, alone or as a pair. Otherwise the sums of
// an input's and an output's index must not wrap.
int64_t correlation_length(LineSize size) {
  return is_ntt_length(2 * size.n) ? size.n : ntt_length(size.inputs + size.outputs - 1);
}

class Bluestein final : public LineTransform {
 public:
  Bluestein(LineSize size, int limbs, int primes, Workspace& workspace);

  void transform(Enclosure& data, Lines lines, Workspace& workspace) const override;
  [[nodiscard]] int64_t bytes() const override { return chirp_.bytes() + correlation_.bytes(); }

 private:
  [[nodiscard]] double norm_bound(const Enclosure& data, Lines lines, Workspace& workspace) const;
  void transform_line(const Wide& line, const Split& split, Workspace& workspace) const;

  // Calls body(first, count, chirp, numbers, scratch) on each tile of a line's first `points`. The last two are for it
  // to use.
  template <class Body>
  void for_each_chirp_tile(int64_t points, Workspace& workspace, Body body) const;

  LineSize size_;
  int limbs_;
  Chirp chirp_;
  ResidueCorrelation correlation_;
  int64_t signal_bits_;  // A
  double kernel_error_;  // of each entry, relative to its modulus, in units
};

Bluestein::Bluestein(LineSize size, int limbs, int primes, Workspace& workspace)
    : size_(size),
      limbs_(limbs),
      chirp_(size.n, limbs, workspace),
      correlation_(correlation_length(size), primes, 2, limbs),
      signal_bits_((correlation_.bits() - 1 + ceil_log2(size.inputs)) / 2) {
  const auto scaled_kernel = [&](const Wide& out, int64_t first, int64_t count, Arena& arena) {
    const Arena::Scope scope(arena);
    const Wide kernel = take_wide(arena, count, limbs);
    chirp_.kernel_tile(correlation_.length(), first, count, kernel);
    for (int part = 0; part < 2; ++part)
      wide_kernels().scale(kernel.part(part), correlation_.mantissa(), out.part(part), count);
  };
  const double split_error =
      correlation_.set_kernel(correlation_.bits() - signal_bits_ - 1, limbs, scaled_kernel, workspace);
  const double mantissa = *correlation_.mantissa().plane(0, 0);
  kernel_error_ = Roots::kError + (kBitsToLimbsError + product_error(limbs) + split_error) / mantissa;
}

// Bounds the sum of the moduli of any one line. Measuring it pays for a single line, whose largest value may stand far
// above the rest. The lower limbs of a point add less than 2^-48, and the sum's own roundings less than kBoundSlack.
double Bluestein::norm_bound(const Enclosure& data, Lines lines, Workspace& workspace) const {
  const int64_t n = size_.inputs;
  const double most = static_cast<double>(n) * data.magnitude;
  if (lines.partial || lines.outer * lines.inner > 1) return most;
  constexpr int64_t kTile = 4096;
  const Arena::Scope scope(workspace.arena);
  auto* sums = workspace.arena.take<double>(divide_up(n, kTile));
  workspace.parallel_tiles(n, kTile, 0.25, [&](int64_t begin, int64_t end, Workspace&) {
    for_each_tile(begin, end, kTile, [&](int64_t first, int64_t count) {
      sums[first / kTile] = wide_kernels().leading_norm(data.values + first, count);
    });
  });
  double sum = static_cast<double>(n) * 0x1p-48;
  for (int64_t tile = 0; tile * kTile < n; ++tile) sum += sums[tile];
  return std::clamp(sum * kBoundSlack, std::min(0.25, most), most);
}

// The 1 % of headroom covers the errors below, which are less than 2^-20 of 2^headroom, so the correlation cannot wrap.
void Bluestein::transform(Enclosure& data, Lines lines, Workspace& workspace) const {
  const double norm = norm_bound(data, lines, workspace);
  const int headroom = std::ilogb(1.01 * norm) + 1;
  const Arena::Scope scope(workspace.arena);
  const Split split = correlation_.plan_split(signal_bits_ - headroom, limbs_, workspace.arena);
  const auto cost = static_cast<double>(correlation_.length() * correlation_.channels()) * 2;
  for_each_line(data.values, size_.n, lines, cost, workspace,
                [&](const Wide& line, Workspace& worker) { transform_line(line, split, worker); });

  const double scale = power_of_two(-headroom - 1);
  const double chirp_error = product_error(limbs_) + Roots::kError;  // of one product with the chirp
  const auto n = static_cast<double>(size_.inputs);
  const double signal_error = n * (data.error + chirp_error + split.error);  // |kernel| = 1
  const double kernel_error = norm * kernel_error_;
  data.error = ((signal_error + kernel_error) * scale + correlation_.recombine_error() + chirp_error) * kBoundSlack;
  data.magnitude = norm * scale + 0x1p-20;
  data.exponent += headroom + 1;
}

template <class Body>
void Bluestein::for_each_chirp_tile(int64_t points, Workspace& workspace, Body body) const {
  const int64_t tile = tile_points(limbs_);
  workspace.parallel_tiles(points, tile, 0.2 * limbs_ * correlation_.channels(),
                           [&](int64_t begin, int64_t end, Workspace& worker) {
                             const Arena::Scope scope(worker.arena);
                             const Wide spare = take_wide(worker.arena, tile, limbs_);
                             const Wide numbers = take_wide(worker.arena, tile, limbs_);
                             double* scratch = correlation_.take_scratch(worker.arena);
                             for_each_tile(begin, end, tile, [&](int64_t first, int64_t count) {
                               body(first, count, chirp_.tile(first, count, spare), numbers, scratch);
                             });
                           });
}

// A tile of the line is read before the same tile of the channels is written, and the other way round afterwards, so
// without padding the line's own planes can be channels.
void Bluestein::transform_line(const Wide& line, const Split& split, Workspace& workspace) const {
  const Arena::Scope scope(workspace.arena);
  const int64_t inputs = correlation_.paired() ? round_up(size_.inputs, kPairTurn) : size_.inputs;
  const int64_t outputs = correlation_.paired() ? round_up(size_.outputs, kPairTurn) : size_.outputs;
  const int64_t padding = correlation_.length() - inputs;
  const auto channels = correlation_.take_channels(correlation_.length() == size_.n ? &line : nullptr, workspace.arena);

  for_each_chirp_tile(inputs, workspace,
                      [&](int64_t first, int64_t count, const Wide& chirp, const Wide& numbers, double*) {
                        wide_kernels().multiply(line + first, chirp, Factor::each, nullptr, numbers, count);
                        correlation_.split(split, numbers, channels, first, count);
                      });
  if (padding > 0) {
    workspace.parallel_tiles(padding, 64, 0.1 * correlation_.channels(), [&](int64_t begin, int64_t end, Workspace&) {
      correlation_.clear(channels, inputs + begin, end - begin);
    });
  }
  correlation_.correlate(channels, workspace);
  for_each_chirp_tile(outputs, workspace,
                      [&](int64_t first, int64_t count, const Wide& chirp, const Wide& numbers, double* scratch) {
                        correlation_.recombine(channels, first, numbers, count, scratch);
                        wide_kernels().multiply(numbers, chirp, Factor::each, nullptr, line + first, count);
                      });
}

}  // namespace

std::shared_ptr<const LineTransform> make_bluestein(LineSize size, int limbs, int64_t bits, Workspace& workspace) {
  const int primes = primes_for(size.inputs, bits);
  return shared_tables<Bluestein>(std::tuple(size, limbs, primes), size, limbs, primes, workspace);
}

// The chirp takes about as much as the line's own planes save.
double bluestein_bytes(LineSize size, int64_t bits) {
  return ResidueCorrelation::bytes_needed(correlation_length(size), primes_for(size.inputs, bits), 2);
}

}  // namespace ozfft
