#include "rounding/offset.h"

#include <gmp.h>

#include <cmath>
#include <cstring>
#include <limits>
#include <span>

#include "formats/dyadic.h"

namespace ozfft {
namespace {

constexpr int64_t kFewestPoints = 64;

template <class Real>
Real read(const DenseInput& input, int64_t real) {
  Real x;
  std::memcpy(&x, input.data + real * int64_t{sizeof x}, sizeof x);
  return x;
}

// Whether a few samples lie very near the first, but not all on it: symmetry settles a constant. The first must also
// leave room to scale its last place to 1.
template <class Real>
bool seems_offset(const DenseInput& input, int part) {
  const double first = read<Real>(input, part);
  bool varies = false;
  for (int64_t sample = 1; sample < 8; ++sample) {
    const double distance = std::abs(read<Real>(input, (input.points * sample / 8 | 1) * input.parts + part) - first);
    if (!(distance <= 0x1p-8 * std::abs(first))) return false;
    varies = varies || distance > 0;
  }
  return varies && std::abs(first) >= 0x1p-900;
}

// Needs a number that is not zero.
int64_t significant_words(std::span<const uint64_t> words) {
  while (words.back() == 0) words = words.first(words.size() - 1);
  return std::ssize(words);
}

}  // namespace

std::optional<Offset> Offset::of(const DenseInput& input, const Shape& shape, Arena& arena) {
  if (shape.output.parts != 2 || input.points < kFewestPoints) return std::nullopt;
  if (input.format->native == Native::as_float) return of<float>(input, arena);
  if (input.format->native == Native::as_double) return of<double>(input, arena);
  return std::nullopt;
}

// The offset is the first number. One that differs from it by at most a quarter is within a factor of two, so the
// difference is exact (Sterbenz), and it is a multiple of half the offset's last place.
template <class Real>
std::optional<Offset> Offset::of(const DenseInput& input, Arena& arena) {
  const std::array<bool, 2> offset_parts = {seems_offset<Real>(input, 0),
                                            input.parts == 2 && seems_offset<Real>(input, 1)};
  if (!offset_parts[0] && !offset_parts[1]) return std::nullopt;

  Real* rest = arena.take<Real>(input.reals());
  std::memcpy(rest, input.data, static_cast<size_t>(input.reals()) * sizeof(Real));
  Offset result;
  result.rest_ = {input.format, reinterpret_cast<const std::byte*>(rest), input.points, input.parts};
  for (int part = 0; part < input.parts; ++part) {
    if (!offset_parts[part]) continue;
    const Real offset = rest[part];
    const int64_t exponent = std::ilogb(offset) - std::numeric_limits<Real>::digits;
    const double scale = power_of_two(-exponent);
    const double reach = std::abs(double{offset}) / 4;
    Int128 quanta = Int128{input.points} * static_cast<int64_t>(offset * scale);
    for (int64_t real = part; real < input.reals(); real += input.parts) {
      rest[real] -= offset;
      if (std::abs(rest[real]) > reach) return std::nullopt;
      quanta += static_cast<int64_t>(rest[real] * scale);
    }
    result.sums_[part] = {quanta, exponent};
  }
  return result;
}

// Bin 0 is the integer root of radicand * sum^2 * 2^128, over the odd divisor. Every term is at least 3/4 of
// 2^precision quanta, and the factor is at least one over their number. So the quotient's last bit lies far below the
// last place, and can stand for any remainder.
void Offset::restore(const Shape& shape, const DenseOutput& output) const {
  for (int part = 0; part < 2; ++part) {
    if (!sums_[part]) continue;
    const auto [quanta, exponent] = *sums_[part];
    const auto size = static_cast<Uint128>(quanta < 0 ? -quanta : quanta);
    const std::array sum = {uint64_t{0}, static_cast<uint64_t>(size), static_cast<uint64_t>(size >> 64)};
    std::array<uint64_t, 7> square{};
    mpn_sqr(square.data(), sum.data(), sum.size());
    square[6] = mpn_mul_1(square.data(), square.data(), 6, static_cast<uint64_t>(shape.radicand));
    std::array<uint64_t, 4> root{};
    const bool has_root = mpn_sqrtrem(root.data(), nullptr, square.data(), significant_words(square)) == 0;
    const bool divides =
        mpn_divrem_1(root.data(), 0, root.data(), root.size(), static_cast<uint64_t>(shape.odd_divisor)) == 0;
    root[0] |= has_root && divides ? 0 : 1;
    Dyadic value(Bits{root.data(), significant_words(root), exponent - 64 - shape.divisor_twos, quanta < 0});
    output.format->round(*output.format, value, kNoExponent, output.real(part));
  }
}

}  // namespace ozfft
