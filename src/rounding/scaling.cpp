#include "rounding/scaling.h"

#include <gmp.h>

#include <algorithm>

#include "formats/dyadic.h"
#include "support/integers.h"
#include "wide/wide_arithmetic.h"

namespace ozfft {
namespace {

// Sets one real number to 2^shift sqrt(radicand) / odd, which must be at most 1. The integer root and the quotient are
// each cut 8 bits below a unit, and then rounded to the limbs.
void set_root_quotient(const Wide& number, int64_t radicand, int64_t odd, int shift, Arena& arena) {
  const int64_t size = divide_up(int64_t{kLimbBits} * number.limbs + std::max(shift, 0) + 8, 64) + 1;
  auto* square = arena.take<uint64_t>(3 * size);
  uint64_t* root = square + 2 * size;
  std::fill_n(square, 2 * size - 2, 0);
  square[2 * size - 2] = static_cast<uint64_t>(radicand);
  mpn_sqrtrem(root, nullptr, square, 2 * size - 1);
  mpn_divrem_1(root, 0, root, size, static_cast<uint64_t>(odd));
  clear(number, 1, 1);
  add_to_limbs({root, root[size - 1] == 0 ? size - 1 : size, shift - 64 * (size - 1), false}, 0, number);
}
constexpr double kRootQuotientError = kBitsToLimbsError + 0x1p-7;

}  // namespace

// The factor is scaled to lie between 1/2 and 1: its square is 4^shift over the integer odd^2 / radicand, or twice
// that.
Scaling::Scaling(const Shape& shape) : shape_(shape) {
  const Uint128 square = Uint128{static_cast<uint64_t>(shape.odd_divisor)} * static_cast<uint64_t>(shape.odd_divisor);
  while (Uint128{static_cast<uint64_t>(shape.radicand)} << 2 * (shift_ + 1) < square) ++shift_;
}

void Scaling::apply(Enclosure& data, int64_t count, int parts, Workspace& workspace) const {
  if (shape_.radicand == 1) return divide(data, count, parts, shape_.odd_divisor, shape_.divisor_twos, workspace);
  const int limbs = data.values.limbs;
  const WideBuffer& factor = root_quotients_.get(limbs, [&] {
    const Arena::Scope scope(workspace.arena);
    auto number = std::make_shared<WideBuffer>(1, limbs, 1);
    set_root_quotient(number->view(), shape_.radicand, shape_.odd_divisor, shift_, workspace.arena);
    return number;
  });
  scale_in_place(data.values, count, parts, factor.view(), workspace);
  data.exponent -= shape_.divisor_twos + shift_;
  data.error += product_error(limbs) + kRootQuotientError;
}

}  // namespace ozfft
