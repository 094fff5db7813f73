// Exact binary numbers, one at a time: what a format's bits mean, and how they are rounded.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <limits>

#include "support/contract.h"
#include "wide/wide.h"

namespace ozfft {

// The exponent of zero, and of an error that is zero.
inline constexpr int64_t kNoExponent = std::numeric_limits<int64_t>::min();

// A view of +-words * 2^exponent, least significant word first. The last word is not 0, so zero has none.
struct Bits {
  const uint64_t* words;
  int64_t size;
  int64_t exponent;
  bool negative;

  // The absolute value is below 2^top and at least half that.
  [[nodiscard]] int64_t top() const {
    return size == 0 ? kNoExponent : exponent + 64 * size - std::countl_zero(words[size - 1]);
  }

  // The value is an odd multiple of 2^lowest. Needs a value that is not zero.
  [[nodiscard]] int64_t lowest() const {
    OZFFT_AUDIT(size > 0);
    int64_t word = 0;
    while (words[word] == 0) ++word;
    return exponent + 64 * word + std::countr_zero(words[word]);
  }

  // The 64 bits of the absolute value from 2^position upward.
  [[nodiscard]] uint64_t at(int64_t position) const {
    const int64_t offset = position - exponent;
    const auto word = [this](int64_t i) {
      return static_cast<uint64_t>(i) < static_cast<uint64_t>(size) ? words[i] : 0;
    };
    const int shift = static_cast<int>(offset & 63);
    return word(offset >> 6) >> shift | word((offset >> 6) + 1) << 1 << (63 - shift);
  }
};

// Adds number * 2^-exponent to the limbs of one real wide number, within half a unit, by at most 1/2 in each lower
// limb. Needs a result of at most 1.
void add_to_limbs(const Bits& number, int64_t exponent, const Wide& limbs);
inline constexpr double kBitsToLimbsError = 0.5;

// Which neighbour stands for a number that a format does not hold. The values are those of the planner flags' field.
enum class Direction { nearest, down, up, toward_zero };

// Whether the direction lowers the absolute value of every number of this sign. Then nothing overflows to infinity.
constexpr bool truncates(Direction direction, bool negative) {
  return direction == Direction::toward_zero || direction == (negative ? Direction::up : Direction::down);
}

// Where to cut a number, and whether its absolute value then goes up by 2^cut.
struct Rounding {
  bool proved;
  bool up;
  int64_t cut;
};

// Rounds at 2^cut, with ties to even. It is proved if every number closer than 2^error_exponent has that result, also
// one in the next binade down, where the cut is a place lower.
Rounding round_at(const Bits& number, int64_t cut, int64_t error_exponent, Direction direction = Direction::nearest);

// The most limbs that a wide number may have.
inline constexpr int kMostLimbs = 2048;

// A number that owns its words, and never allocates.
class Dyadic {
 public:
  // One real wide number times 2^exponent. A last limb that is no multiple of 1/B is rounded, by at most half a unit.
  Dyadic(const Wide& limbs, int64_t exponent);
  explicit Dyadic(const Bits& bits);
  Dyadic(const Dyadic&) = delete;
  Dyadic& operator=(const Dyadic&) = delete;
  ~Dyadic() = default;

  [[nodiscard]] const Bits& bits() const { return bits_; }

  // Replaces the number by its rounded value, or by what that leaves over.
  void keep_rounded(const Rounding& rounding);
  void keep_remainder(const Rounding& rounding);

  void multiply(uint64_t factor);

  // Returns false, and spoils the number, if the quotient is not dyadic.
  bool divide_exactly(uint64_t divisor);

 private:
  void trim();

  Bits bits_;
  std::array<uint64_t, kMostLimbs * kLimbBits / 64 + 4> words_;
};

// Whether the absolute values are equal.
bool same_magnitude(const Bits& a, const Bits& b);

}  // namespace ozfft
