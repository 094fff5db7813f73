#include "rounding/orbits.h"

#include <bit>
#include <numeric>
#include <utility>

#include "problem/primes.h"
#include "support/integers.h"

namespace ozfft {
namespace {

using Sort = Harmonics::Sort;

int64_t spacing_of(const Shape& shape) { return shape.weights_inputs() ? 8 : 4; }

int64_t product_mod(int64_t a, int64_t b, int64_t modulus) {
  return static_cast<int64_t>(
      multiply_mod(static_cast<uint64_t>(a), static_cast<uint64_t>(b), static_cast<uint64_t>(modulus)));
}

bool is_primitive_root(int64_t root, int64_t prime) {
  bool primitive = root % prime != 0;
  for_each_prime_factor(prime - 1, [&](int64_t factor) {
    int64_t power = 1;
    for (int64_t square = root, rest = (prime - 1) / factor; rest > 0; rest /= 2) {
      if (rest % 2 == 1) power = product_mod(power, square, prime);
      square = product_mod(square, square, prime);
    }
    primitive = primitive && power != 1;
  });
  return primitive;
}

// Half a turn of the frequency is an odd or even number of half turns of each harmonic, as the time offset is.
int64_t reflected_index(const Harmonics& axis, int64_t frequency, bool& negated) {
  const int64_t half = axis.modulus / 2;
  const bool odd_time = axis.time_offset % 2 == 1;
  if (frequency >= half) {
    frequency -= half;
    negated = negated != odd_time;
  }
  if (2 * frequency > half) {
    frequency = half - frequency;
    negated = negated != (odd_time != (axis.sort == Sort::sines));
  }
  return (frequency - axis.frequency_offset) / 2;
}

// A cosine stays a cosine and a sine a sine, at the opposite frequency if need be.
int64_t halfcomplex_index(const Harmonics& axis, int64_t frequency, bool sine, bool& negated) {
  if (sine == (2 * frequency > axis.modulus)) return frequency;
  negated = negated != sine;
  return axis.modulus - frequency;
}

}  // namespace

Orbits::Orbits(const Shape& shape, Arena& arena)
    : shape_(shape), spacing_(spacing_of(shape)), walks_(arena.take<Walk>(std::ssize(shape.axes))) {}

// Only t modulo the frequencies' order matters, and modulo 4 m under a root of m. Every unit modulo that lifts to a
// unit modulo the moduli.
int64_t Orbits::start(int64_t real, bool with_roots) {
  int64_t point = real >> (shape_.output.parts - 1);
  int64_t period = spacing_;
  radicand_ = shape_.radicand;
  for (size_t index = shape_.axes.size(); index-- > 0;) {
    const Harmonics& axis = shape_.axes[index];
    const int64_t k = point % axis.count;
    const int64_t frequency = axis.frequency(k);
    point /= axis.count;
    walks_[index] = {frequency, spacing_ * frequency % axis.modulus, 2 * k > axis.modulus};
    if (walks_[index].step != 0) period = std::lcm(period, axis.modulus / std::gcd(frequency, axis.modulus));
    if (axis.weights_outputs && 4 * frequency % axis.modulus == 0)
      radicand_ = radicand_ % 2 == 0 ? radicand_ / 2 : radicand_ * 2;
  }
  if (!with_roots) radicand_ = 1;
  if (radicand_ > 1) period = std::lcm(period, 4 * radicand_);
  period_primes_ = 0;
  for (size_t index = 0; index < shape_.odd_primes.size(); ++index) {
    if (period % shape_.odd_primes[index] == 0) period_primes_ |= uint64_t{1} << index;
  }
  return period;
}

bool Orbits::is_unit(int64_t t) const {
  for (uint64_t rest = period_primes_; rest != 0; rest &= rest - 1) {
    if (t % shape_.odd_primes[static_cast<size_t>(std::countr_zero(rest))] == 0) return false;
  }
  return true;
}

// Whether the Jacobi symbol (radicand / t) is -1, by quadratic reciprocity.
bool Orbits::negates_root(int64_t t) const {
  bool negates = false;
  for (int64_t top = radicand_, bottom = t; top > 1;) {
    const int twos = std::countr_zero(static_cast<uint64_t>(top));
    top >>= twos;
    if (twos % 2 == 1 && (bottom % 8 == 3 || bottom % 8 == 5)) negates = !negates;
    if (top % 4 == 3 && bottom % 4 == 3) negates = !negates;
    bottom = std::exchange(top, bottom % top);
  }
  return negates;
}

Orbits::Member Orbits::current(int64_t part) const {
  const size_t rank = shape_.axes.size();
  const bool conjugate =
      rank > 0 && shape_.axes.back().sort == Sort::half && 2 * walks_[rank - 1].frequency > shape_.axes.back().modulus;
  Member member = {0, conjugate && part == 1};
  for (size_t index = 0; index < rank; ++index) {
    const Harmonics& axis = shape_.axes[index];
    int64_t k = walks_[index].frequency;
    if (axis.is_reflected()) {
      k = reflected_index(axis, k, member.negated);
    } else if (axis.sort == Sort::halfcomplex) {
      k = halfcomplex_index(axis, k, walks_[index].sine, member.negated);
    } else if (conjugate && k != 0) {
      k = axis.modulus - k;
    }
    member.point = member.point * axis.count + k;
  }
  return member;
}

// The units modulo the common period are a product of one cyclic group for each prime power. Each t here is 1 modulo
// all the other prime powers. For an odd prime p the first generates the units modulo p, and the second those that are
// 1 modulo p. For 2, that second one generates those that are 1 modulo the spacing.
std::span<const int64_t> orbit_generators(const Shape& shape, Arena& arena) {
  const int64_t spacing = spacing_of(shape);
  int64_t period = spacing;
  for (const Harmonics& axis : shape.axes) period = std::lcm(period, axis.modulus);
  auto* generators = arena.take<int64_t>(2 * std::ssize(shape.odd_primes) + 1);
  size_t count = 0;
  const int64_t odd_part = period >> std::countr_zero(static_cast<uint64_t>(period));
  if (odd_part * spacing < period) generators[count++] = 1 + odd_part * spacing;
  for (const int64_t prime : shape.odd_primes) {
    int64_t others = period;
    while (others % prime == 0) others /= prime;
    int64_t t = 1 + others;
    while (!is_primitive_root(t, prime)) t += others;
    generators[count++] = t;
    if (others * prime < period) generators[count++] = 1 + others * prime;
  }
  return {generators, count};
}

void tabulate_images(const Harmonics& axis, int64_t t, int64_t* images) {
  const int64_t modulus = axis.modulus;
  const auto tabulate = [&](auto index_of) {
    const int64_t step = product_mod(axis.frequency(1) - axis.frequency(0), t, modulus);
    int64_t frequency = product_mod(axis.frequency(0), t, modulus);
    for (int64_t k = 0, count = axis.count; k < count; ++k) {
      images[k] = index_of(k, frequency);
      frequency += frequency + step >= modulus ? step - modulus : step;
    }
  };
  bool negated = false;
  switch (axis.sort) {
    case Sort::all: return tabulate([](int64_t, int64_t f) { return f; });
    case Sort::half:
      return tabulate([=](int64_t, int64_t f) { return 2 * f > modulus ? 2 * (modulus - f) + 1 : 2 * f; });
    case Sort::halfcomplex:
      return tabulate([&](int64_t k, int64_t f) { return halfcomplex_index(axis, f, 2 * k > modulus, negated); });
    case Sort::cosines:
    case Sort::sines: return tabulate([&](int64_t, int64_t f) { return reflected_index(axis, f, negated); });
  }
}

}  // namespace ozfft
