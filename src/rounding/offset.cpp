#include "rounding/offset.h"

#include <cmath>
#include <cstring>
#include <limits>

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

// Every term is at least 3/4 of 2^precision quanta, and the odd divisor is at most their number. So with eight
// bits more the quotient's last bit lies far below the last place, and can stand for any remainder.
void Offset::restore(const Shape& shape, const DenseOutput& output) const {
  constexpr int kExtraBits = 8;
  constexpr int kLimbs = 3;  // for the 103 bits of a sum of 2^40 doubles
  for (int part = 0; part < 2; ++part) {
    if (!sums_[part]) continue;
    const auto [quanta, exponent] = *sums_[part];
    const Uint128 dividend = static_cast<Uint128>(quanta < 0 ? -quanta : quanta) << kExtraBits;
    const auto divisor = static_cast<uint64_t>(shape.odd_divisor);
    const Uint128 quotient = dividend / divisor | (dividend % divisor != 0 ? 1 : 0);
    const std::array words = {static_cast<uint64_t>(quotient), static_cast<uint64_t>(quotient >> 64)};
    const Bits bits = {words.data(), words[1] != 0 ? 2 : 1, exponent - kExtraBits - shape.divisor_twos, quanta < 0};

    std::array<double, kLimbs> limbs{};
    const Wide number = {limbs.data(), 1, 0, kLimbs};
    add_to_limbs(bits, bits.top() + 1, number);
    Dyadic value(number, bits.top() + 1);
    output.format->round(*output.format, value, kNoExponent, output.real(part));
  }
}

}  // namespace ozfft
