// The working precisions that a transform tries, and how it moves between them. No choice here can change a result.
#pragma once

#include <atomic>
#include <compare>
#include <cstdint>
#include <optional>

#include "problem/shape.h"
#include "rounding/attempt.h"

namespace ozfft {

// The limit on working precision.
inline constexpr int64_t kMostBits = 49152;

// An attempt whose error is about 2^-bits of the sum of the input's absolute values.
struct Rung {
  bool shortcut;
  int64_t bits;

  [[nodiscard]] int limbs() const;
  auto operator<=>(const Rung&) const = default;  // NOLINT(modernize-use-nullptr): it sees the 0 in `<=> 0`
};

class Ladder {
 public:
  Ladder(const Shape& shape, bool shortcut) : shape_(shape), shortcut_(shortcut) {}

  [[nodiscard]] Rung first(const Format& format) const;

  // What the last input needed, if that was more than the shortcut or the engine's first rung can give.
  [[nodiscard]] std::optional<Rung> remembered(const Format& format) const;

  // What to try after an attempt left outputs open, and was `short_of_exact` bits from being able to prove zeros.
  // Throws Error(precision_limit) if there is nothing. The input's bits reach from 2^top down to 2^quantum.
  [[nodiscard]] Rung next(Rung failed, const Attempt& attempt, int64_t short_of_exact, int64_t top,
                          int64_t quantum) const;

  // Notes the rung that the next input will probably need, from one that just succeeded with `spare_exact_bits` more
  // than its exact values took. Signals that follow each other tend to be alike.
  void remember(Rung rung, const Attempt& attempt, int64_t spare_exact_bits, int64_t failed_bits) const;

 private:
  [[nodiscard]] int64_t base_bits(const Format& format) const;
  [[nodiscard]] Rung engine_rung(const Format& format, int64_t steps) const;

  const Shape& shape_;
  bool shortcut_;
  mutable std::atomic<int64_t> remembered_steps_ = 0;
};

}  // namespace ozfft
