// A binary format in the manner of IEEE 754, of any size. It is read and written as integers, so no floating-point unit
// sees it.
#pragma once

#include <algorithm>
#include <bit>
#include <cstring>

#include "formats/format.h"

namespace ozfft {

static_assert(std::endian::native == std::endian::little);

// The x87 format stores the leading bit of its significand, and its padding is written as zeros.
template <class Word, int kPrecision, int kExponentBits, bool kStoresLeadingBit = false>
struct Ieee {
  static constexpr int kFractionBits = kStoresLeadingBit ? kPrecision : kPrecision - 1;
  static constexpr int kAllOnes = (1 << kExponentBits) - 1;
  static constexpr int64_t kMaxExponent = 1 << (kExponentBits - 1);
  static constexpr int64_t kMinExponent = 3 - kMaxExponent - kPrecision;
  static constexpr Word kLeadingBit = Word{1} << (kPrecision - 1);
  static constexpr Word kSignBit = Word{1} << (kFractionBits + kExponentBits);
  static constexpr Word kInfinity = Word{kAllOnes} << (kPrecision - 1);  // as `write` takes it

  static Word read(const void* location) {
    Word word;
    std::memcpy(&word, location, sizeof word);
    return word & (kSignBit | (kSignBit - 1));
  }

  // Takes the exponent field and the fraction with the leading bit left out.
  static void write(Word magnitude, bool negative, void* location) {
    if constexpr (kStoresLeadingBit) {
      const Word field = magnitude >> (kPrecision - 1);
      magnitude = field << kFractionBits | (field != 0 ? kLeadingBit : 0) | (magnitude & (kLeadingBit - 1));
    }
    const Word word = magnitude | kSignBit * static_cast<Word>(negative & (magnitude != 0));
    std::memcpy(location, &word, sizeof word);
  }

  // Appends the number to the terms.
  static bool decode(const void* location, Terms& terms) {
    const Word word = read(location);
    const int field = static_cast<int>(word >> kFractionBits) & kAllOnes;
    const Word significand =
        (word & (kLeadingBit * (kStoresLeadingBit ? 2 : 1) - 1)) | (field != 0 && !kStoresLeadingBit ? kLeadingBit : 0);
    if (significand != 0) {
      uint64_t* words = &terms.words[terms.count];
      words[0] = static_cast<uint64_t>(significand);
      int size = 1;
      if constexpr (kPrecision > 64) {
        words[1] = static_cast<uint64_t>(significand >> 64);
        size = words[1] != 0 ? 2 : 1;
      }
      terms.terms[terms.count++] = {words, size, kMinExponent + std::max(field - 1, 0), (word & kSignBit) != 0};
    }
    return field != kAllOnes;
  }

  static Rounding rounding_of(const Bits& value, int64_t error_exponent, Direction direction) {
    return round_at(value, std::max(value.top(), kMinExponent + kPrecision) - kPrecision, error_exponent, direction);
  }

  // The significand's leading bit, and a carry out of it, add to the exponent field. That also gives infinity.
  static Word encode(const Bits& value, const Rounding& rounding, Direction direction) {
    if (value.top() > kMaxExponent) return truncates(direction, value.negative) ? kInfinity - 1 : kInfinity;
    auto significand = static_cast<Word>(value.at(rounding.cut));
    if constexpr (kPrecision > 64) significand |= Word{value.at(rounding.cut + 64)} << 64;
    return (static_cast<Word>(rounding.cut - kMinExponent) << (kPrecision - 1)) + significand + (rounding.up ? 1 : 0);
  }

  static bool round_toward(Direction direction, const Bits& value, int64_t error_exponent, void* location) {
    const Rounding rounding = rounding_of(value, error_exponent, direction);
    if (rounding.proved) write(encode(value, rounding, direction), value.negative, location);
    return rounding.proved;
  }

  static bool round(const Format& format, Dyadic& value, int64_t error_exponent, void* location) {
    return round_toward(format.direction, value.bits(), error_exponent, location);
  }

  static Likeness compare(const void* a, const void* b) {
    const Word difference = read(a) ^ read(b);
    const bool zeros = ((read(a) | read(b)) & (kSignBit - 1)) == 0;
    return {zeros || difference == 0, zeros || difference == kSignBit};
  }

  static void store_zero(void* location) { write(0, false, location); }
  static void store_nan(void* location) { write(kInfinity | kLeadingBit >> 1, false, location); }

  static constexpr Format format(const char* name, Native native) {
    return {name,   sizeof(Word), kPrecision, kMinExponent, kMaxExponent, 1,
            native, decode,       round,      compare,      store_zero,   store_nan};
  }
};

}  // namespace ozfft
