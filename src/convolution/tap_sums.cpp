#include "convolution/tap_sums.h"

#include <algorithm>
#include <atomic>
#include <cfloat>
#include <cmath>

#include "support/contract.h"
#include "wide/wide_arithmetic.h"

namespace ozfft {
namespace {

// Far more than direct sums ever win with. The list of limb j may be j + 1 times as long, since tails fill the later
// ones.
constexpr size_t kMostInList = 2048;

// Waiting for memory would take as long as a few taps do, so each tile asks for its share of the next block.
void fetch_upcoming(const Block& block, int64_t first, int64_t count) {
  constexpr size_t kCacheLine = 64;
  const size_t point_bytes = block.out.format->bytes * static_cast<size_t>(block.out.parts);
  const size_t end = std::min(block.upcoming.size(), static_cast<size_t>(first + count) * point_bytes);
  for (size_t byte = static_cast<size_t>(first) * point_bytes; byte < end; byte += kCacheLine) {
    __builtin_prefetch(&block.upcoming[byte], 0, 2);
  }
}

}  // namespace

// Calls visit(limb, part, tap, value) for each limb of the taps, until the lists are too long. The box of a kernel is
// its own mirror image, so it also says where the reversed taps are.
template <class Visit>
void TapSums::fill(Lists& lists, int limbs, const FlatBox& box, Arena& arena, Visit visit) {
  const Arena::Scope scope(arena);
  const int64_t tile = tile_points(limbs);
  const Wide numbers = take_wide(arena, tile, limbs, taps_.flat.parts);
  lists.usable = true;
  box.for_each_run(0, taps_.flat.points, [&](int64_t begin, int64_t /*index*/, int64_t length) {
    for (int64_t first = begin; lists.usable && first < begin + length; first += tile) {
      const int64_t count = std::min(tile, begin + length - first);
      load_wide(taps_.flat.slice(first, count), exponent_, numbers);
      for (int plane = 0; plane < limbs * taps_.flat.parts; ++plane) {
        const double* values = numbers.plane(plane / limbs, plane % limbs);
        for (int64_t tap = 0; tap < count; ++tap) visit(plane % limbs, plane / limbs, first + tap, values[tap]);
      }
    }
  });
  if (!lists.usable) lists = {};
}

// The last limb that is loaded is the one after the lists', or else zero. So each listed one is a multiple of 1/B.
TapSums::TapSums(const Taps& taps, const ConvolutionGeometry& geometry, Arena& arena)
    : taps_(taps),
      exponent_(taps.integers.exponent() + std::max(0, std::ilogb(taps.norm) + 1)),
      part_stride_(plane_stride(geometry.window() + kOutputGroup)) {
  const int limbs = std::min(limbs_for(exponent_ - taps.integers.quantum), kMostLimbs) + 1;
  fill(limbs_, limbs, geometry.kernel_box, arena,
       [&](int limb, int part, int64_t tap, double value) { append(limbs_, limb, part, tap, value); });
  if (!loads_whole_words(exponent_)) return;
  fill(words_, 1, geometry.kernel_box, arena, [&](int limb, int part, int64_t tap, double value) {
    for (; limb < 2 && std::abs(value) < 0.5 / kLimbBase; ++limb) value *= kLimbBase;
    if (limb < 2) return append(words_, limb, part, tap, value);
    words_.norms[limb] += std::abs(value);
  });
}

// A complex product is four real ones, and the one of two imaginary parts is subtracted.
void TapSums::append(Lists& lists, int limb, int part, int64_t tap, double factor) const {
  lists.norms[limb] += std::abs(factor);
  if (factor == 0 || limb == kMostLimbs) return;
  for (int output_part = 0; output_part < taps_.flat.parts; ++output_part) {
    const int entry_part = part ^ output_part;
    const double signed_factor = part + entry_part == 2 ? -factor : factor;
    lists.taps[output_part][limb].push_back({tap + entry_part * part_stride_, signed_factor});
  }
  lists.usable = lists.usable && lists.taps[0][limb].size() <= kMostInList * static_cast<size_t>(limb + 1);
}

// A vector kernel makes a single limb of such a number by scaling it, which loses nothing but what underflows.
bool TapSums::loads_whole_words(int64_t exponent) const {
  const Format& format = *taps_.flat.format;
  return format.precision <= DBL_MANT_DIG && load_error(format, exponent, 1) <= 0x1p-64;
}

// Sums with room for the bits of an entry and of a tap are exact: no product lies beyond their last column, and all
// that reaches it is a multiple of 1/B.
TapSums::Columns TapSums::columns_for(Integers entries, int64_t depth) const {
  const int exact_limbs = limbs_for(entries.bits() + exponent_ - taps_.integers.quantum);
  const int limbs = std::min(limbs_for(depth), exact_limbs);
  Columns columns = {&limbs_, limbs, std::min(limbs, limbs_for(entries.bits())), limbs == exact_limbs};
  if (limbs == 2 && words_.usable && loads_whole_words(entries.exponent())) columns = {&words_, 2, 1, columns.exact};
  for (int j = 0; j < std::min(limbs, kMostLimbs); ++j) {
    const auto size = static_cast<double>(columns.lists->taps[0][j].size());
    columns.split_products += size * std::min(columns.entry_limbs, limbs - 1 - j);
    columns.last_products += limbs - 1 - j < columns.entry_limbs ? size : 0;
  }
  return columns;
}

double TapSums::Columns::cost() const { return 0.11 * split_products + 0.07 * last_products + 0.8 * limbs; }

Offer TapSums::offer(Integers entries, int64_t outputs, int64_t depth) const {
  const Columns columns = columns_for(entries, depth);
  if (!columns.lists->usable || columns.limbs > kMostLimbs) return kNoOffer;
  const auto loaded = static_cast<double>((outputs + taps_.flat.points) * columns.entry_limbs);
  return {taps_.flat.parts * (static_cast<double>(outputs) * columns.cost() + 0.3 * loaded), columns.exact};
}

// In units, for each part. Column L, the first that is left out, has limbs 1 to L of the taps, each times a limb of at
// most 9/16. Of whole words it has limb L alone. The later columns, and the error of loading the taps, are below 2^-12
// for each real tap. The error of loading a whole word is in the units of a single limb.
double TapSums::error_of(const Columns& columns, const Block& block) const {
  if (columns.exact) return 0;
  const bool whole = columns.lists == &words_;
  double left_out = 0x1p-12 * static_cast<double>(taps_.points * taps_.flat.parts);
  for (int limb = whole ? 2 : 1; limb <= columns.limbs; ++limb) left_out += columns.lists->norms[limb] * 9 / 16;
  const double rounding = columns.last_products * last_product_error(columns.limbs) +
                          (whole ? columns.split_products * kWholeProductError : 0);
  const double loading = load_error(*block.entries.format, block.integers.exponent(), columns.entry_limbs);
  return kModulusOfParts * (left_out + rounding + loading * (whole ? kLimbBase : 1));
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
  OZFFT_NEEDS(columns.lists->usable && columns.limbs <= kMostLimbs);
  const int parts = block.out.parts;
  std::array<std::array<std::span<const TapLimb>, kMostLimbs>, 2> lists;
  for (int part = 0; part < parts; ++part)
    std::copy_n(columns.lists->taps[part].begin(), columns.limbs, lists[part].begin());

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
      fetch_upcoming(block, first, count);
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

int64_t TapSums::Lists::bytes() const {
  size_t limbs = 0;
  for (const auto& part : taps) {
    for (const auto& list : part) limbs += list.capacity();
  }
  return static_cast<int64_t>(limbs * sizeof(TapLimb));
}

}  // namespace ozfft
