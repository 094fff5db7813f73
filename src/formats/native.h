// Vector kernels between dense arrays of one format and wide numbers. An array has `parts` reals for each point.
#pragma once

#include <cstdint>
#include <limits>

#include "formats/format.h"
#include "support/isa.h"
#include "wide/wide.h"

namespace ozfft {

// What the rounding test found for one real output. An output that is near zero holds +0, in case that is proved later.
enum class Verdict : uint8_t {
  proved = 0,
  open = 1,
  near_zero = 2,  // open, with a computed value about as small as its error bound, as every exact zero has
};

struct OpenCounts {
  int64_t open = 0;  // of both sorts
  int64_t near_zero = 0;
};

// Outputs that are known beforehand to be multiples of a power of two, which is more than twice their error.
struct KnownMultiples {
  Wide marks;      // one limb for each part: 1 for such an output, and 0 for any other
  double shifter;  // rounds a last limb to such a multiple, or to a finer one
};

// Which of four relations hold between numbers, as a set of bits. A real number is its own conjugate.
using Relations = unsigned;
inline constexpr Relations kEqual = 1;
inline constexpr Relations kOpposite = 2;
inline constexpr Relations kConjugate = 4;
inline constexpr Relations kOppositeConjugate = 8;

constexpr Relations relations_of(Likeness real, Likeness imaginary) {
  return (real.equal && imaginary.equal ? kEqual : 0) | (real.opposite && imaginary.opposite ? kOpposite : 0) |
         (real.equal && imaginary.opposite ? kConjugate : 0) |
         (real.opposite && imaginary.equal ? kOppositeConjugate : 0);
}

// The fewest points that a kernel relates.
inline constexpr int64_t kFewestRelated = 8;

// Beyond this many limbs a wide number leaves the range of double.
inline constexpr int kMostNativeLimbs = 16;

// The top exponent of an array that holds a NaN or an infinity.
inline constexpr int64_t kNotFinite = std::numeric_limits<int64_t>::max();

// The quantum of an array of zeros.
inline constexpr int64_t kNoQuantum = std::numeric_limits<int64_t>::max();

struct NativeKernels {
  // An exponent with every number below 2^exponent, or kNoExponent if all are zero, or kNotFinite.
  int64_t (*top)(const void* numbers, int64_t count);
  // The largest exponent with every number a multiple of 2^exponent, or kNoQuantum if all are zero.
  int64_t (*quantum)(const void* numbers, int64_t count);
  // The relations of each finite a[j] to b[j] or, if `reversed`, to b[count - 1 - j]. May be null.
  Relations (*relate)(const void* a, const void* b, bool reversed, int parts, int64_t count);
  // out = numbers * 2^-exponent, within load_error, and exactly for multiples of a unit.
  void (*load)(const void* numbers, int parts, int64_t exponent, const Wide& out, int64_t count);
  double load_error;
  // Rounds the values, and writes their verdicts. Needs every value of at least a unit to be far from underflow. It may
  // leave open an output that an exact test would prove. `known` may be null.
  OpenCounts (*round)(const Enclosure& enclosure, const KnownMultiples* known, Direction direction, int parts,
                      void* out, Verdict* verdicts, int64_t count);
  // Both kernels need an exponent of at most this absolute value.
  int64_t most_exponent;
  // Up to this many limbs, an exact test would prove no more of an enclosure that has an error.
  int sharp_limbs;
};

struct OneWordKernels {
  NativeKernels floats, doubles;
};
OZFFT_DECLARE_KERNELS(OneWordKernels);

struct TwoWordKernels {
  NativeKernels double_doubles, x87, binary128;
};
OZFFT_DECLARE_KERNELS(TwoWordKernels);

}  // namespace ozfft
