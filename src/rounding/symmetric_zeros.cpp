#include "rounding/symmetric_zeros.h"

#include <algorithm>
#include <numeric>

#include "support/integers.h"

namespace ozfft {
namespace {

// One axis of the box.
struct Range {
  int64_t start;
  int64_t end;
  int64_t inner;  // the reals from one index to the next

  Range(const Shape& shape, const OutputBox& box, size_t axis)
      : start(box.starts.empty() ? 0 : box.starts[axis]), end(start + box.counts[axis]), inner(shape.output.parts) {
    for (size_t later = axis + 1; later < box.counts.size(); ++later) inner *= box.counts[later];
  }
};

// Closes the outputs whose index along the axis lies in [from, to).
void close_slab(Attempt& attempt, const Range& range, int64_t from, int64_t to) {
  from = std::max(from, range.start) - range.start;
  to = std::min(to, range.end) - range.start;
  for (int64_t line = 0; from < to && line < attempt.out.reals(); line += (range.end - range.start) * range.inner) {
    attempt.close_near_zeros(line + from * range.inner, line + to * range.inner, 1);
  }
}

// Closes those whose index is not `kept` modulo `spacing`.
void close_all_but(Attempt& attempt, const Range& range, int64_t kept, int64_t spacing) {
  const int64_t count = range.end - range.start;
  const int64_t before_first = (kept + spacing - range.start % spacing) % spacing - spacing;
  for (int64_t line = 0; spacing > 1 && line < attempt.out.reals(); line += count * range.inner) {
    for (int64_t k = before_first; k + 1 < count; k += spacing) {
      attempt.close_near_zeros(line + std::max<int64_t>(k + 1, 0) * range.inner,
                               line + std::min(k + spacing, count) * range.inner, 1);
    }
  }
}

// Input that repeats r times has only the frequencies that are multiples of r, and only the odd multiples if it
// alternates. The harmonics of frequency 0 and n / 2 are even or odd about every mirror, and sum input of the other
// parity to zero.
void close_along_fourier_axis(Attempt& attempt, const Range& range, int64_t n, const AxisSymmetry& symmetry) {
  close_all_but(attempt, range, symmetry.alternates ? symmetry.repeats : 0,
                symmetry.repeats * (symmetry.alternates ? 2 : 1));
  if (symmetry.parity < 0) close_slab(attempt, range, 0, 1);
  if (n % 2 == 0 && symmetry.parity == (symmetry.mirror % 2 == 0 ? -1 : 1))
    close_slab(attempt, range, n / 2, n / 2 + 1);
}

// An odd harmonic sums even input to zero, and an even one odd input.
void close_along_real_axis(Attempt& attempt, const Range& range, const Harmonics& axis, const AxisSymmetry& symmetry) {
  close_all_but(attempt, range, 0, symmetry.repeats);
  if (symmetry.parity == 0) return;
  if (axis.is_reflected()) return close_all_but(attempt, range, symmetry.parity > 0 ? 0 : 1, 2);
  const int64_t first_sine = axis.count / 2 + 1;
  close_slab(attempt, range, symmetry.parity > 0 ? first_sine : 0, symmetry.parity > 0 ? axis.count : first_sine);
}

// Negating every index conjugates the spectrum of real input. Negating one index k turns it by mirror * k / n, where
// that axis has a parity, and by half a turn more if the parity is odd. On any other axis it changes nothing at 0 and
// n / 2. So at those bins the spectrum is its own conjugate, turned by the sum: real if that is 0, and imaginary if it
// is half a turn. Imaginary input adds half a turn.
class Phases {
 public:
  Phases(Attempt& attempt, const Shape& shape, std::span<const AxisSymmetry> axes, const OutputBox& box)
      : attempt_(attempt), shape_(shape), axes_(axes), box_(box) {
    for (const AxisSymmetry& along : axes) turn_ = std::lcm(turn_, shape.axes[along.axis].modulus);
  }

  void close(bool imaginary_input) { visit(0, 0, imaginary_input ? turn_ / 2 : 0); }

 private:
  [[nodiscard]] int64_t plus(int64_t a, int64_t b) const { return a + b >= turn_ ? a + b - turn_ : a + b; }

  // For the points whose reals lie in [first, end).
  void close_part(int64_t first, int64_t end, int64_t phase) {
    if (phase == 0 || 2 * phase == turn_) attempt_.close_near_zeros(first + (phase == 0 ? 1 : 0), end, 2);
  }

  void visit(size_t index, int64_t first, int64_t phase) {
    if (index == axes_.size()) return close_part(first, first + 2, phase);
    const AxisSymmetry& along = axes_[index];
    const int64_t n = shape_.axes[along.axis].modulus;
    const Range range(shape_, box_, along.axis);
    if (along.parity == 0) {
      if (range.start == 0) visit(index + 1, first, phase);
      if (n % 2 == 0 && range.start <= n / 2 && n / 2 < range.end)
        visit(index + 1, first + (n / 2 - range.start) * range.inner, phase);
      return;
    }
    const int64_t step = along.mirror * (turn_ / n);
    phase =
        plus(plus(phase, along.parity < 0 ? turn_ / 2 : 0), static_cast<int64_t>(Int128{step} * range.start % turn_));
    const bool last = index + 1 == axes_.size();
    if (last && step == 0) return close_part(first, first + 2 * (range.end - range.start), phase);
    for (int64_t k = range.start; k < range.end; ++k, first += range.inner, phase = plus(phase, step)) {
      if (last) {
        close_part(first, first + 2, phase);
      } else {
        visit(index + 1, first, phase);
      }
    }
  }

  Attempt& attempt_;
  const Shape& shape_;
  std::span<const AxisSymmetry> axes_;
  const OutputBox& box_;
  int64_t turn_ = 2;  // phases are counted in these parts of a turn
};

}  // namespace

// Hermitian input has a real transform, and anti-Hermitian input an imaginary one.
void close_symmetric_zeros(Attempt& attempt, const Shape& shape, const Symmetries& symmetries, const OutputBox& box) {
  if (attempt.counts.near_zero == 0) return;
  if (symmetries.to_negative != 0) {
    attempt.close_near_zeros((symmetries.to_negative & kConjugate) != 0 ? 1 : 0, attempt.out.reals(), 2);
  }
  if (symmetries.to_itself != 0 && attempt.counts.near_zero > 0) {
    Phases(attempt, shape, symmetries.axes(), box).close((symmetries.to_itself & kConjugate) == 0);
  }
  for (const AxisSymmetry& along : symmetries.axes()) {
    if (attempt.counts.near_zero == 0) return;
    const Range range(shape, box, along.axis);
    if (shape.is_fourier()) {
      close_along_fourier_axis(attempt, range, shape.axes[along.axis].modulus, along);
    } else {
      close_along_real_axis(attempt, range, shape.axes[along.axis], along);
    }
  }
}

void settle_symmetric_zeros(Attempt& attempt, const Shape& shape, const DenseInput& input) {
  close_symmetric_zeros(attempt, shape, find_symmetries(shape, DenseImages(input, shape)), {{}, shape.output.counts});
}

}  // namespace ozfft
