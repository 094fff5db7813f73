#include "convolution/exact_sum.h"

#include <algorithm>
#include <utility>

#include "support/contract.h"

namespace ozfft {

// Beyond the range of a product there is room for the three digits that one addition touches, and for their carries.
ExactSum::ExactSum(const Format& format, Arena& arena)
    : format_(format),
      size_(2 * (format.max_exponent - format.min_exponent) / 64 + 6),
      digits_(arena.take<Int128>(size_)),
      begin_(size_),
      words_(arena.take<uint64_t>(size_)),
      limbs_(arena.take<double>(kMostLimbs)) {
  std::fill_n(digits_, size_, 0);
}

void ExactSum::add(Uint128 product, int64_t exponent, bool negative) {
  const int64_t position = exponent - 2 * format_.min_exponent;
  const int64_t first = position >> 6;
  OZFFT_AUDIT(first >= 0 && first + 4 <= size_);
  const int shift = static_cast<int>(position & 63);
  const Uint128 upper = product >> 1 >> (63 - shift);
  const Int128 sign = negative ? -1 : 0;
  digits_[first] += (Int128{static_cast<uint64_t>(product) << shift} ^ sign) - sign;
  digits_[first + 1] += (Int128{static_cast<uint64_t>(upper)} ^ sign) - sign;
  digits_[first + 2] += (Int128{static_cast<uint64_t>(upper >> 64)} ^ sign) - sign;
  begin_ = std::min(begin_, first);
  end_ = std::max(end_, first + 4);
}

void ExactSum::add_product(const void* a, const void* b, bool subtracts) {
  Terms left;
  Terms right;
  format_.decode(a, left);
  format_.decode(b, right);
  for (int pair = 0; pair < left.count * right.count; ++pair) {
    const Bits& x = left.terms[pair & (left.count - 1)];
    const Bits& y = right.terms[pair >> (left.count - 1)];
    for (int64_t i = 0; i < x.size; ++i) {
      for (int64_t j = 0; j < y.size; ++j) {
        add(Uint128{x.words[i]} * y.words[j], x.exponent + y.exponent + 64 * (i + j),
            subtracts != (x.negative != y.negative));
      }
    }
  }
}

// The last digit holds only carries, so what is carried out of it is the sign.
Bits ExactSum::take_bits() {
  int64_t size = std::max<int64_t>(0, end_ - begin_);
  Int128 carry = 0;
  for (int64_t word = 0; word < size; ++word, carry >>= 64) {
    carry += std::exchange(digits_[begin_ + word], 0);
    words_[word] = static_cast<uint64_t>(carry);
  }
  const bool negative = carry < 0;
  bool borrowed = false;
  for (int64_t word = 0; negative && word < size; ++word) {
    words_[word] = ~words_[word] + (borrowed ? 0 : 1);
    borrowed = borrowed || words_[word] != 0;
  }
  while (size > 0 && words_[size - 1] == 0) --size;
  end_ = 0;
  return {words_, size, 64 * std::exchange(begin_, size_) + 2 * format_.min_exponent, negative};
}

Enclosure ExactSum::take(int64_t missing, int64_t floor) {
  const Bits sum = take_bits();
  if (missing == 0) floor = sum.size == 0 ? 0 : sum.lowest();
  const int64_t exponent = std::max(sum.top(), floor) + 1;
  const Wide number = {limbs_, 1, 0, static_cast<int>(divide_up(exponent - floor, kLimbBits))};
  OZFFT_NEEDS(number.limbs <= kMostLimbs);
  std::fill_n(limbs_, number.limbs, 0.0);
  add_to_limbs(sum, exponent, number);
  const double term = power_of_two(floor - exponent + int64_t{kLimbBits} * number.limbs);
  return {number, exponent, kLargestMagnitude,
          missing == 0 ? 0 : static_cast<double>(missing) * term + kBitsToLimbsError};
}

}  // namespace ozfft
