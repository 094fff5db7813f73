#include "convolution/residue_sums.h"

#include <algorithm>
#include <atomic>

namespace ozfft {
namespace {

// The arguments must outlive it.
CutOperand leading_bits(const DenseInput& array, const Integers& integers, int64_t bits) {
  const int limbs = limbs_for(bits);
  const auto load = [&array, &integers](const Wide& out, int64_t first, int64_t count, Arena&) {
    load_wide(array.slice(first, count), integers.exponent(), out);
  };
  const double error = load_error(*array.format, integers.exponent(), limbs);
  return {array.points, integers.exponent(), bits, limbs, bits == integers.bits(), error, load};
}

}  // namespace

Cut ResidueSums::cut(Integers entries, int64_t depth) const {
  const int64_t tap_bits = taps_.integers.bits();
  return {std::min(entries.bits(), depth), std::min(tap_bits, depth), taps_.norm,
          depth < tap_bits ? taps_.points * taps_.flat.parts : 0};
}

Offer ResidueSums::offer(Integers entries, int64_t depth) const {
  return {CutConvolution::cost(geometry_.length, cut(entries, depth).primes(), taps_.flat.parts),
          depth >= std::max(entries.bits(), taps_.integers.bits())};
}

const CutConvolution& ResidueSums::table(const Cut& cut, Workspace& workspace) const {
  for (int primes = cut.primes();; primes = CutConvolution::more_primes(primes)) {
    const CutConvolution& found = tables_.get({cut.tap_bits, primes}, [&] {
      const double more = ResidueCorrelation::bytes_needed(geometry_.length, primes, taps_.flat.parts);
      workspace.make_room(static_cast<double>(bytes()) + more, geometry_.flat_outputs);
      auto made = std::make_shared<CutConvolution>(geometry_.length, primes, taps_.flat.parts);
      made->set_taps(leading_bits(taps_.flat, taps_.integers, cut.tap_bits), taps_.points, geometry_.window(),
                     workspace);
      return made;
    });
    if (found.holds(cut)) return found;
  }
}

int64_t ResidueSums::run(const Block& block, int64_t depth, Workspace& workspace) const {
  const Cut sizes = cut(block.integers, depth);
  std::atomic<int64_t> open = 0;
  const auto round = [&](const Enclosure& sums, int64_t first, int64_t count, Workspace& worker) {
    if (const int64_t found = round_outputs(sums, block, first, count, worker); found > 0) open += found;
  };
  table(sizes, workspace)
      .run(leading_bits(block.entries, block.integers, sizes.entry_bits), sizes, block.lead, block.out.points, 0,
           std::cref(round), workspace);
  return open;
}

}  // namespace ozfft
