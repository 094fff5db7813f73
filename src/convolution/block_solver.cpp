#include "convolution/block_solver.h"

#include <algorithm>
#include <array>

#include "convolution/tilted_sums.h"
#include "support/contract.h"

namespace ozfft {

// With m taps, the bound on what is cut off exceeds a random sum's last place by about the root of m, and an open
// output costs m terms. So 1.5 log2 m more bits keep the cost of the open outputs the same for each output, and 14 keep
// it low.
//
// A usual signal has as many bits as the kernel, or as the format if that is fewer. Its tables are built now.
BlockSolver::BlockSolver(const Taps& taps, const ConvolutionGeometry& geometry, Workspace& workspace)
    : taps_(taps),
      geometry_(geometry),
      tap_sums_(taps, geometry, workspace.arena),
      residue_sums_(taps, geometry),
      single_sums_(taps, geometry),
      first_depth_(taps.flat.format->precision + 14 + 3 * ceil_log2(taps.points * taps.flat.parts) / 2) {
  const Integers usual = {std::min(taps.integers.top - taps.integers.quantum, taps.flat.format->precision), 0};
  usual_ = rung(0, usual, geometry.block_outputs);
  if (!usual_.direct) residue_sums_.prepare(usual, usual_.depth, workspace);
}

BlockSolver::Rung BlockSolver::cheapest(Integers entries, int64_t outputs, int64_t depth) const {
  const Offer direct = tap_sums_.offer(entries, outputs, depth);
  const Offer residues = residue_sums_.offer(entries, depth);
  return direct.cost <= residues.cost ? Rung{true, depth, direct} : Rung{false, depth, residues};
}

// A rung that may leave outputs open is tried only if it costs well below the exact one.
BlockSolver::Rung BlockSolver::rung(int index, Integers entries, int64_t outputs) const {
  constexpr std::array kShares = {0.8, 0.4};
  const Rung exact = cheapest(entries, outputs, kEveryBit);
  if (index >= std::ssize(kShares)) return exact;
  const Rung leading = cheapest(entries, outputs, first_depth_ << index);
  return leading.offer.cost < kShares[index] * exact.offer.cost ? leading : exact;
}

// The outputs between the rows of a flat convolution need no proof.
void BlockSolver::close_unwanted(const Block& block, int64_t first_output) const {
  int64_t done = 0;
  const auto close_up_to = [&](int64_t end) {
    std::fill(block.verdicts + done * block.out.parts, block.verdicts + end * block.out.parts, Verdict::proved);
  };
  geometry_.output_box.for_each_run(first_output, block.out.points, [&](int64_t place, int64_t, int64_t count) {
    close_up_to(place);
    done = place + count;
  });
  close_up_to(block.out.points);
}

// Returns true if single sums, where they are cheaper than the tilts, have proved every output.
bool BlockSolver::settle_tails(const Block& block, Workspace& workspace) const {
  const TiltedSums tilts(block, taps_, first_depth_);
  if (tilts.cost() > 0.7 * cheapest(block.integers, block.out.points, kEveryBit).offer.cost) return false;
  if (single_sums_.settle(block, tilts.cost(), workspace)) return true;
  tilts.run(workspace);
  return false;
}

void BlockSolver::solve(const Block& block, int64_t first_output, Workspace& workspace) const {
  Rung next = rung(0, block.integers, block.out.points);
  for (int index = 1;; ++index) {
    const int64_t open =
        next.direct ? tap_sums_.run(block, next.depth, workspace) : residue_sums_.run(block, next.depth, workspace);
    if (open == 0) return;
    OZFFT_NEEDS(!next.offer.exact);
    close_unwanted(block, first_output);
    // A tilt follows one axis, and pays only for many long sums.
    const bool may_tilt = index == 1 && geometry_.kernel_box.loops().size() == 1 && taps_.points >= 256 && open >= 64;
    if (may_tilt && settle_tails(block, workspace)) return;
    next = rung(index, block.integers, block.out.points);
    // The blocks share the cost of a rung's tables. A rung that is not exact often leaves most of the work to do.
    const double tables = next.direct ? 0 : 1 / static_cast<double>(geometry_.blocks);
    if (single_sums_.settle(block, next.offer.cost * (1 + tables) * (next.offer.exact ? 1 : 2), workspace)) return;
  }
}

}  // namespace ozfft
