// The one loop of the library: transform, round what can be proved, and raise the precision for the rest.
#pragma once

#include <atomic>
#include <cstdint>
#include <optional>

#include "rounding/attempt.h"
#include "rounding/ladder.h"

namespace ozfft {

// The steps that prove the outputs of one finite input that is not all zero, wherever its numbers lie. Every figure is
// that of the whole transform, so processes that share one take the same path.
class Proof {
 public:
  virtual ~Proof() = default;

  // Encloses the outputs and applies the rounding test. What it takes from the arena stays until the next rung.
  virtual void attempt(Rung rung) = 0;

  // Of the last attempt. The loop looks at its exponent, limbs and error, and not at its values.
  [[nodiscard]] virtual const Enclosure& enclosure() const = 0;

  // The outputs that are still open.
  [[nodiscard]] virtual OpenCounts counts() const = 0;

  // As quantum_exponent.
  [[nodiscard]] virtual int64_t quantum() = 0;

  // Each stores the open outputs that it can prove, as exact_values.h, symmetry.h and direct_sums.h say.
  virtual void settle_exact_values(int64_t patience) = 0;
  virtual void settle_symmetric_zeros() = 0;
  virtual void settle_by_direct_sums(int64_t bits) = 0;

  // As smallest_sampled_top, once nothing is open.
  [[nodiscard]] virtual std::optional<int64_t> smallest_sampled_top() = 0;

  // Hands over the outputs, which may overwrite the input.
  virtual void commit() = 0;
};

// Climbs from the rung `first` until every output is proved and committed, or throws. After a failure it goes at least
// to the rung `hint`. Returns the rung that an input like this one will probably need.
size_t climb(Proof& proof, const Shape& shape, const Ladder& ladder, size_t first, size_t hint, Arena& arena);

// The lowest rung, from `lowest` on, that would probably have done as well as the one that has just succeeded, with
// `spare_exact_bits` more than its exact values took.
size_t rung_needed(Proof& proof, const Ladder& ladder, size_t lowest, size_t index, int64_t spare_exact_bits);

// The least exponent that bounds one of about 32 outputs, zeros apart.
std::optional<int64_t> smallest_sampled_top(const DenseOutput& outputs);

// The precision that a plan's last input needed. Signals that follow each other tend to be alike.
class LastRung {
 public:
  [[nodiscard]] size_t on(const Ladder& ladder) const {
    const int64_t extra = extra_bits_.load(std::memory_order_relaxed);
    return extra == 0 ? 0 : ladder.reaching(ladder[0].bits + extra);
  }

  // The threads of a batch share the word, so it is written only when it changes.
  void set(const Ladder& ladder, size_t index) const {
    const int64_t extra = ladder.rungs()[index].bits - ladder.rungs()[0].bits;
    if (extra_bits_.load(std::memory_order_relaxed) != extra) extra_bits_.store(extra, std::memory_order_relaxed);
  }

 private:
  mutable std::atomic<int64_t> extra_bits_ = 0;  // above the first rung, which for MPFR moves with the precision
};

}  // namespace ozfft
