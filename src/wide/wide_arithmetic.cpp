#include "wide/wide_arithmetic.h"

#include <algorithm>
#include <bit>

#include "support/integers.h"

namespace ozfft {

// A result below 2^(e+1) is rounded by at most 2^(e-53), and a unit of the last limb is 2^-49.
double last_column_error(int roundings, double size) {
  return roundings * static_cast<double>(std::bit_floor(static_cast<uint64_t>(size))) / 16;
}

// For one part of a complex product, see columns.h. A pair of lower limbs contributes at most 2 (9/16)^2 < 0.633, and a
// pair with a first limb at most 1.01 sqrt(2) 9/16 < 0.81.
double product_error(int limbs) {
  const double dropped = 0.633 * (limbs - 1);          // column L; the later ones are 2^-49 of it
  const double carried = std::min(3, limbs - 1);       // half a unit for each exact product since the last spill
  const double products = 1.62 + 0.633 * (limbs - 2);  // with one limb, a product and its addend stay below 2 together
  const double size = limbs == 1 ? 2.1 : carried + products + 9.0 / 16;
  return kModulusOfParts * (dropped + last_column_error(2 * limbs + 1, size));
}

void copy(const Wide& from, const Wide& to, int64_t count, int parts) {
  for (int part = 0; part < parts; ++part) {
    for (int limb = 0; limb < from.limbs; ++limb) std::copy_n(from.plane(part, limb), count, to.plane(part, limb));
  }
}

void clear(const Wide& numbers, int64_t count, int parts) {
  for (int part = 0; part < parts; ++part) {
    for (int limb = 0; limb < numbers.limbs; ++limb) std::fill_n(numbers.plane(part, limb), count, 0.0);
  }
}

void set_constant(const Wide& number, double real, double imaginary) {
  clear(number, 1);
  *number.plane(0, 0) = real;
  *number.plane(1, 0) = imaginary;
}

// Long division with each digit rounded to nearest. Only the last limb, a division of doubles, is inexact.
void set_quotient(const Wide& number, int64_t numerator, int64_t denominator) {
  Int128 remainder = numerator;
  for (int limb = 0; limb + 1 < number.limbs; ++limb) {
    remainder *= Int128{1} << kLimbBits;
    const Int128 digit = (remainder + (remainder < 0 ? -denominator : denominator) / 2) / denominator;
    remainder -= digit * denominator;
    *number.plane(0, limb) = static_cast<double>(static_cast<int64_t>(digit)) / kLimbBase;
  }
  *number.plane(0, number.limbs - 1) =
      static_cast<double>(static_cast<int64_t>(remainder)) / static_cast<double>(denominator);
}

void scale_in_place(const Wide& numbers, int64_t count, int parts, const Wide& factor, Workspace& workspace) {
  const int limbs = numbers.limbs;
  const int64_t tile = 2 * tile_points(limbs);
  workspace.parallel_tiles(count, tile, 0.2 * limbs, [&](int64_t begin, int64_t end, Workspace& worker) {
    const Arena::Scope scope(worker.arena);
    for (int part = 0; part < parts; ++part) {
      const Wide reals = numbers.part(part);
      if (limbs <= 4) {
        wide_kernels().scale(reals + begin, factor, reals + begin, end - begin);
        continue;
      }
      const Wide product = take_wide(worker.arena, tile, limbs, 1);
      for_each_tile(begin, end, tile, [&](int64_t first, int64_t size) {
        wide_kernels().scale(reals + first, factor, product, size);
        copy(product, reals + first, size, 1);
      });
    }
  });
}

// Multiplies by 2^shift / odd, which lies between 1/2 and 1.
void divide(Enclosure& data, int64_t count, int parts, int64_t odd, int64_t twos, Workspace& workspace) {
  data.exponent -= twos;
  if (odd == 1) return;
  const int shift = ceil_log2(odd) - 1;
  const int limbs = data.values.limbs;
  const Arena::Scope scope(workspace.arena);
  const Wide factor = take_wide(workspace.arena, 1, limbs, 1);
  set_quotient(factor, int64_t{1} << shift, odd);
  scale_in_place(data.values, count, parts, factor, workspace);
  data.exponent -= shift;
  data.error += product_error(limbs) + kQuotientError;
}

}  // namespace ozfft
