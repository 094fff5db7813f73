#include "rounding/ladder.h"

#include <algorithm>
#include <cmath>

#include "support/contract.h"
#include "support/error.h"
#include "support/integers.h"
#include "wide/wide_arithmetic.h"

namespace ozfft {
namespace {

// What one more prime brings.
constexpr int64_t kStepBits = 24;

// The shortcut's rungs, by limbs. Each costs less than half of the next, so it is tried for an input that should need
// a few bits more, even where about one transform in three then has to start again.
struct ShortcutRung {
  int64_t bits;
  int64_t gamble;
};
constexpr std::array<ShortcutRung, 4> kShortcutRungs = {{{47, 4}, {96, 2}, {141, 5}, {190, 5}}};

// A remembered rung of the engine is taken on trust up to this many times the first precision.
constexpr int64_t kTrustedRatio = 4;

// An output of random input is about 1 / sqrt(n) of the sum of the absolute values, and it is left open with about 32
// times the probability that its error suggests, because some outputs are small. So these bits leave about one output
// of a transform open, for a direct sum. A short transform, which would start again instead, gets four bits more.
int64_t bits_for_noise(const Shape& shape, int64_t precision) {
  const int64_t points = shape.input.points;
  return precision + ceil_log2(shape.output.reals()) + ceil_log2(points) / 2 + (points < 1 << 15 ? 10 : 6);
}

}  // namespace

int Rung::limbs() const {
  const auto least = static_cast<int>(divide_up(bits + 2, kLimbBits));
  return least <= 2 || bits + std::ilogb(product_error(least)) + 4 <= int64_t{kLimbBits} * least ? least : least + 1;
}

// The engine's steps keep three significant bits, so that a plan builds few sets of tables. One of them is moved up to
// twice the format's precision, which is what a smooth input needs. Where the engine has some of the axes, it sets the
// precision, and the shortcut takes the others for as long as it has the limbs.
Ladder::Ladder(const Shape& shape, int64_t precision, ShortcutAxes shortcut)
    : precision_(precision), reals_(shape.output.reals()), base_bits_(bits_for_noise(shape, precision)) {
  if (base_bits_ > kMostBits) return;
  const auto append = [&](Rung rung) {
    OZFFT_NEEDS(size_ < rungs_.size());
    if (size_ == 0 || rung.bits > rungs_[size_ - 1].bits) rungs_[size_++] = rung;
  };
  for (int limbs = 1; shortcut == ShortcutAxes::all && limbs <= kMostShortcutLimbs; ++limbs) {
    const auto [bits, gamble] = kShortcutRungs.at(static_cast<size_t>(limbs - 1));
    if (base_bits_ <= bits + gamble) append({true, bits});
  }
  for (int64_t steps = 0; size_ == 0 || rungs_[size_ - 1].bits < kMostBits;
       steps += int64_t{1} << std::max(0, ceil_log2(steps + 1) - 3)) {
    const int64_t extra = steps > 0 && steps == precision / kStepBits ? precision : kStepBits * steps;
    Rung rung = {false, std::min(kMostBits, base_bits_ + extra)};
    rung.shortcut = shortcut == ShortcutAxes::some && rung.limbs() <= kMostShortcutLimbs;
    append(rung);
  }
}

Rung Ladder::operator[](size_t index) const {
  if (index < size_) return rungs_[index];
  throw Error(Status::precision_limit,
              "precision limit: an output cannot be proved within the limit of %lld bits of working precision",
              static_cast<long long>(kMostBits));
}

size_t Ladder::reaching(int64_t bits) const {
  size_t index = 0;
  while (index + 1 < size_ && rungs_[index].bits < bits) ++index;
  return index;
}

bool Ladder::is_worth_a_guess(size_t index) const {
  if (index == 0 || index >= size_) return index == 0;
  return rungs_[0].shortcut ? rungs_[index].shortcut : rungs_[index].bits <= kTrustedRatio * base_bits_;
}

int64_t Ladder::stragglers(size_t index) const { return index + 1 < size_ && rungs_[index + 1].shortcut ? 6 : 12; }

// A few open outputs were unlucky, and need a little more. Many mean cancellation, most often down to the rounding
// errors of the input itself, so they need the format's precision again, which for a double is one more limb of the
// shortcut. From there on the engine's steps double.
size_t Ladder::after_failure(size_t index, OpenCounts counts, int64_t short_of_exact) const {
  if (index + 1 >= size_) return size_;
  const int64_t bits = rungs_[index].bits;
  const bool cancels = counts.near_zero > 0 || 8 * counts.open > reals_;
  const bool by_limbs = rungs_[index + 1].shortcut && rungs_[index + 1].bits - bits > kStepBits;
  int64_t gain = by_limbs ? (cancels ? precision_ - 8 : 0) : std::max(bits - base_bits_, cancels ? precision_ : 0);
  if (counts.near_zero == counts.open && short_of_exact > 0) gain = std::min(gain, short_of_exact + 2);
  return std::max(index + 1, reaching(bits + gain));
}

// The smallest of 32 outputs is about 1/32 of a typical one, which makes up for the factor of 32 in bits_for_noise.
int64_t Ladder::spare_bits(int64_t top, int64_t error) const {
  return top - (error + precision_ + ceil_log2(reals_) + 4);
}

}  // namespace ozfft
