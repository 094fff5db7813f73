#include "rounding/exact_values.h"

#include <algorithm>

#include "rounding/orbits.h"
#include "rounding/zero_orbits.h"
#include "support/integers.h"

namespace ozfft {
namespace {

// A sweep costs about as much as walking to one in this many outputs, and to this many more.
constexpr int64_t kSweptPerWalked = 64;
constexpr int64_t kFewestSwept = 16;

// The exponent of q, with the divisor's twos taken in.
int64_t output_quantum(const Shape& shape, int64_t input_quantum) {
  return input_quantum - (shape.is_fourier() ? 1 : std::ssize(shape.axes)) - shape.divisor_twos;
}

// With the odd divisor undone, the error is below half of 2^grid, and an output that is near zero is below all of it.
int64_t grid_exponent(const Enclosure& enclosure, const Shape& shape) {
  return error_exponent(enclosure) + 1 + ceil_log2(shape.odd_divisor);
}

// The same part of the bin whose indices are the negatives of this one's, in a complex transform.
int64_t mirror_of(const Shape& shape, int64_t real) {
  int64_t mirror = real % 2;
  int64_t stride = 2;
  for (size_t axis = shape.axes.size(); axis-- > 0; stride *= shape.axes[axis].count) {
    const int64_t n = shape.axes[axis].count;
    mirror += (n - real / stride % n) % n * stride;
  }
  return mirror;
}

// The imaginary part of a bin that is its own negative, which real input makes zero.
bool is_zero_for_real_input(const Shape& shape, int64_t real) {
  if (shape.output.parts == 1 || real % 2 == 0) return false;
  int64_t point = real / 2;
  for (size_t axis = shape.axes.size(); axis-- > 0; point /= shape.axes[axis].count) {
    if (2 * (point % shape.axes[axis].count) % shape.axes[axis].modulus != 0) return false;
  }
  return true;
}

// Each of these settles the orbit of one output, of the transform whose reals start at `first`.
bool settle_zero(Attempt& attempt, Orbits& orbits, int64_t first, int64_t real) {
  const auto is_near_zero = [&](int64_t member) { return attempt.verdicts[first + member] == Verdict::near_zero; };
  return orbits.all_members(real, is_near_zero) && orbits.all_members(real, [&](int64_t member) {
    attempt.close_if_near_zero(first + member);
    return true;
  });
}

bool settle_tie(Attempt& attempt, Orbits& orbits, const Multiples& multiples, int64_t first, int64_t real) {
  Dyadic multiple(attempt.limbs(first + real), attempt.enclosure.exponent);
  if (!multiples.snap(multiple)) return false;
  bool alone = true;
  const auto agrees = [&](int64_t member, bool negated) {
    if (member == real && !negated) return true;
    alone = false;
    Dyadic other(attempt.limbs(first + member), attempt.enclosure.exponent);
    return multiples.snap(other) && same_magnitude(other.bits(), multiple.bits()) &&
           (other.bits().size == 0 || (other.bits().negative != multiple.bits().negative) == negated);
  };
  const auto store = [&](int64_t member) {
    return attempt.verdicts[first + member] == Verdict::proved || multiples.store(attempt, first + member);
  };
  return orbits.all_of(real, agrees) && (alone ? store(real) : orbits.all_members(real, store));
}

// Calls settle(first, real) for the outputs with this verdict, until it has failed more than `patience` times in their
// transform.
template <class Settle>
void settle_each(const Attempt& attempt, Verdict verdict, int64_t reals, int64_t patience, Settle settle) {
  for (int64_t real = attempt.next(verdict, 0); real < attempt.out.reals();) {
    const int64_t first = real < reals ? 0 : real / reals * reals;
    for (int64_t failures = 0; real < first + reals;) {
      failures += settle(first, real - first) ? 0 : 1;
      real = attempt.next(verdict, failures <= patience ? real + 1 : first + reals);
    }
  }
}

}  // namespace

// The conjugates that are no outputs belong to the same orthogonal transform, of the input with some signs changed. So
// they are at most the outputs' 2-norm, sqrt(points) 2^exponent. MPFR's exponents can differ by more than 2^63, so the
// result saturates.
int64_t bits_short_of_exact(const Enclosure& enclosure, const Shape& shape, int64_t input_quantum) {
  const Int128 quantum = output_quantum(shape, input_quantum);
  Int128 bits = grid_exponent(enclosure, shape) - quantum;
  if (shape.weights_inputs()) {
    const int64_t farthest = enclosure.exponent + ceil_log2(shape.output.points) / 2 + 2 + ceil_log2(shape.odd_divisor);
    bits += std::max<Int128>(0, farthest - quantum);
  }
  return static_cast<int64_t>(std::min(bits, Int128{1} << 32));
}

Multiples::Multiples(const Enclosure& enclosure, const Shape& shape, int64_t input_quantum)
    : odd_divisor_(static_cast<uint64_t>(shape.odd_divisor)),
      quantum_(output_quantum(shape, input_quantum)),
      grid_(grid_exponent(enclosure, shape)) {
  OZFFT_NEEDS(bits_short_of_exact(enclosure, shape, input_quantum) <= 0);
}

// A conjugate is within half a step of its computed value, and that within half a step of where it snaps to.
bool Multiples::snap(Dyadic& value) const {
  if (odd_divisor_ > 1) value.multiply(odd_divisor_);
  value.keep_rounded(round_at(value.bits(), grid_, kNoExponent));
  return value.bits().size == 0 || value.bits().lowest() >= quantum_;
}

bool Multiples::store(Attempt& attempt, int64_t real) const {
  Dyadic value(attempt.limbs(real), attempt.enclosure.exponent);
  if (!snap(value) || !value.divide_exactly(odd_divisor_)) return false;
  attempt.out.format->round(*attempt.out.format, value, kNoExponent, attempt.out.real(real));
  attempt.close(real);
  return true;
}

// The orbits of a half spectrum are folded already. In a whole one of real input, a real part equals its mirror's, and
// an imaginary part is the negative of its mirror's.
RationalOutputs::Marks::Marks(const Shape& shape, int64_t members, int parts, bool real_input)
    : planes(members * shape.output.reals() / parts, 1, parts) {
  Arena arena;
  Orbits orbits(shape, arena);
  const bool has_multiples = shape.odd_divisor == 1 && !shape.weights_inputs();
  const bool mirrored = real_input && shape.input.parts == 2;
  for (int64_t real = 0; real < shape.output.reals(); ++real) {
    const auto is_itself = [&](int64_t member, bool negated) {
      return (member == real && !negated) ||
             (mirrored && member == mirror_of(shape, real) && negated == (real % 2 == 1));
    };
    const bool zero = real_input && is_zero_for_real_input(shape, real);
    const bool multiple = !zero && has_multiples && orbits.all_of(real, is_itself);
    zeros = zeros || zero;
    multiples = multiples || multiple;
    for (int64_t index = real; index < members * shape.output.reals(); index += shape.output.reals()) {
      planes.view().plane(static_cast<int>(index % parts), 0)[index / parts] = zero || multiple ? 1 : 0;
    }
  }
}

// Real input adds the cosines of thirds and sixths of a turn, and the zeros that a scaling hides among other outputs.
RationalOutputs::RationalOutputs(const Shape& shape, int64_t members, int parts)
    : shape_(shape), of_any_input_(shape, members, parts, shape.input.parts == 1) {
  const bool has_thirds = std::ranges::find(shape.odd_primes, 3) != shape.odd_primes.end();
  const bool complex = shape.input.parts == 2 && shape.output.parts == 2;
  if (complex && (has_thirds || shape.radicand > 1 || shape.odd_divisor > 1)) {
    of_real_input_.emplace(shape, members, parts, true);
  }
}

// One point nearly always gives complex input away.
bool RationalOutputs::counts_as_real(const DenseInput& input) const {
  const auto is_real = [](const DenseInput& some) { return relate(some, some, false, kConjugate) != 0; };
  return of_real_input_ && is_real(input.slice(0, 1)) && is_real(input);
}

// A multiple of q is a multiple of the finer step 2^(error_exponent + 1) too, and the only one within the error. The
// limbs above the last are multiples of that step, if it is at most 1 on the last limb's scale. It is at least 2^-48.
std::optional<KnownMultiples> RationalOutputs::in(const Enclosure& enclosure, int64_t input_quantum,
                                                  bool real_input) const {
  const Marks& marks = real_input && of_real_input_ ? *of_real_input_ : of_any_input_;
  if (marks.multiples ? bits_short_of_exact(enclosure, shape_, input_quantum) > 0 : !marks.zeros) return std::nullopt;
  const int64_t step =
      error_exponent(enclosure) + 1 - (enclosure.exponent - int64_t{kLimbBits} * (enclosure.values.limbs - 1));
  if (step > 0) return std::nullopt;
  return KnownMultiples{marks.planes.view(), 0x1.8p52 * power_of_two(step)};
}

void settle_exact_values(Attempt& attempt, const Shape& shape, int64_t input_quantum, int64_t patience, Arena& arena) {
  const Arena::Scope scope(arena);
  const Multiples multiples(attempt.enclosure, shape, input_quantum);
  Orbits orbits(shape, arena);
  const int64_t reals = shape.output.reals();
  if (attempt.counts.near_zero >= kFewestSwept + attempt.out.reals() / kSweptPerWalked) {
    settle_zero_orbits(attempt, shape, arena);
  } else if (attempt.counts.near_zero > 0) {
    settle_each(attempt, Verdict::near_zero, reals, patience,
                [&](int64_t first, int64_t real) { return settle_zero(attempt, orbits, first, real); });
  }
  if (attempt.counts.open == attempt.counts.near_zero) return;
  settle_each(attempt, Verdict::open, reals, patience,
              [&](int64_t first, int64_t real) { return settle_tie(attempt, orbits, multiples, first, real); });
}

}  // namespace ozfft
