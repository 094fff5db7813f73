#include "convolution/tap_sums.h"

#include <algorithm>
#include <atomic>
#include <cmath>

#include "support/contract.h"
#include "wide/wide_arithmetic.h"

namespace ozfft {
namespace {

// Far more than direct sums ever win with. The list of limb j may be j + 1 times as long, since tails fill the later
// ones.
constexpr size_t kMostInList = 2048;

}  // namespace

// The last limb that is loaded is the one after the lists', or else zero. So each listed one is a multiple of 1/B.
TapSums::TapSums(const Taps& taps, const ConvolutionGeometry& geometry, Arena& arena)
    : taps_(taps),
      exponent_(taps.integers.exponent() + std::max(0, std::ilogb(taps.norm) + 1)),
      part_stride_(plane_stride(geometry.window() + kOutputGroup)) {
  const Arena::Scope scope(arena);
  const int limbs = std::min(limbs_for(exponent_ - taps.integers.quantum), kMostLimbs) + 1;
  const int64_t tile = tile_points(limbs);
  const Wide numbers = take_wide(arena, tile, limbs, taps.flat.parts);
  // The box of a kernel is its own mirror image, so it also says where the reversed taps are.
  geometry.kernel_box.for_each_run(0, taps.flat.points, [&](int64_t begin, int64_t /*index*/, int64_t length) {
    for (int64_t first = begin; listed_ && first < begin + length; first += tile) {
      const int64_t count = std::min(tile, begin + length - first);
      load_wide(taps.flat.slice(first, count), exponent_, numbers);
      for (int plane = 0; plane < limbs * taps.flat.parts; ++plane) {
        const double* factors = numbers.plane(plane / limbs, plane % limbs);
        for (int64_t tap = 0; tap < count; ++tap) list_limb(plane % limbs, plane / limbs, first + tap, factors[tap]);
      }
    }
  });
  if (!listed_) lists_ = {};
}

// A complex product is four real ones, and the one of two imaginary parts is subtracted.
void TapSums::list_limb(int limb, int part, int64_t tap, double factor) {
  norms_[limb] += std::abs(factor);
  if (factor == 0 || limb == kMostLimbs) return;
  for (int output_part = 0; output_part < taps_.flat.parts; ++output_part) {
    const int entry_part = part ^ output_part;
    lists_[output_part][limb].push_back({tap + entry_part * part_stride_, part + entry_part == 2 ? -factor : factor});
  }
  listed_ = listed_ && lists_[0][limb].size() <= kMostInList * static_cast<size_t>(limb + 1);
}

// Sums with room for the bits of an entry and of a tap are exact: no product lies beyond their last column, and those
// in it are multiples of 1/B.
TapSums::Columns TapSums::columns_for(Integers entries, int64_t depth) const {
  const int exact_limbs = limbs_for(entries.bits() + exponent_ - taps_.integers.quantum);
  const int limbs = std::min(limbs_for(depth), exact_limbs);
  Columns columns = {limbs, std::min(limbs, limbs_for(entries.bits())), limbs == exact_limbs};
  for (int j = 0; j < std::min(limbs, kMostLimbs); ++j) {
    const auto size = static_cast<double>(lists_[0][j].size());
    columns.exact_products += size * std::min(columns.entry_limbs, limbs - 1 - j);
    columns.last_products += limbs - 1 - j < columns.entry_limbs ? size : 0;
  }
  return columns;
}

double TapSums::Columns::cost() const { return 0.11 * exact_products + 0.06 * last_products + 0.8 * limbs; }

Offer TapSums::offer(Integers entries, int64_t outputs, int64_t depth) const {
  const Columns columns = columns_for(entries, depth);
  if (!listed_ || columns.limbs > kMostLimbs) return kNoOffer;
  const auto loaded = static_cast<double>((outputs + taps_.flat.points) * columns.entry_limbs);
  return {taps_.flat.parts * (static_cast<double>(outputs) * columns.cost() + 0.3 * loaded), columns.exact};
}

// In units, for each part. Column L, the first that is left out, has limbs 1 to L of the taps, each times a limb of at
// most 9/16. The later columns, and the error of loading the taps, are below 2^-44 for each real tap.
double TapSums::error_of(const Columns& columns, const Block& block) const {
  if (columns.exact) return 0;
  double left_out = 0x1p-44 * static_cast<double>(taps_.points * taps_.flat.parts);
  for (int limb = 1; limb <= columns.limbs; ++limb) left_out += norms_[limb] * 9 / 16;
  const double rounding = columns.last_products * last_product_error(columns.limbs);
  const double loading = load_error(*block.entries.format, block.integers.exponent(), columns.entry_limbs);
  return kModulusOfParts * (left_out + rounding + loading);
}

Wide TapSums::load_window(const Block& block, int limbs, Workspace& workspace) const {
  const int parts = block.entries.parts;
  const Wide window = {workspace.arena.take<double>(part_stride_ * parts * limbs), part_stride_ * parts, part_stride_,
                       limbs};
  const int64_t end = block.lead + block.entries.points;
  clear(window, block.lead, parts);
  clear(window + end, round_up(block.out.points, kOutputGroup) + taps_.flat.points - 1 - end, parts);
  workspace.parallel_tiles(
      block.entries.points, kOutputTile, 0.3 * limbs * parts, [&](int64_t first, int64_t last, Workspace&) {
        load_wide(block.entries.slice(first, last - first), block.integers.exponent(), window + block.lead + first);
      });
  return window;
}

int64_t TapSums::run(const Block& block, int64_t depth, Workspace& workspace) const {
  const Columns columns = columns_for(block.integers, depth);
  OZFFT_NEEDS(listed_ && columns.limbs <= kMostLimbs);
  const int parts = block.out.parts;
  std::array<std::array<std::span<const TapLimb>, kMostLimbs>, 2> lists;
  for (int part = 0; part < parts; ++part) std::copy(lists_[part].begin(), lists_[part].end(), lists[part].begin());

  const Arena::Scope scope(workspace.arena);
  const Wide window = load_window(block, columns.entry_limbs, workspace);
  const double error = error_of(columns, block);
  std::atomic<int64_t> open = 0;
  const auto sum_range = [&](int64_t begin, int64_t end, Workspace& worker) {
    const Arena::Scope worker_scope(worker.arena);
    const Enclosure sums = {take_wide(worker.arena, kOutputTile, columns.limbs, parts),
                            block.integers.exponent() + exponent_, kLargestMagnitude, error};
    int64_t found = 0;
    for_each_tile(begin, end, kOutputTile, [&](int64_t first, int64_t count) {
      for (int part = 0; part < parts; ++part) {
        kernels<SumKernels>().sum_taps(lists[part].data(), window + first, sums.values.part(part), count);
      }
      found += round_outputs(sums, block, first, count, worker);
    });
    open += found;
  };
  workspace.parallel_tiles(block.out.points, kOutputTile, parts * columns.cost(), sum_range);
  return open;
}

int64_t TapSums::bytes() const {
  size_t limbs = 0;
  for (const auto& part : lists_) {
    for (const auto& list : part) limbs += list.capacity();
  }
  return static_cast<int64_t>(limbs * sizeof(TapLimb));
}

}  // namespace ozfft
