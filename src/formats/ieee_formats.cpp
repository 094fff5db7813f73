// The formats made of IEEE 754 numbers. They are read and written as integers, so no floating-point unit sees them.
#include <algorithm>
#include <cfloat>
#include <cstring>

#include "formats/format.h"
#include "support/integers.h"

namespace ozfft {
namespace {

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

  static Rounding rounding_of(const Bits& value, int64_t error_exponent) {
    return round_at(value, std::max(value.top(), kMinExponent + kPrecision) - kPrecision, error_exponent);
  }

  // The significand's leading bit, and a carry out of it, add to the exponent field. That also gives infinity.
  static Word encode(const Bits& value, const Rounding& rounding) {
    if (value.top() > kMaxExponent) return kInfinity;
    auto significand = static_cast<Word>(value.at(rounding.cut));
    if constexpr (kPrecision > 64) significand |= Word{value.at(rounding.cut + 64)} << 64;
    return (static_cast<Word>(rounding.cut - kMinExponent) << (kPrecision - 1)) + significand + (rounding.up ? 1 : 0);
  }

  static bool round(const Format& /*format*/, Dyadic& value, int64_t error_exponent, void* location) {
    const Rounding rounding = rounding_of(value.bits(), error_exponent);
    write(encode(value.bits(), rounding), value.bits().negative, location);
    return rounding.proved;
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

using Binary32 = Ieee<uint32_t, 24, 8>;
using Binary64 = Ieee<uint64_t, 53, 11>;
using Binary128 = Ieee<Uint128, 113, 15>;
using LongDouble = std::conditional_t<LDBL_MANT_DIG == 64, Ieee<Uint128, 64, 15, true>,
                                      std::conditional_t<LDBL_MANT_DIG == 53, Binary64, Binary128>>;
static_assert(LDBL_MANT_DIG == 53 || LDBL_MANT_DIG == 64 || LDBL_MANT_DIG == 113, "long double is not an IEEE format");

// The high word is the value rounded, and the low word is the rest rounded.
struct DoubleDouble {
  static const void* low(const void* high) { return static_cast<const std::byte*>(high) + sizeof(double); }
  static void* low(void* high) { return static_cast<std::byte*>(high) + sizeof(double); }

  static bool decode(const void* location, Terms& terms) {
    return Binary64::decode(location, terms) && Binary64::decode(low(location), terms);
  }

  static bool round(const Format& format, Dyadic& value, int64_t error_exponent, void* location) {
    const Rounding rounding = Binary64::rounding_of(value.bits(), error_exponent);
    if (!rounding.proved) return false;
    const uint64_t high = Binary64::encode(value.bits(), rounding);
    Binary64::write(high, value.bits().negative, location);
    Binary64::store_zero(low(location));
    if (high == Binary64::kInfinity) return true;
    value.keep_remainder(rounding);
    return Binary64::round(format, value, error_exponent, low(location));
  }

  static Likeness compare(const void* a, const void* b) {
    const Likeness highs = Binary64::compare(a, b);
    const Likeness lows = Binary64::compare(low(a), low(b));
    return {highs.equal && lows.equal, highs.opposite && lows.opposite};
  }

  template <void (*kStore)(void*)>
  static void store_both(void* location) {
    kStore(location);
    kStore(low(location));
  }
};

}  // namespace

constinit const Format float_format = Binary32::format("float", Native::as_float);
constinit const Format double_format = Binary64::format("double", Native::as_double);
constinit const Format long_double_format =
    LongDouble::format("long double", LDBL_MANT_DIG == 64   ? Native::as_x87
                                      : LDBL_MANT_DIG == 53 ? Native::as_double
                                                            : Native::as_binary128);
constinit const Format binary128_format = Binary128::format("binary128", Native::as_binary128);

constinit const Format double_double_format = {
    .name = "double-double",
    .bytes = 2 * sizeof(double),
    .precision = 2 * 53 + 4,  // the low word starts a few places below the high word's last
    .min_exponent = Binary64::kMinExponent,
    .max_exponent = Binary64::kMaxExponent,
    .most_terms = 2,
    .native = Native::as_double_double,
    .decode = DoubleDouble::decode,
    .round = DoubleDouble::round,
    .compare = DoubleDouble::compare,
    .store_zero = DoubleDouble::store_both<Binary64::store_zero>,
    .store_nan = DoubleDouble::store_both<Binary64::store_nan>,
};

}  // namespace ozfft
