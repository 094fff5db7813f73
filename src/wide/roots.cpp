// MPFR would give w in one call, but it aborts the process when an allocation fails. So w is found by Newton's method
// in wide arithmetic, and proved by its residual.
#include "wide/roots.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "support/error.h"
#include "support/integers.h"
#include "wide/wide_arithmetic.h"

namespace ozfft {
namespace {

// The limbs, beyond those of the results, with which w and its powers are computed. A power below the order m gathers
// at most m product errors, and m <= 2^44 times product_error < 2^18 is far less than the 2^98 of two limbs.
constexpr int kGuardLimbs = 3;

// Needs exponent >= 1.
Wide power_of(const Wide& z, int64_t exponent, Arena& arena) {
  Wide result = take_wide(arena, 1, z.limbs);
  Wide next = take_wide(arena, 1, z.limbs);
  copy(z, result, 1);
  for (int bit = static_cast<int>(std::bit_width(static_cast<uint64_t>(exponent))) - 2; bit >= 0; --bit) {
    wide_kernels().multiply(result, result, Factor::same, nullptr, next, 1);
    std::swap(result, next);
    if ((exponent >> bit) % 2 == 0) continue;
    wide_kernels().multiply(result, z, Factor::same, nullptr, next, 1);
    std::swap(result, next);
  }
  return result;
}

// Iterates z += z (1 - z^m) / m until the residual 1 - z^m vanishes in all but its last two limbs. The first guess is
// within 2^-48 of w, a sixteenth of 1/m at most, so z = w (1 + d) with m |d| small. Then |z^k - w^k| is about k |d| for
// every k <= m, and so no more than the residual: 2^-49 of a unit of the results. It does not matter which libm
// guessed.
Wide primitive_root(int64_t order, int limbs, Arena& arena) {
  const auto number = [&] { return take_wide(arena, 1, limbs); };
  const auto to_grid = [](double x) { return (x + kLimbShifter) - kLimbShifter; };
  Wide z = number();
  Wide next = number();
  const Wide one = number();
  const Wide minus_one = number();
  const Wide reciprocal = number();
  const Wide residual = number();
  const Wide correction = number();
  const double angle = 2 * std::numbers::pi / static_cast<double>(order);
  set_constant(z, to_grid(std::cos(angle)), to_grid(-std::sin(angle)));
  set_constant(one, 1, 0);
  set_constant(minus_one, -1, 0);
  clear(reciprocal, 1);
  set_quotient(reciprocal, 1, order);

  for (int step = 0; step < 32; ++step) {
    const Arena::Scope scope(arena);
    wide_kernels().multiply(power_of(z, order, arena), minus_one, Factor::same, &one, residual, 1);
    int limb = 0;
    while (limb < limbs && *residual.plane(0, limb) == 0 && *residual.plane(1, limb) == 0) ++limb;
    if (limb >= limbs - 2) return z;
    wide_kernels().multiply(residual, reciprocal, Factor::same, nullptr, correction, 1);
    wide_kernels().multiply(z, correction, Factor::same, &z, next, 1);
    std::swap(z, next);
  }
  throw Error(Status::precision_limit, "precision limit: no root of unity of order %lld",
              static_cast<long long>(order));
}

// Rounds to the fewer limbs of `to`. The limbs that it ignores are below 2^-49 of that rounding.
void narrow(const Wide& from, const Wide& to, int64_t count) {
  copy({from.data, from.limb_stride, from.part_stride, to.limbs}, to, count);
  for (int part = 0; part < 2; ++part) {
    const double* next = from.plane(part, to.limbs);
    double* last = to.plane(part, to.limbs - 1);
    for (int64_t i = 0; i < count; ++i) last[i] += next[i] * (1 / kLimbBase);
  }
}

// The table of z^i for i < count, by doubling.
WideBuffer powers_of(const Wide& z, int64_t count, int limbs, Arena& arena) {
  const Arena::Scope scope(arena);
  const Wide powers = take_wide(arena, count, z.limbs);
  const Wide factor = take_wide(arena, 1, z.limbs);
  set_constant(powers, 1, 0);
  for (int64_t known = 1; known < count; known *= 2) {
    wide_kernels().multiply(powers + (known - 1), z, Factor::same, nullptr, factor, 1);
    wide_kernels().multiply(powers, factor, Factor::same, nullptr, powers + known, std::min(known, count - known));
  }
  WideBuffer table(count, limbs);
  narrow(powers, table.view(), count);
  return table;
}

}  // namespace

Roots::Roots(int64_t order, int limbs) : fine_bits_(ceil_log2(order) / 2) {
  Arena arena;
  const int64_t fine_count = int64_t{1} << fine_bits_;
  const Wide root = primitive_root(order, limbs + kGuardLimbs, arena);
  fine_ = powers_of(root, fine_count, limbs + 1, arena);
  coarse_ = powers_of(power_of(root, fine_count, arena), divide_up(order, fine_count), limbs + 1, arena);
}

void Roots::fill_tile(const Wide& out, int64_t count, const int64_t* powers, Arena& arena) const {
  const Arena::Scope scope(arena);
  const int limbs = fine_.view().limbs;
  const Wide fine = take_wide(arena, count, limbs);
  const Wide coarse = take_wide(arena, count, limbs);
  const Wide product = take_wide(arena, count, limbs);
  const int64_t mask = (int64_t{1} << fine_bits_) - 1;
  for (int part = 0; part < 2; ++part) {
    for (int limb = 0; limb < limbs; ++limb) {
      for (int64_t i = 0; i < count; ++i) {
        fine.plane(part, limb)[i] = fine_.view().plane(part, limb)[powers[i] & mask];
        coarse.plane(part, limb)[i] = coarse_.view().plane(part, limb)[powers[i] >> fine_bits_];
      }
    }
  }
  wide_kernels().multiply(fine, coarse, Factor::each, nullptr, product, count);
  narrow(product, out, count);
}

}  // namespace ozfft
