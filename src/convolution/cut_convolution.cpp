#include "convolution/cut_convolution.h"

#include <algorithm>
#include <cmath>

#include "convolution/block.h"
#include "support/contract.h"
#include "wide/wide_arithmetic.h"

namespace ozfft {
namespace {

// How far loading and splitting may move a number, in steps of its integer.
constexpr double kMostCutError = 4;

double cut_error(const CutOperand& operand, double split_error) {
  if (operand.exact) return 0;
  const double error = (split_error + operand.error) * power_of_two(operand.bits - int64_t{kLimbBits} * operand.limbs);
  OZFFT_NEEDS(error <= kMostCutError);
  return error;
}

// Four significant bits, so that a plan builds few sets of tables.
int tabled_primes(int primes) { return static_cast<int>(round_up(primes, 1 << std::max(0, ceil_log2(primes) - 4))); }

// Of splitting or recombining one point.
double conversion_cost(int primes, int parts) { return (0.9 + 0.08 * primes) * primes * parts; }

}  // namespace

// A part of a sum is at most the largest part of an entry, 2^(entry_bits - 1), times the norm of the taps. With a bit
// for the sign and a hundredth to spare, it is below P / 2 by far more than the errors of cutting and recombining.
Cut::Cut(int64_t bits_of_entries, int64_t bits_of_taps, double norm_of_taps, int64_t inexact_tap_reals)
    : entry_bits(bits_of_entries),
      tap_bits(bits_of_taps),
      tap_norm(norm_of_taps +
               std::ldexp(kMostCutError * static_cast<double>(inexact_tap_reals), static_cast<int>(-tap_bits))),
      modulus_bits(static_cast<double>(entry_bits + tap_bits) + std::log2(tap_norm) + 0.01) {}

int Cut::primes() const { return tabled_primes(std::max(1, static_cast<int>(std::ceil(modulus_bits / kPrimeBits)))); }

double CutConvolution::cost(int64_t length, int primes, int parts) {
  const double per_point = 0.27 * ceil_log2(length) * primes * parts + 2 * conversion_cost(primes, parts);
  return static_cast<double>(length) * per_point + 300 * primes;
}

int CutConvolution::more_primes(int primes) { return tabled_primes(primes + 1); }

bool CutConvolution::holds(const Cut& cut) const {
  return static_cast<double>(correlation_.bits()) + std::log2(*correlation_.mantissa().data) >= cut.modulus_bits;
}

// A window of W points is split with its last point first. Output k is then entry k of the correlation if tap u lies at
// u - (W - 1), modulo the length.
void CutConvolution::set_taps(const CutOperand& taps, int64_t counted_taps, int64_t window, Workspace& workspace) {
  OZFFT_NEEDS(taps.points <= length());
  const auto source = [&](const Wide& out, int64_t first, int64_t count, Arena& arena) {
    clear(out, count, parts_);
    const int64_t tap_at_first = (first + window - 1) % length();
    for (const int64_t tap : {tap_at_first, tap_at_first - length()}) {
      const int64_t begin = std::max<int64_t>(tap, 0);
      const int64_t end = std::min(tap + count, taps.points);
      if (begin < end) taps.load(out + (begin - tap), begin, end - begin, arena);
    }
  };
  const double split_error = correlation_.set_kernel(taps.bits, taps.limbs, std::cref(source), workspace);
  window_ = window;
  tap_exponent_ = taps.exponent;
  tap_errors_ = cut_error(taps, split_error) * static_cast<double>(counted_taps);
}

void CutConvolution::split_entries(const CutOperand& entries, int64_t lead, const Split& split,
                                   ResidueCorrelation::Channels channels, Workspace& workspace) const {
  const int64_t position = window_ - lead - entries.points;
  OZFFT_NEEDS(position >= 0 && window_ - lead <= length() && lead + entries.points <= length());
  correlation_.clear(channels, 0, position);
  correlation_.clear(channels, position + entries.points, length() - position - entries.points);
  const int64_t tile = 2 * tile_points(entries.limbs);
  const auto split_range = [&](int64_t begin, int64_t end, Workspace& worker) {
    const Arena::Scope scope(worker.arena);
    const Wide numbers = take_wide(worker.arena, tile, entries.limbs, parts_);
    for_each_tile(begin, end, tile, [&](int64_t first, int64_t count) {
      entries.load(numbers, entries.points - first - count, count, worker.arena);
      for (int plane = 0; plane < parts_ * entries.limbs; ++plane) {
        double* values = numbers.plane(plane / entries.limbs, plane % entries.limbs);
        std::reverse(values, values + count);
      }
      correlation_.split(split, numbers, channels, position + first, count);
    });
  };
  workspace.parallel_tiles(entries.points, tile, conversion_cost(primes(), parts_), split_range);
}

// z / P times P's mantissa is z / 2^bits, a multiple of the step of the limb before the last. The last limb is at most
// half that step, and the errors are below 2^-29 of it, so dropping the last limb leaves exactly that multiple.
//
// Cutting moved z by at most the error of an entry times the norm of the cut taps, plus the error of each tap times an
// entry, whose modulus is below 3/4. Each further limb that is dropped is at most 9/16 in a part.
Enclosure CutConvolution::enclose(const CutOperand& entries, const Cut& cut, double entry_error, int limbs) const {
  OZFFT_NEEDS(limbs <= primes());
  int kept = primes();
  const auto in_units = [&](double error, int64_t exponent) {
    return std::ldexp(error, static_cast<int>(exponent + int64_t{kLimbBits} * kept - correlation_.bits()));
  };
  double error = in_units(entry_error * cut.tap_norm, cut.tap_bits) + in_units(tap_errors_ * 0.75, cut.entry_bits);
  for (; limbs == 0 ? error > kLimbBase && kept > 1 : kept > limbs; --kept) {
    error = error / kLimbBase + kModulusOfParts * 9 / 16;
  }
  const int64_t step = entries.exponent - cut.entry_bits + tap_exponent_ - cut.tap_bits;
  return {{nullptr, 0, 0, kept}, correlation_.bits() + step, kLargestMagnitude, error};
}

void CutConvolution::run(const CutOperand& entries, const Cut& cut, int64_t lead, int64_t outputs, int limbs,
                         const Sink& sink, Workspace& workspace) const {
  OZFFT_NEEDS(holds(cut) && entries.bits == cut.entry_bits && outputs <= length());
  const Arena::Scope scope(workspace.arena);
  const Split split = correlation_.plan_split(entries.bits, entries.limbs, workspace.arena);
  const auto channels = correlation_.take_channels(workspace.arena);
  split_entries(entries, lead, split, channels, workspace);
  correlation_.correlate(channels, workspace);

  const Enclosure bounds = enclose(entries, cut, cut_error(entries, split.error), limbs);
  const Wide& mantissa = correlation_.mantissa();
  const int64_t tile = std::min(2 * tile_points(mantissa.limbs), kOutputTile);
  const auto recombine_range = [&](int64_t begin, int64_t end, Workspace& worker) {
    const Arena::Scope worker_scope(worker.arena);
    const Wide fractions = take_wide(worker.arena, tile, mantissa.limbs, parts_);
    const Wide products = take_wide(worker.arena, tile, mantissa.limbs, parts_);
    double* scratch = correlation_.take_scratch(worker.arena);
    Enclosure sums = bounds;
    sums.values = {products.data, products.limb_stride, products.part_stride, bounds.values.limbs};
    for_each_tile(begin, end, tile, [&](int64_t first, int64_t count) {
      correlation_.recombine(channels, first, fractions, count, scratch);
      for (int part = 0; part < parts_; ++part) {
        wide_kernels().scale(fractions.part(part), mantissa, products.part(part), count);
      }
      sink(sums, first, count, worker);
    });
  };
  workspace.parallel_tiles(outputs, tile, conversion_cost(primes(), parts_), recombine_range);
}

}  // namespace ozfft
