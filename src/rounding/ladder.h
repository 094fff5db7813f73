// The methods and precisions that a transform tries, cheapest first. No choice here can change a result or a status.
#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <span>

#include "formats/native.h"
#include "problem/shape.h"
#include "shortcut/shortcut.h"

namespace ozfft {

// The limit on working precision.
inline constexpr int64_t kMostBits = 49152;

enum class LineMethod { bluestein, shortcut };

// An attempt whose error is about 2^-bits of the sum of the input's absolute values.
struct Rung {
  bool shortcut;  // on the axes that have one
  int64_t bits;

  [[nodiscard]] int limbs() const;

  // For an axis whose DFT has this length.
  [[nodiscard]] LineMethod method(int64_t length) const {
    return shortcut && has_shortcut(length) ? LineMethod::shortcut : LineMethod::bluestein;
  }

  auto operator<=>(const Rung&) const = default;  // NOLINT(modernize-use-nullptr): it sees the 0 in `<=> 0`
};

// The axes of a transform that may take the shortcut.
enum class ShortcutAxes { none, some, all };

class Ladder {
 public:
  // For outputs of `precision` bits. It has no rungs if they alone pass the limit.
  Ladder(const Shape& shape, int64_t precision, ShortcutAxes shortcut);

  // By rising precision. The last has kMostBits, and every input that is given up has failed there.
  [[nodiscard]] std::span<const Rung> rungs() const { return {rungs_.data(), size_}; }

  // Throws Error(precision_limit) beyond the last.
  [[nodiscard]] Rung operator[](size_t index) const;

  // The first rung with at least these bits, or else the last.
  [[nodiscard]] size_t reaching(int64_t bits) const;

  // Whether to start from this rung just because the last input needed it. Above such rungs the first costs little.
  [[nodiscard]] bool is_worth_a_guess(size_t index) const;

  // How many open outputs are better summed one by one than left to the next rung.
  [[nodiscard]] int64_t stragglers(size_t index) const;

  // What to try after a rung left outputs open, and was `short_of_exact` bits from being able to prove zeros.
  [[nodiscard]] size_t after_failure(size_t index, OpenCounts counts, int64_t short_of_exact) const;

  // The bits by which an output below 2^top stands above what it takes to round nearly all such outputs, when their
  // errors are below 2^error.
  [[nodiscard]] int64_t spare_bits(int64_t top, int64_t error) const;

  [[nodiscard]] int64_t precision() const { return precision_; }

 private:
  int64_t precision_;
  int64_t reals_;
  int64_t base_bits_;
  std::array<Rung, 48> rungs_;
  size_t size_ = 0;
};

}  // namespace ozfft
