#include "convolution/tilt.h"

#include <gmp.h>

#include <algorithm>
#include <array>

#include "formats/dyadic.h"
#include "support/contract.h"
#include "wide/wide_arithmetic.h"

namespace ozfft {
namespace {

constexpr int kMostTiltLimbs = 8;

// Sets roots[b] to 2^(-1 / 2^(b + 1)), each the square root of the one before, in a word more than the limbs hold. A
// root loses less than a last place and shrinks the error that it was given, so the limbs' own half unit is nearly all.
void set_roots_of_half(const Wide& roots, int count) {
  constexpr int kWords = kMostTiltLimbs * kLimbBits / 64 + 2;
  std::array<uint64_t, kWords> root{};
  std::array<uint64_t, size_t{2} * kWords> square{};
  root.back() = uint64_t{1} << 63;
  clear(roots, count, 1);
  for (int b = 0; b < count; ++b) {
    std::copy(root.begin(), root.end(), square.begin() + kWords);
    mpn_sqrtrem(root.data(), nullptr, square.data(), std::ssize(square));
    add_to_limbs({root.data(), kWords, int64_t{-64} * kWords, false}, 0, roots + b);
  }
}

}  // namespace

// Each bit of r brings one product with a root.
TiltFractions::TiltFractions(int shift, int limbs) : shift_(shift), table_(int64_t{1} << shift, limbs, 1) {
  OZFFT_NEEDS(shift > 0 && limbs <= kMostTiltLimbs);
  const WideBuffer roots(shift, limbs, 1);
  set_roots_of_half(roots.view(), shift);
  const Wide& table = table_.view();
  clear(table, 1, 1);
  *table.data = 1;
  for (int bit = 0; bit < shift; ++bit) {
    const int64_t done = int64_t{1} << bit;
    wide_kernels().scale(table, roots.view() + (shift - 1 - bit), table + done, done);
  }
}

double TiltFractions::error() const {
  const double product = product_error(table_.view().limbs);
  return 0.75 * shift_ * (product + kBitsToLimbsError * kBoundSlack) + product;
}

// A real number stands in both parts, which leaves its own product in the first.
void TiltFractions::multiply(const Tilt& tilt, int64_t first, const Wide& numbers, int parts, int64_t count,
                             Arena& arena) const {
  const Wide& table = table_.view();
  OZFFT_NEEDS(tilt.shift == shift_ && numbers.limbs == table.limbs);
  constexpr int64_t kTile = 64;
  const Arena::Scope scope(arena);
  const Wide fractions = take_wide(arena, kTile, table.limbs);
  const Wide products = take_wide(arena, kTile, table.limbs);
  clear(fractions.part(1), kTile, 1);
  const uint64_t mask = (uint64_t{1} << shift_) - 1;
  for_each_tile(0, count, kTile, [&](int64_t begin, int64_t length) {
    for (int64_t i = 0; i < length; ++i) {
      const uint64_t r = static_cast<uint64_t>(-tilt.numerator) * static_cast<uint64_t>(first + begin + i) & mask;
      for (int limb = 0; limb < table.limbs; ++limb) fractions.plane(0, limb)[i] = table.plane(0, limb)[r];
    }
    const Wide factors = (parts == 1 ? numbers.part(0) : numbers) + begin;
    wide_kernels().multiply(factors, fractions, Factor::each, nullptr, products, length);
    copy(products, numbers + begin, length, parts);
  });
}

}  // namespace ozfft
