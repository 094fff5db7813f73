// Operations on arrays of wide numbers. The operands of one call have the same number of limbs, and an output overlaps
// no input.
#pragma once

#include <cstdint>

#include "support/isa.h"
#include "support/workspace.h"
#include "wide/wide.h"

namespace ozfft {

// Whether a second factor has one number for each point, or one for all.
enum class Factor { each, same };

struct WideKernels {
  // out = a * b + addend, within product_error. The addend may be null. Needs a result of modulus at most 1.01.
  void (*multiply)(const Wide& a, const Wide& b, Factor factor, const Wide* addend, const Wide& out, int64_t count);
  // out = a * b[0] on real planes, within product_error. With up to four limbs, `out` may be `a`.
  void (*scale)(const Wide& a, const Wide& b, const Wide& out, int64_t count);
  // out[k] = last[-k], with each part times its sign.
  void (*mirror)(const Wide& last, double real_sign, double imaginary_sign, const Wide& out, int64_t count);
  // out[c * out_pitch + r] = in[r * in_pitch + c].
  void (*transpose)(const Wide& in, int64_t in_pitch, const Wide& out, int64_t out_pitch, int64_t rows,
                    int64_t columns);
  // The sum of the absolute values of the first limbs, in rounded arithmetic.
  double (*leading_norm)(const Wide& a, int64_t count);
};
OZFFT_DECLARE_KERNELS(WideKernels);

inline const WideKernels& wide_kernels() { return kernels<WideKernels>(); }

// The error, in units, of a last column that takes `roundings` operations and whose partial sums stay below `size`.
double last_column_error(int roundings, double size);

double product_error(int limbs);

void copy(const Wide& from, const Wide& to, int64_t count, int parts = 2);
void clear(const Wide& numbers, int64_t count, int parts = 2);

// Sets one complex number to multiples of 1/B.
void set_constant(const Wide& number, double real, double imaginary);

// Sets one real number to numerator / denominator, within kQuotientError. Needs a quotient of at most 2 and a
// denominator below 2^53.
void set_quotient(const Wide& number, int64_t numerator, int64_t denominator);
inline constexpr double kQuotientError = 1.0 / 16;

// Multiplies the first `parts` parts of `count` numbers by one real factor, within product_error().
void scale_in_place(const Wide& numbers, int64_t count, int parts, const Wide& factor, Workspace& workspace);

// Divides `count` numbers by odd * 2^twos, in place. Needs odd < 2^53.
void divide(Enclosure& data, int64_t count, int parts, int64_t odd, int64_t twos, Workspace& workspace);

}  // namespace ozfft
