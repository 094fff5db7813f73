// A number format, as the core needs to know it. Numbers lie at any alignment.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "formats/dyadic.h"

namespace ozfft {

// A finite number as a sum of terms that are not zero.
struct Terms {
  int count = 0;
  std::array<Bits, 2> terms;
  std::array<uint64_t, 2> words;  // for the terms to point to
};

// How two finite numbers compare. Zeros are both equal and opposite.
struct Likeness {
  bool equal;
  bool opposite;
};

// The formats that vector instructions read and write.
enum class Native { no, as_float, as_double, as_double_double, as_x87, as_binary128 };

struct Format {
  const char* name;
  size_t bytes;          // of one real number
  int64_t precision;     // significant bits
  int64_t min_exponent;  // the smallest positive number is 2^min_exponent
  int64_t max_exponent;  // every finite number is below 2^max_exponent
  int most_terms;
  Native native;

  // Returns false for a NaN or an infinity.
  bool (*decode)(const void* location, Terms& terms);
  // Stores the value rounded in the format's direction, if every number closer to it than 2^error_exponent rounds
  // alike. Otherwise it returns false and stores nothing. It may spoil the value.
  bool (*round)(const Format& format, Dyadic& value, int64_t error_exponent, void* location);
  // May miss a likeness between numbers that are stored in different ways.
  Likeness (*compare)(const void* a, const void* b);
  void (*store_zero)(void* location);
  void (*store_nan)(void* location);  // the default quiet NaN

  Direction direction = Direction::nearest;
};

extern const Format float_format;
extern const Format double_format;
extern const Format long_double_format;
extern const Format binary128_format;
extern const Format double_double_format;

// Each number has its own precision, and the range is the caller's, so an execution fills those into a copy.
extern const Format mpfr_format;

// Whether it is mpfr_format, or a copy with another direction, precision or range.
inline bool is_mpfr(const Format& format) { return format.decode == mpfr_format.decode; }

// One of the formats above with another direction, as a constant that lives as long as they do.
const Format& directed(const Format& format, Direction direction);

}  // namespace ozfft
