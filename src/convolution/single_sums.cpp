#include "convolution/single_sums.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <limits>

#include "convolution/exact_sum.h"
#include "rounding/attempt.h"
#include "support/contract.h"

namespace ozfft {
namespace {

// A chunk's bound may exceed the largest term of the sum by this many bits. Beyond that its own terms are looked at.
constexpr int kLooseBits = 8;

// The terms that are left out come to at most this many bits below the last place of the largest.
constexpr int kGuardBits = 20;

// The open outputs from which the cost of all is estimated.
constexpr int64_t kSamples = 24;

// What the sums of one block share.
struct Operands {
  const Block& block;
  const Taps& taps;
  const TapChunks& chunks;
  const EntryMagnitudes& magnitudes;
};

// One thread's sums.
class Summer {
 public:
  Summer(const Operands& operands, Workspace& workspace)
      : block_(operands.block),
        taps_(operands.taps),
        chunks_(operands.chunks),
        entries_(operands.magnitudes),
        format_(*block_.out.format),
        workspace_(workspace),
        live_(workspace.arena.take<int64_t>(chunks_.count())),
        bounds_(workspace.arena.take<int32_t>(chunks_.count())),
        chosen_(workspace.arena.take<int64_t>(chunks_.count())),
        exact_(format_, workspace.arena) {}

  // Proves one real output, and returns what that cost.
  double settle(int64_t real);

 private:
  void find_live_chunks();
  int32_t bound_chunks();
  void choose(int64_t floor);
  bool sum_in_vectors(int64_t top, int64_t floor);
  bool sum_in_integers(int64_t floor);
  bool proves(const Enclosure& sum);
  [[nodiscard]] int64_t first_tap(int64_t chunk) const { return (part_ * chunks_.count() + chunk) * kChunk; }

  const Block& block_;
  const Taps& taps_;
  const TapChunks& chunks_;
  const EntryMagnitudes& entries_;
  const Format& format_;
  Workspace& workspace_;
  int64_t* live_;    // the chunks that may meet more than zeros, in a sum that starts up to a chunk after live_from_
  int32_t* bounds_;  // for each of those: its terms are below 2^bound
  int64_t* chosen_;
  ExactSum exact_;
  int64_t live_count_ = 0;
  int64_t live_from_ = std::numeric_limits<int64_t>::max();

  // The sum at hand.
  int64_t real_ = 0;
  int part_ = 0;
  int64_t start_ = 0;  // the real of the entries that the first tap meets
  int64_t chosen_count_ = 0;
  int64_t missing_ = 0;  // bounds how many terms that are not zero were left out
  double cost_ = 0;
};

// Two sums a chunk apart meet every entry that those between them do, so one search serves them all.
void Summer::find_live_chunks() {
  const std::vector<int64_t>& offsets = chunks_.offsets;
  const auto begin = std::upper_bound(offsets.begin(), offsets.end(), entries_.begin - int64_t{2} * kChunk - start_);
  const auto end = std::lower_bound(begin, offsets.end(), entries_.end - start_);
  int64_t count = 0;
  for (auto offset = begin; offset < end; ++offset) {
    const int32_t* tops = entries_.chunk_tops + (start_ + *offset);
    live_[count] = offset - offsets.begin();
    count += std::max(tops[0], tops[kChunk]) != kTopOfZero ? 1 : 0;
  }
  live_count_ = count;
  live_from_ = start_;
  cost_ += 0.1 * static_cast<double>(end - begin);
}

// Returns the greatest bound. Where entries rise as taps fall, the two tops of a chunk belong to different terms, so
// the chunks that seem to stand out are bounded term by term.
int32_t Summer::bound_chunks() {
  int64_t best = 0;
  int32_t greatest = 2 * kTopOfZero;
  for (int64_t i = 0; i < live_count_; ++i) {
    const int32_t bound = chunks_.chunk_tops[live_[i]] + entries_.chunk_tops[start_ + chunks_.offsets[live_[i]]];
    bounds_[i] = bound;
    best = bound > greatest ? i : best;
    greatest = std::max(greatest, bound);
  }
  cost_ += 2 * static_cast<double>(live_count_);
  if (is_zero_product(greatest)) return greatest;

  const auto tighten = [&](int64_t i) {
    cost_ += 5;
    return bounds_[i] = kernels<SumKernels>().greatest_sum(&chunks_.tops[first_tap(live_[i])],
                                                           entries_.tops + (start_ + chunks_.offsets[live_[i]]));
  };
  int32_t largest = greatest = tighten(best);
  for (int64_t i = 0; i < live_count_; ++i) {
    if (bounds_[i] > largest + kLooseBits && !is_zero_product(bounds_[i])) largest = std::max(largest, tighten(i));
    greatest = std::max(greatest, bounds_[i]);
  }
  return greatest;
}

// Chooses the chunks that may have a term of 2^floor or more.
void Summer::choose(int64_t floor) {
  int64_t count = 0;
  int64_t nonzero = 0;
  for (int64_t i = 0; i < live_count_; ++i) {
    chosen_[count] = live_[i];
    count += bounds_[i] > floor ? 1 : 0;
    nonzero += is_zero_product(bounds_[i]) ? 0 : 1;
  }
  chosen_count_ = count;
  missing_ = kChunk * (nonzero - count);
}

bool Summer::proves(const Enclosure& sum) {
  cost_ += 60;
  const DenseOutput out = {&format_, block_.out.real(real_), 1, 1};
  return round_enclosure(sum, nullptr, out, block_.verdicts + real_, workspace_).open == 0;
}

// Each chosen term is below 2^top, so all are below half of 2^exponent. A product that underflows loses 2^-1075, which
// is 2^-77 of a unit at most.
bool Summer::sum_in_vectors(int64_t top, int64_t floor) {
  const int64_t products = chosen_count_ * kChunk;
  const int64_t exponent = top + ceil_log2(products) + 1;
  const int64_t scaled = exponent + 2 * kScaledTop - block_.integers.top - taps_.integers.top;
  if (chunks_.values.empty() || entries_.values == nullptr || scaled < -900) return false;
  cost_ += 3.5 * static_cast<double>(chosen_count_);
  std::array<double, 2> limbs{};
  kernels<SumKernels>().sum_chunks({&chunks_.values[first_tap(0)],
                                    entries_.values,
                                    start_,
                                    chunks_.offsets.data(),
                                    {chosen_, static_cast<size_t>(chosen_count_)}},
                                   power_of_two(scaled), limbs.data());
  const double left_out = static_cast<double>(missing_) * power_of_two(floor - exponent + int64_t{2} * kLimbBits);
  return proves({{limbs.data(), 1, 0, 2}, exponent, kLargestMagnitude, chunk_sum_error(products) + left_out});
}

bool Summer::sum_in_integers(int64_t floor) {
  const bool real_of_complex = block_.out.parts == 2 && part_ == 0;
  int64_t missing = missing_;
  for (const int64_t chunk : std::span(chosen_, static_cast<size_t>(chosen_count_))) {
    const int64_t offset = chunks_.offsets[chunk];
    cost_ += kChunk;
    for (int i = 0; i < kChunk; ++i) {
      const int32_t top = chunks_.tops[first_tap(chunk) + i] + entries_.tops[start_ + offset + i];
      if (top <= floor) {
        missing += is_zero_product(top) ? 0 : 1;
        continue;
      }
      cost_ += 1.5 * static_cast<double>(format_.bytes) + 3;
      exact_.add_product(taps_.flat.real(offset + (i ^ part_)), block_.entries.real(start_ + offset + i),
                         real_of_complex && i % 2 == 1);
    }
  }
  return proves(exact_.take(missing, floor));
}

double Summer::settle(int64_t real) {
  real_ = real;
  part_ = static_cast<int>(real % block_.out.parts);
  start_ = real - part_ - block_.lead * block_.out.parts;
  cost_ = 5;
  if (start_ < live_from_ || start_ - kChunk > live_from_) find_live_chunks();
  const int32_t top = bound_chunks();
  if (is_zero_product(top)) {
    format_.store_zero(block_.out.real(real));
    block_.verdicts[real] = Verdict::proved;
    return cost_;
  }

  // A sum below 2^bound that underflows altogether is often proved without its terms.
  const int64_t count_bits = ceil_log2(live_count_ * kChunk);
  if (const int64_t bound = top + count_bits; bound < format_.min_exponent - 4) {
    if (proves(exact_.take(1, bound))) return cost_;
  }
  const int64_t floor = top - kLooseBits - format_.precision - kGuardBits - count_bits;
  choose(floor);
  if (sum_in_vectors(top, floor) || sum_in_integers(floor)) return cost_;
  choose(kTopOfZero / 2);
  const bool proved = sum_in_integers(kTopOfZero / 2);
  OZFFT_NEEDS(proved);
  return cost_;
}

// The same block without the outputs before its first open one and after its last, or the entries that only they need.
Block open_part(const Block& block, int64_t taps) {
  const int parts = block.out.parts;
  int64_t first = 0;
  int64_t last = block.out.reals() - 1;
  while (first < last && block.verdicts[first] == Verdict::proved) ++first;
  while (first < last && block.verdicts[last] == Verdict::proved) --last;
  const int64_t begin = first / parts;
  const int64_t end = last / parts + 1;
  const int64_t first_entry = std::clamp<int64_t>(begin - block.lead, 0, block.entries.points);
  const int64_t end_entry = std::clamp(end + taps - 1 - block.lead, first_entry, block.entries.points);
  return {block.entries.slice(first_entry, end_entry - first_entry), block.integers, block.lead + first_entry - begin,
          block.out.slice(begin, end - begin), block.verdicts + begin * parts};
}

// Proves a few open outputs, evenly spread, and returns what all would cost. It stops once that is over the budget.
double estimate_cost(const Operands& operands, int64_t open, double budget, Workspace& workspace) {
  const Arena::Scope scope(workspace.arena);
  Summer summer(operands, workspace);
  const int64_t step = divide_up(open, kSamples) | 1;  // odd, to meet both parts
  double estimate = 0;
  for (int64_t real = 0, wait = step / 2; real < operands.block.out.reals() && estimate <= budget; ++real) {
    if (operands.block.verdicts[real] == Verdict::proved || wait-- > 0) continue;
    estimate += static_cast<double>(step) * summer.settle(real);
    wait = step - 1;
  }
  return estimate;
}

}  // namespace

// The samples may miss the dear outputs, so the work also stops once it has cost twice the budget.
bool SingleSums::settle(const Block& whole, double budget, Workspace& workspace) const {
  const Block block = open_part(whole, taps_.flat.points);
  const int64_t reals = block.out.reals();
  const int64_t open = reals - std::count(block.verdicts, block.verdicts + reals, Verdict::proved);
  if (open == 0) return true;
  budget -= 6 * static_cast<double>(block.entries.reals());
  if (5 * static_cast<double>(open) > budget) return false;

  const TapChunks& chunks = chunks_.get(0, [&] { return std::make_shared<TapChunks>(taps_); });
  const Arena::Scope scope(workspace.arena);
  const EntryMagnitudes magnitudes(block.entries, block.integers, geometry_.most_entries() * block.out.parts,
                                   workspace);
  const Operands operands = {block, taps_, chunks, magnitudes};
  const double estimate = estimate_cost(operands, open, budget, workspace);
  if (estimate > budget) return false;
  if (open <= kSamples) return true;

  std::atomic<double> left = 2 * budget;
  const auto settle_range = [&](int64_t begin, int64_t end, Workspace& worker) {
    const Arena::Scope worker_scope(worker.arena);
    Summer summer(operands, worker);
    for (; begin < end && left >= 0; begin += kChunk) {
      double cost = 0;
      for (int64_t real = begin; real < std::min(begin + kChunk, end); ++real) {
        if (block.verdicts[real] != Verdict::proved) cost += summer.settle(real);
      }
      if (cost > 0) left -= cost;
    }
  };
  workspace.parallel_tiles(reals, kChunk, estimate / static_cast<double>(reals), settle_range);
  return left >= 0;
}

}  // namespace ozfft
