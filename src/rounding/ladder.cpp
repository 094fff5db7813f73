#include "rounding/ladder.h"

#include <algorithm>
#include <cmath>

#include "support/error.h"
#include "support/integers.h"
#include "wide/wide_arithmetic.h"

namespace ozfft {
namespace {

// What one more prime brings.
constexpr int64_t kStepBits = 24;

// What the shortcut reaches in plain doubles and in double-doubles.
constexpr int64_t kPlainBits = 47;
constexpr int64_t kDoubleDoubleBits = 96;

// Plain doubles cost half as much, so they are tried even where about one transform in three has to start again.
constexpr int64_t kPlainGamble = 4;

// A remembered rung of more than this many times the first is not taken on trust: the first costs little beside it.
constexpr int64_t kTrustedRatio = 4;

// An input whose span and first precision together pass the limit is given up at this precision, or at twice its first.
constexpr int64_t kHopelessBits = 2048;

[[noreturn]] void throw_precision_limit() {
  throw Error(Status::precision_limit,
              "precision limit: an output cannot be proved within the limit of %lld bits of working precision",
              static_cast<long long>(kMostBits));
}

}  // namespace

int Rung::limbs() const {
  const auto least = static_cast<int>(divide_up(bits + 2, kLimbBits));
  return least <= 2 || bits + std::ilogb(product_error(least)) + 4 <= int64_t{kLimbBits} * least ? least : least + 1;
}

// An output of random input is about 1 / sqrt(n) of the sum of the absolute values, and it is left open with about 32
// times the probability that its error suggests, because some outputs are small. So these bits leave about one output
// of a transform open, for a direct sum. A short transform, which would start again instead, gets four bits more.
int64_t Ladder::base_bits(const Format& format) const {
  const int64_t points = shape_.input.points;
  return format.precision + ceil_log2(shape_.output.reals()) + ceil_log2(points) / 2 + (points < 1 << 15 ? 10 : 6);
}

// Steps keep three significant bits, so that a plan builds few sets of tables.
Rung Ladder::engine_rung(const Format& format, int64_t steps) const {
  const int64_t grain = int64_t{1} << std::max(0, ceil_log2(steps + 1) - 3);
  return {false, std::min(kMostBits, base_bits(format) + kStepBits * round_up(steps, grain))};
}

Rung Ladder::first(const Format& format) const {
  const int64_t bits = base_bits(format);
  if (bits > kMostBits) throw_precision_limit();
  if (shortcut_ && bits <= kDoubleDoubleBits + 2)
    return {true, bits <= kPlainBits + kPlainGamble ? kPlainBits : kDoubleDoubleBits};
  const Rung last = engine_rung(format, remembered_steps_.load(std::memory_order_relaxed));
  return last.bits <= kTrustedRatio * bits ? last : engine_rung(format, 0);
}

std::optional<Rung> Ladder::remembered(const Format& format) const {
  const Rung rung = engine_rung(format, remembered_steps_.load(std::memory_order_relaxed));
  return rung.bits > std::max(base_bits(format), kDoubleDoubleBits) ? std::optional(rung) : std::nullopt;
}

// A few open outputs were unlucky, and need a little more. Many mean cancellation, most often down to the rounding
// errors of the input itself, so they need the format's precision again. After that the steps double.
Rung Ladder::next(Rung failed, const Attempt& attempt, int64_t short_of_exact, int64_t top, int64_t quantum) const {
  const Format& format = *attempt.out.format;
  if (failed.shortcut && failed.bits == kPlainBits) return {true, kDoubleDoubleBits};
  const int64_t base = base_bits(format);
  const bool hopeless = quantum < top - (kMostBits - base) && failed.bits >= std::max(kHopelessBits, 2 * base);
  if (failed.bits >= kMostBits || hopeless) throw_precision_limit();

  if (const std::optional<Rung> known = remembered(format); known && (failed.shortcut || failed.bits == base))
    return *known;

  const int64_t steps = std::max<int64_t>(0, (failed.bits - base) / kStepBits);
  const bool cancels = attempt.counts.near_zero > 0 || 8 * attempt.counts.open > attempt.out.reals();
  int64_t gain = std::max(steps, cancels ? divide_up(format.precision, kStepBits) : 1);
  if (attempt.counts.near_zero == attempt.counts.open && short_of_exact > 0) {
    gain = std::min(gain, divide_up(short_of_exact + 2, kStepBits));
  }
  return engine_rung(format, steps + gain);
}

// The smallest of 32 outputs is about 1/32 of a typical one, which makes up for the factor of 32 in base_bits.
void Ladder::remember(Rung rung, const Attempt& attempt, int64_t spare_exact_bits, int64_t failed_bits) const {
  const Format& format = *attempt.out.format;
  const int64_t base = base_bits(format);
  if (rung.shortcut || rung.bits == base) {
    // The threads of a batch share this word, so it is written only when it changes.
    if (remembered_steps_.load(std::memory_order_relaxed) != 0) remembered_steps_.store(0, std::memory_order_relaxed);
    return;
  }
  const int64_t reals = attempt.out.reals();
  const int64_t needed = error_exponent(attempt.enclosure) + format.precision + ceil_log2(reals) + 4;
  int64_t spare = std::min(spare_exact_bits, kMostBits);
  for (int64_t real = 0; real < reals; real += reals / 32 | 1) {
    Terms output;
    if (format.decode(attempt.out.real(real), output) && output.count > 0)
      spare = std::min(spare, output.terms[0].top() - needed);
  }
  const int64_t steps = (rung.bits - base) / kStepBits - std::max<int64_t>(0, spare) / kStepBits;
  const int64_t above_failure = failed_bits >= base ? (failed_bits - base) / kStepBits + 1 : 0;
  remembered_steps_.store(std::max(steps, above_failure), std::memory_order_relaxed);
}

}  // namespace ozfft
