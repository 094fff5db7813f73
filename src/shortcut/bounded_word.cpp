// Rounding changes each part by at most u = 2^-53 of it, and so a word by at most u of its modulus. A result that
// underflows loses 2^-1075 more, which the slack on an error above 2^-210 covers many times over.
#include "shortcut/bounded_word.h"

#include <algorithm>
#include <cmath>

#include "shortcut/operation_log.h"
#include "wide/wide.h"

namespace ozfft {
namespace {

constexpr double kRoundoff = 0x1p-53;

// Covers the roundings of a bound's own arithmetic, and that of the word which it bounds.
double up(double bound) { return bound * (1 + 0x1p-49); }

BoundedWord within(double modulus, double part, double step, double error, Grid* grid = nullptr) {
  return {std::min(modulus, kModulusOfParts * part), std::min(modulus, part), step, error, grid};
}

// Raises the grid, if there is one, until `steps` of it exceed the size.
void make_room(Grid* grid, double size, double steps) {
  if (grid != nullptr && size >= steps * grid->step) grid->step = std::ldexp(1.0, std::ilogb(size / steps) + 1);
}

// A multiple of the step that is at most 2^53 steps is a double. Any other result is rounded, to a multiple still.
BoundedWord rounded(BoundedWord z) {
  if (z.part <= 0x1p53 * z.step) return z;
  make_room(z.grid, z.part, 0x1p53);
  z.error += kRoundoff * z.modulus;
  return z;
}

// The exact product. With a complex factor it also bounds the product with the real part alone.
BoundedWord times(const BoundedWord& z, const BoundedFactor& w) {
  return within(up(z.modulus * w.modulus), up((w.is_real ? z.part : z.modulus) * w.modulus), z.step * w.step,
                z.error * w.modulus);
}

BoundedWord exact_sum(const BoundedWord& a, const BoundedWord& b) {
  return within(up(a.modulus + b.modulus), up(a.part + b.part), std::min(a.step, b.step), a.error + b.error,
                a.step <= b.step ? a.grid : b.grid);
}

// Adds a term in `operations` steps, each of which loses at most half a step of the grid in each part. Returns the
// bounds of the exact sum of those losses.
BoundedWord accumulate(BoundedSum& total, const BoundedWord& term, int operations) {
  BoundedWord& value = total.value;
  const double lost = operations * value.step / 2;
  value = within(up(value.modulus + term.modulus + kModulusOfParts * lost), up(value.part + term.part + lost),
                 value.step, value.error + term.error, value.grid);
  make_room(value.grid, value.part, 0x1p51);
  return within(kModulusOfParts * lost, lost, std::min(term.step, value.step), 0);
}

}  // namespace

BoundedWord bounded_sum(const BoundedWord& a, const BoundedWord& b) {
  log_operation({Primitive::sum, a, b});
  return rounded(exact_sum(a, b));
}

BoundedWord bounded_diagonal(const BoundedWord& z) {
  log_operation({Primitive::diagonal, z});
  return rounded(within(kModulusOfParts * z.modulus, up(2 * z.part), z.step, kModulusOfParts * z.error, z.grid));
}

void drop(const BoundedWord& z, const BoundedFactor& w, BoundedWord& into) {
  into.error += (z.modulus + z.error) * w.modulus;
}

BoundedWord multiply(const BoundedWord& z, const BoundedFactor& w) {
  log_operation({Primitive::multiply, z, {}, w});
  const BoundedWord result = rounded(times(z, w));
  return w.is_real ? result : rounded(result);
}

BoundedWord multiply_add(const BoundedWord& z, const BoundedFactor& w, const BoundedWord& addend) {
  log_operation({Primitive::multiply_add, z, addend, w});
  const BoundedWord result = rounded(exact_sum(times(z, w), addend));
  return w.is_real ? result : rounded(result);
}

BoundedSum open_sum(Grid* grid) { return {{0, 0, grid->step, 0, grid}}; }

BoundedWord close_sum(const BoundedSum& total) { return total.value; }

// The shifted sum is far larger than z, so this is a fast two-sum.
BoundedWord add_word(BoundedSum& total, const BoundedWord& z) {
  log_operation({Primitive::add_word, z, total.value});
  return accumulate(total, z, 1);
}

// The two losses of a complex factor are each half of their sum's bound.
BoundedWord add_product(BoundedSum& total, const BoundedWord& z, const BoundedFactor& w) {
  log_operation({Primitive::add_product, z, total.value, w});
  BoundedWord lost = accumulate(total, times(z, w), w.is_real ? 1 : 2);
  if (!w.is_real) lost.error = 2 * rounded(within(lost.modulus / 2, lost.part / 2, lost.step, 0)).error;
  return rounded(lost);
}

// The digit takes no error with it: all stays with the difference.
BoundedWord take_digit(BoundedWord& high, const BoundedWord& low, Grid* grid) {
  log_operation({Primitive::take_digit, high, low, {}, grid->step});
  const BoundedWord both = exact_sum(high, low);
  const double distance = up(grid->step / 2 + kRoundoff * both.part);
  const BoundedWord digit =
      within(up(both.modulus + kModulusOfParts * distance), up(both.part + distance), grid->step, 0);
  make_room(grid, digit.part, 0x1p51);
  const double step = std::min(high.step, grid->step);
  const BoundedWord less_digit =
      rounded(within(up(low.modulus + kModulusOfParts * distance), up(low.part + distance), step, 0));
  const double rest = up(distance + less_digit.error);
  high = rounded(within(kModulusOfParts * rest, rest, std::min(step, low.step), both.error + less_digit.error));
  return digit;
}

}  // namespace ozfft
