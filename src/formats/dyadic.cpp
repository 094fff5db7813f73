#include "formats/dyadic.h"

#include <gmp.h>

#include <algorithm>
#include <type_traits>

#include "support/integers.h"

namespace ozfft {

static_assert(std::is_same_v<mp_limb_t, uint64_t>, "ozfft needs a platform with 64-bit words");

// A limb takes its 49 bits and the bit below them, which rounds it. Having rounded up by its own top bit, the limb
// above has taken a whole B from it.
void add_to_limbs(const Bits& number, int64_t exponent, const Wide& limbs) {
  OZFFT_AUDIT(number.top() <= exponent + 1);
  if (number.top() < exponent - int64_t{kLimbBits} * limbs.limbs) return;
  const double step = (number.negative ? -1 : 1) / kLimbBase;
  for (int limb = 0; limb < limbs.limbs; ++limb) {
    const uint64_t window = number.at(exponent - int64_t{kLimbBits} * (limb + 1) - 1);
    const auto halves = limb == 0 ? static_cast<int64_t>(window) : static_cast<int64_t>(window << 14) >> 14;
    *limbs.plane(0, limb) += static_cast<double>((halves + 1) >> 1) * step;
  }
}

namespace {

// Whether every bit from 2^low up to and without 2^high is `bit`.
bool all_bits_are(bool bit, const Bits& number, int64_t low, int64_t high) {
  if (low < number.exponent && low < high && bit) return false;
  low = std::max(low, number.exponent);
  for (int64_t position = high; position > low; position -= 64) {
    const uint64_t window = number.at(position - 64) ^ (bit ? ~uint64_t{0} : 0);
    if (window >> (64 - std::min<int64_t>(64, position - low)) != 0) return false;
  }
  return true;
}

// The half bit, 2^(cut-1), says on which side of the midpoint the number lies. It is at least 2^error_exponent away
// from it unless every bit from there up to the half bit differs from the half bit. The other midpoints are at least
// 2^(cut-2) away.
Rounding round_to_nearest(const Bits& number, int64_t cut, int64_t error_exponent) {
  if (number.top() < cut - 2) return {true, false, cut};
  const uint64_t near_cut = number.at(cut - 1);
  const bool half = (near_cut & 1) != 0;
  if (!all_bits_are(!half, number, error_exponent, cut - 1)) return {true, half, cut};
  return {error_exponent == kNoExponent, (near_cut & 2) != 0, cut};
}

// The result changes at the multiples of 2^cut, though not at zero when rounding toward it. The number is at least
// 2^error_exponent away from both its neighbours unless all its bits from there up to the cut are alike.
Rounding round_directed(const Bits& number, int64_t cut, int64_t error_exponent, Direction direction) {
  const bool raises = !truncates(direction, number.negative);
  if (number.top() < cut) {
    const bool has_sign = error_exponent == kNoExponent || number.top() > error_exponent;
    return {has_sign || direction == Direction::toward_zero, raises && number.size > 0, cut};
  }
  if (!all_bits_are(number.at(cut - 1) % 2 != 0, number, error_exponent, cut)) return {true, raises, cut};
  return {error_exponent == kNoExponent, false, cut};
}

}  // namespace

Rounding round_at(const Bits& number, int64_t cut, int64_t error_exponent, Direction direction) {
  if (error_exponent > cut - 2) return {false, false, cut};
  return direction == Direction::nearest ? round_to_nearest(number, cut, error_exponent)
                                         : round_directed(number, cut, error_exponent, direction);
}

Dyadic::Dyadic(const Bits& bits) : bits_(bits) {
  OZFFT_NEEDS(bits.size < std::ssize(words_) - 2);
  std::copy_n(bits.words, bits.size, words_.begin());
  bits_.words = words_.data();
}

Dyadic::Dyadic(const Wide& limbs, int64_t exponent) {
  OZFFT_NEEDS(limbs.limbs >= 1 && limbs.limbs <= kMostLimbs);
  Int128 pending = 0;
  int shift = 0;
  int64_t size = 0;
  for (int limb = limbs.limbs - 1; limb >= 0; --limb) {
    const int64_t digit =
        std::bit_cast<int64_t>(*limbs.plane(0, limb) + kLimbShifter) - std::bit_cast<int64_t>(kLimbShifter);
    pending += Int128{digit} * (uint64_t{1} << shift);
    shift += kLimbBits;
    if (shift < 64) continue;
    words_[size++] = static_cast<uint64_t>(pending);
    pending >>= 64;
    shift -= 64;
  }
  words_[size++] = static_cast<uint64_t>(pending);
  words_[size++] = static_cast<uint64_t>(pending >> 64);
  // Negates without a branch, since the sign of a spectrum cannot be predicted.
  const auto sign = static_cast<uint64_t>(pending >> 127);
  uint64_t carry = sign & 1;
  for (int64_t word = 0; word < size; ++word)
    carry = __builtin_add_overflow(words_[word] ^ sign, carry, &words_[word]) ? 1 : 0;
  bits_ = {words_.data(), size, exponent - int64_t{kLimbBits} * limbs.limbs, sign != 0};
  trim();
}

void Dyadic::trim() {
  while (bits_.size > 0 && words_[bits_.size - 1] == 0) --bits_.size;
}

void Dyadic::keep_rounded(const Rounding& rounding) {
  if (rounding.cut <= bits_.exponent) return;
  const int64_t size = bits_.top() <= rounding.cut ? 0 : divide_up(bits_.top() - rounding.cut, 64);
  for (int64_t word = 0; word < size; ++word) words_[word] = bits_.at(rounding.cut + 64 * word);
  words_[size] = 0;
  bits_.size = size + 1;
  bits_.exponent = rounding.cut;
  mpn_add_1(words_.data(), words_.data(), bits_.size, rounding.up ? 1 : 0);
  trim();
}

// After rounding up, what is left is the low bits less 2^cut: their two's complement, with the other sign.
void Dyadic::keep_remainder(const Rounding& rounding) {
  if (bits_.top() < rounding.cut) return;
  const int64_t width = std::max<int64_t>(0, rounding.cut - bits_.exponent);
  const int64_t size = divide_up(width, 64);
  if (size > bits_.size) words_[size - 1] = 0;
  bits_.size = size;
  if (rounding.up) mpn_neg(words_.data(), words_.data(), size);
  if (width % 64 != 0) words_[size - 1] &= (uint64_t{1} << width % 64) - 1;
  bits_.negative = bits_.negative != rounding.up;
  trim();
}

void Dyadic::multiply(uint64_t factor) {
  if (bits_.size == 0) return;
  words_[bits_.size] = mpn_mul_1(words_.data(), words_.data(), bits_.size, factor);
  ++bits_.size;
  trim();
}

bool Dyadic::divide_exactly(uint64_t divisor) {
  const int twos = std::countr_zero(divisor);
  bits_.exponent -= twos;
  if (bits_.size == 0 || divisor >> twos == 1) return true;
  const bool exact = mpn_divrem_1(words_.data(), 0, words_.data(), bits_.size, divisor >> twos) == 0;
  trim();
  return exact;
}

bool same_magnitude(const Bits& a, const Bits& b) {
  if (a.top() != b.top()) return false;
  if (a.size == 0) return true;
  for (int64_t position = std::min(a.exponent, b.exponent); position < a.top(); position += 64) {
    if (a.at(position) != b.at(position)) return false;
  }
  return true;
}

}  // namespace ozfft
