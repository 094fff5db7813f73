#include "convolution/residue_sums.h"

#include <algorithm>
#include <atomic>
#include <cmath>

#include "wide/wide_arithmetic.h"

namespace ozfft {
namespace {

// Four significant bits, so that a plan builds few sets of tables.
int tabled_primes(int primes) { return static_cast<int>(round_up(primes, 1 << std::max(0, ceil_log2(primes) - 4))); }

// How far loading and splitting move a number, in steps of its integer of `bits` bits. That is less than 3.
double cut_error(const Format& format, Integers integers, int64_t bits, double split_error) {
  if (bits == integers.bits()) return 0;
  const int limbs = limbs_for(bits);
  return (split_error + load_error(format, integers.exponent(), limbs)) *
         power_of_two(bits - int64_t{kLimbBits} * limbs);
}

// Of splitting or recombining one point.
double conversion_cost(int primes, int parts) { return (0.6 + 0.1 * primes) * primes * parts; }

}  // namespace

int ResidueSums::Cut::primes() const {
  return tabled_primes(std::max(1, static_cast<int>(std::ceil(modulus_bits / kPrimeBits))));
}

// A part of a sum is at most the largest part of an entry, 2^(entry_bits - 1), times the norm of the taps. With a bit
// for the sign and a hundredth to spare, it is below P / 2 by far more than the errors of cutting and recombining.
ResidueSums::Cut ResidueSums::cut(Integers entries, int64_t depth) const {
  const int64_t entry_bits = std::min(entries.bits(), depth);
  const int64_t tap_bits = std::min(taps_.integers.bits(), depth);
  const auto moved = tap_bits == taps_.integers.bits() ? 0 : 3 * taps_.points * taps_.flat.parts;
  const double norm = taps_.norm + std::ldexp(static_cast<double>(moved), static_cast<int>(-tap_bits));
  return {entry_bits, tap_bits, norm, static_cast<double>(entry_bits + tap_bits) + std::log2(norm) + 0.01};
}

Offer ResidueSums::offer(Integers entries, int64_t depth) const {
  const int primes = cut(entries, depth).primes();
  const int parts = taps_.flat.parts;
  const double per_point = 0.25 * ceil_log2(geometry_.length) * primes * parts + 2 * conversion_cost(primes, parts);
  return {static_cast<double>(geometry_.length) * per_point + 500 * primes,
          depth >= std::max(entries.bits(), taps_.integers.bits())};
}

// A window of W points is split with its last point first. Output k is then entry k of the correlation if tap u lies at
// u - (W - 1), modulo the length.
void ResidueSums::load_taps(const Wide& out, int64_t first, int64_t count) const {
  clear(out, count, taps_.flat.parts);
  const int64_t tap_at_first = (first + geometry_.window() - 1) % geometry_.length;
  for (const int64_t tap : {tap_at_first, tap_at_first - geometry_.length}) {
    const int64_t begin = std::max<int64_t>(tap, 0);
    const int64_t end = std::min(tap + count, taps_.flat.points);
    if (begin < end) load_wide(taps_.flat.slice(begin, end - begin), taps_.integers.exponent(), out + (begin - tap));
  }
}

const ResidueSums::Table& ResidueSums::table(const Cut& cut, Workspace& workspace) const {
  for (int primes = cut.primes();; primes = tabled_primes(primes + 1)) {
    const Table& found = tables_.get({cut.tap_bits, primes}, [&] {
      const double more = ResidueCorrelation::bytes_needed(geometry_.length, primes, taps_.flat.parts);
      workspace.make_room(static_cast<double>(bytes()) + more, geometry_.flat_outputs);
      auto made = std::make_shared<Table>(geometry_.length, primes, taps_.flat.parts);
      const auto source = [this](const Wide& out, int64_t first, int64_t count, Arena&) {
        load_taps(out, first, count);
      };
      const double error = made->correlation.set_kernel(cut.tap_bits, limbs_for(cut.tap_bits), source, workspace);
      made->tap_error = cut_error(*taps_.flat.format, taps_.integers, cut.tap_bits, error);
      return made;
    });
    const ResidueCorrelation& correlation = found.correlation;
    if (static_cast<double>(correlation.bits()) + std::log2(*correlation.mantissa().data) >= cut.modulus_bits) {
      return found;
    }
  }
}

void ResidueSums::split_entries(const Block& block, const ResidueCorrelation& correlation, const Split& split,
                                int limbs, ResidueCorrelation::Channels channels, Workspace& workspace) const {
  const int parts = block.entries.parts;
  const int64_t entries = block.entries.points;
  const int64_t position = geometry_.window() - block.lead - entries;
  correlation.clear(channels, 0, position);
  correlation.clear(channels, position + entries, geometry_.length - position - entries);
  const int64_t tile = 2 * tile_points(limbs);
  const double cost = conversion_cost(correlation.channels() / parts, parts);
  workspace.parallel_tiles(entries, tile, cost, [&](int64_t begin, int64_t end, Workspace& worker) {
    const Arena::Scope scope(worker.arena);
    const Wide numbers = take_wide(worker.arena, tile, limbs, parts);
    for_each_tile(begin, end, tile, [&](int64_t first, int64_t count) {
      load_wide(block.entries.slice(entries - first - count, count), block.integers.exponent(), numbers);
      for (int plane = 0; plane < parts * limbs; ++plane) {
        double* values = numbers.plane(plane / limbs, plane % limbs);
        std::reverse(values, values + count);
      }
      correlation.split(split, numbers, channels, position + first, count);
    });
  });
}

// z / P times P's mantissa is z / 2^bits, a multiple of the step of the limb before the last. The last limb is at most
// half that step, and the errors are below 2^-29 of it, so dropping the last limb leaves exactly that multiple.
//
// Cutting moved z by at most the error of an entry times the norm of the cut taps, plus the error of each tap times an
// entry, whose modulus is below 3/4. Limbs that are all error are dropped too, each for at most 9/16 in a part.
Enclosure ResidueSums::enclosure_of(const Block& block, const Cut& cut, const Table& table, double entry_error) const {
  const int64_t bits = table.correlation.bits();
  int limbs = table.correlation.mantissa().limbs - 1;
  const auto in_units = [&](double error, int64_t exponent) {
    return std::ldexp(error, static_cast<int>(exponent + int64_t{kLimbBits} * limbs - bits));
  };
  double error = in_units(entry_error * cut.tap_norm, cut.tap_bits) +
                 in_units(table.tap_error * static_cast<double>(taps_.points) * 0.75, cut.entry_bits);
  for (; error > kLimbBase && limbs > 1; --limbs) error = error / kLimbBase + kModulusOfParts * 9 / 16;
  const int64_t step = block.integers.exponent() - cut.entry_bits + taps_.integers.exponent() - cut.tap_bits;
  return {{nullptr, 0, 0, limbs}, bits + step, kLargestMagnitude, error};
}

int64_t ResidueSums::run(const Block& block, int64_t depth, Workspace& workspace) const {
  const Cut integers = cut(block.integers, depth);
  const Table& tables = table(integers, workspace);
  const ResidueCorrelation& correlation = tables.correlation;
  const Arena::Scope scope(workspace.arena);
  const int entry_limbs = limbs_for(integers.entry_bits);
  const Split split = correlation.plan_split(integers.entry_bits, entry_limbs, workspace.arena);
  const auto channels = correlation.take_channels(nullptr, workspace.arena);
  split_entries(block, correlation, split, entry_limbs, channels, workspace);
  correlation.correlate(channels, workspace);

  const double entry_error = cut_error(*block.entries.format, block.integers, integers.entry_bits, split.error);
  const Enclosure bounds = enclosure_of(block, integers, tables, entry_error);
  const int parts = block.out.parts;
  const int limbs = correlation.mantissa().limbs;
  const int64_t tile = std::min(2 * tile_points(limbs), kOutputTile);
  std::atomic<int64_t> open = 0;
  const auto recombine_range = [&](int64_t begin, int64_t end, Workspace& worker) {
    const Arena::Scope worker_scope(worker.arena);
    const Wide fractions = take_wide(worker.arena, tile, limbs, parts);
    const Wide products = take_wide(worker.arena, tile, limbs, parts);
    double* scratch = correlation.take_scratch(worker.arena);
    Enclosure sums = bounds;
    sums.values = {products.data, products.limb_stride, products.part_stride, bounds.values.limbs};
    int64_t found = 0;
    for_each_tile(begin, end, tile, [&](int64_t first, int64_t count) {
      correlation.recombine(channels, first, fractions, count, scratch);
      for (int part = 0; part < parts; ++part) {
        wide_kernels().scale(fractions.part(part), correlation.mantissa(), products.part(part), count);
      }
      found += round_outputs(sums, block, first, count, worker);
    });
    open += found;
  };
  workspace.parallel_tiles(block.out.points, tile, conversion_cost(limbs - 1, parts), recombine_range);
  return open;
}

}  // namespace ozfft
