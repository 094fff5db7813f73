#include "convolution/tilted_sums.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <optional>

#include "rounding/attempt.h"

namespace ozfft {
namespace {

// A tilt serves the outputs whose largest terms it brings within this many bits of the largest of all.
constexpr int kReachBits = 24;

// The last edge from `edge` on that passes within reach of the hull at `index`, which lies on that first edge.
size_t farthest_edge(const Hull& hull, size_t edge, int64_t index) {
  const double top = Edge{hull[edge], hull[edge + 1]}.at(index);
  while (edge + 2 < hull.size() && Edge{hull[edge + 1], hull[edge + 2]}.at(index) <= top + kReachBits) ++edge;
  return edge;
}

// The last index at which the line of an edge is within reach of the hull.
int64_t end_of_reach(const Hull& hull, size_t edge) {
  const Edge line = {hull[edge], hull[edge + 1]};
  const auto gap = [&](size_t corner) { return line.at(hull[corner].index) - static_cast<double>(hull[corner].top); };
  size_t last = edge + 1;
  while (last + 1 < hull.size() && gap(last + 1) <= kReachBits) ++last;
  if (last + 1 == hull.size()) return hull[last].index;
  const double share = (kReachBits - gap(last)) / (gap(last + 1) - gap(last));
  return hull[last].index + static_cast<int64_t>(share * static_cast<double>(hull[last + 1].index - hull[last].index));
}

}  // namespace

// The sums have a limb more than the depth takes, since the primes may leave their first nearly empty. A slope is
// rounded by so little that it moves no output by more than two bits.
TiltedSums::TiltedSums(const Block& block, const Taps& taps, int64_t depth)
    : block_(block),
      taps_(taps),
      cut_(depth + kReachBits, depth + kReachBits, 0.5 * static_cast<double>(taps.points * taps.flat.parts),
           taps.points * taps.flat.parts),
      limbs_(limbs_for(cut_.tap_bits) + 1),
      shift_(std::max(1, ceil_log2(block.entries.points + taps.flat.points) - 2)),
      entry_hull_(hull_of(block.entries, 1)),
      tap_hull_(hull_of(taps.flat, -1)) {
  if (entry_hull_.empty() || tap_hull_.empty()) return;
  const Hull hull = hull_of_products(entry_hull_, tap_hull_);
  const int64_t end = std::min(block.out.points, hull.back().index + block.lead + 1);
  size_t edge = 0;
  for (int64_t begin = next_open(hull.front().index + block.lead); hull.size() > 1 && begin < end;) {
    while (hull[edge + 1].index < begin - block.lead) ++edge;
    edge = farthest_edge(hull, edge, begin - block.lead);
    const int64_t piece_end = std::clamp(end_of_reach(hull, edge) + block.lead + 1, begin + 1, end);
    add_piece({hull[edge], hull[edge + 1]}, begin, piece_end);
    begin = next_open(piece_end);
  }
}

int64_t TiltedSums::next_open(int64_t output) const {
  int64_t real = std::max<int64_t>(output, 0) * block_.out.parts;
  while (real < block_.out.reals() && block_.verdicts[real] == Verdict::proved) ++real;
  return real / block_.out.parts;
}

int64_t TiltedSums::count_open(int64_t begin, int64_t end) const {
  const int parts = block_.out.parts;
  return (end - begin) * parts -
         std::count(block_.verdicts + begin * parts, block_.verdicts + end * parts, Verdict::proved);
}

// A tilted hull is concave too, so beyond a corner that is too small every point is. The part is a range of indices.
TiltedSums::Part TiltedSums::leading_part(const Hull& hull, Tilt tilt) const {
  const auto tilted_top = [&](const Corner& corner) { return tilt.whole(corner.index, corner.top); };
  int64_t top = kNoExponent;
  for (const Corner& corner : hull) top = std::max(top, tilted_top(corner));
  const auto counts = [&](const Corner& corner) { return tilted_top(corner) > top - cut_.tap_bits; };
  const auto first = std::find_if(hull.begin(), hull.end(), counts);
  const auto after = std::find_if(hull.rbegin(), hull.rend(), counts).base();
  return {first == hull.begin() ? first->index : first[-1].index + 1,
          after == hull.end() ? hull.back().index + 1 : after->index, top + 1};
}

// A piece with few open outputs is left to single sums.
void TiltedSums::add_piece(const Edge& edge, int64_t begin, int64_t end) {
  const Tilt tilt = {std::llround(std::ldexp(-edge.slope(), shift_)), shift_};
  const Part mirrored = leading_part(tap_hull_, tilt);
  Piece piece = {tilt,
                 begin,
                 end,
                 count_open(begin, end),
                 leading_part(entry_hull_, tilt),
                 {1 - mirrored.end, 1 - mirrored.begin, mirrored.exponent}};
  const int64_t window_start = begin + piece.taps.begin - block_.lead;
  piece.entries.begin = std::max(piece.entries.begin, window_start);
  piece.entries.end = std::min(piece.entries.end, window_start + piece.window());
  const int64_t entries = piece.entries.end - piece.entries.begin;
  const int64_t taps = piece.taps.end - piece.taps.begin;
  if (entries <= 0) return;
  piece.lead = piece.entries.begin - window_start;
  piece.least_length = std::max({piece.window() - piece.lead, piece.lead + entries, taps, end - begin});
  piece.cost = 1.5 * CutConvolution::cost(piece.least_length, cut_.primes(), block_.out.parts) +
               3.0 * limbs_ * static_cast<double>(entries + taps + end - begin) + 20000 * cut_.primes();
  const double term_cost = block_.out.format->bytes <= sizeof(double) ? 0.15 : 20;
  const double single_cost = term_cost * static_cast<double>(std::min(entries, taps) * block_.out.parts);
  if (piece.cost < single_cost * static_cast<double>(piece.open)) pieces_.push_back(piece);
}

double TiltedSums::cost() const {
  double total = pieces_.empty() ? kNoOffer.cost : 0;
  for (const Piece& piece : pieces_) total += piece.cost;
  return total;
}

// A point outside the part is below half a step of the integers in each of its reals, so taking it for zero is within
// the step that is added to the error. Loading errs by less than 2 units at any exponent.
CutOperand TiltedSums::tilted(const DenseInput& array, const Part& part, Tilt tilt,
                              const TiltFractions& fractions) const {
  const auto load = [=, &fractions](const Wide& out, int64_t first, int64_t count, Arena& arena) {
    first += part.begin;
    tilt.for_each_run(first, count, [&](int64_t offset, int64_t length, int64_t whole) {
      load_wide(array.slice(first + offset, length), part.exponent - whole, out + offset);
    });
    fractions.multiply(tilt, first, out, array.parts, count, arena);
  };
  const double step = power_of_two(int64_t{kLimbBits} * limbs_ - cut_.tap_bits);
  return {part.end - part.begin, part.exponent, cut_.tap_bits, limbs_, false, step + 2 + fractions.error(), load};
}

// A tilt may fail on an output that is proved already, so the test writes to a tile of its own.
void TiltedSums::round(const Enclosure& sums, Tilt tilt, int64_t first, int64_t count, Workspace& workspace) const {
  const Format& format = *block_.out.format;
  const int parts = block_.out.parts;
  const Arena::Scope scope(workspace.arena);
  auto* verdicts = workspace.arena.take<Verdict>(kOutputTile * parts);
  const DenseOutput tile = {
      &format, workspace.arena.take<std::byte>(kOutputTile * parts * static_cast<int64_t>(format.bytes)), count, parts};
  tilt.for_each_run(first - block_.lead, count, [&](int64_t offset, int64_t length, int64_t whole) {
    round_enclosure({sums.values + offset, sums.exponent + whole, sums.magnitude, sums.error}, nullptr,
                    tile.slice(offset, length), verdicts + offset * parts, workspace);
  });
  for (int64_t real = 0; real < tile.reals(); ++real) {
    if (verdicts[real] != Verdict::proved) continue;
    std::memcpy(block_.out.real(first * parts + real), tile.real(real), format.bytes);
    block_.verdicts[first * parts + real] = Verdict::proved;
  }
}

void TiltedSums::run_piece(const Piece& piece, const TiltFractions& fractions, CutConvolution& convolution,
                           Workspace& workspace) const {
  const auto untilt = [&](const Enclosure& sums, int64_t first, int64_t count, Workspace& worker) {
    first += piece.begin;
    fractions.multiply(-piece.tilt, first - block_.lead, sums.values, block_.out.parts, count, worker.arena);
    round({sums.values, sums.exponent, sums.magnitude, sums.error + fractions.error()}, -piece.tilt, first, count,
          worker);
  };
  convolution.set_taps(tilted(taps_.flat, piece.taps, -piece.tilt, fractions), taps_.points, piece.window(), workspace);
  convolution.run(tilted(block_.entries, piece.entries, piece.tilt, fractions), cut_, piece.lead,
                  piece.end - piece.begin, limbs_, std::cref(untilt), workspace);
}

// Outputs that lie far below the hull, or that cancel, are out of reach of any tilt. So it stops once most have failed.
void TiltedSums::run(Workspace& workspace) const {
  const TiltFractions fractions(shift_, limbs_);
  std::optional<CutConvolution> convolution;
  int primes = cut_.primes();
  int failures = 0;
  for (const Piece& piece : pieces_) {
    const int64_t least = piece.least_length;
    if (!convolution || convolution->length() < least || convolution->length() > 2 * least) {
      convolution.reset();
      const int64_t length = ntt_length(least + least / 8);
      require_memory(
          static_cast<double>(workspace.bytes()) + ResidueCorrelation::bytes_needed(length, primes, block_.out.parts),
          length);
      while (!convolution.emplace(length, primes, block_.out.parts).holds(cut_)) {
        primes = CutConvolution::more_primes(primes);
      }
    }
    run_piece(piece, fractions, *convolution, workspace);
    failures += 2 * count_open(piece.begin, piece.end) > piece.open ? 1 : -1;
    if (failures > 1) return;
  }
}

}  // namespace ozfft
