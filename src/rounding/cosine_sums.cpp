#include "rounding/cosine_sums.h"

#include <algorithm>

#include "rounding/direct_sums.h"
#include "rounding/horner.h"
#include "support/contract.h"

namespace ozfft {
namespace {

constexpr int64_t kFewestPoints = 4096;

// Multiplies real numbers in place. `spare` is room for as many.
void scale(const Wide& numbers, int64_t count, const Wide& factor, const Wide& spare) {
  if (count <= 0) return;
  wide_kernels().scale(numbers, factor, spare, count);
  copy(spare, numbers, count, 1);
}

}  // namespace

bool CosineSums::pay_for(const Shape& shape) {
  return shape.input.points >= kFewestPoints && std::ranges::all_of(shape.axes, &Harmonics::is_reflected);
}

Wide CosineSums::root(int64_t order, int64_t a, int64_t b, int limbs, Workspace& workspace) const {
  const Roots& roots = roots_.get({order, limbs}, [&] { return std::make_shared<Roots>(order, limbs); });
  const auto power = multiply_mod(static_cast<uint64_t>(a), static_cast<uint64_t>(b), static_cast<uint64_t>(order));
  const Wide result = take_wide(workspace.arena, 1, limbs);
  roots.fill(
      result, 1, [&](int64_t) { return static_cast<int64_t>(power); }, workspace);
  return result;
}

// With w the root of the modulus and f the frequency, an axis gives 2 Re(w^(f time_offset) sum of x[j] w^(2 f j)), or
// the same of i times that for sines. An input at an end counts half, or 1 / sqrt(2) if it is weighted.
//
// The input is scaled so that no partial sum exceeds 1, and no factor has a modulus above 1. So the errors of the loads
// and of all the products, which are counted as they are made, simply add.
Enclosure CosineSums::sum(int64_t real, const DenseInput& input, int64_t top, int limbs, Workspace& workspace) const {
  const int64_t exponent = top + 1 + ceil_log2(input.points);
  const Wide half = take_wide(workspace.arena, 1, limbs);
  set_constant(half, 0.5, 0);
  Wide sums = {};
  int64_t products = 0;
  int64_t inner = input.points;
  for (const Harmonics& axis : shape_.axes) {
    OZFFT_NEEDS(axis.is_reflected());
    const int64_t order = axis.modulus;
    inner /= axis.count;
    const int64_t frequency = axis.frequency(real / inner % axis.count);
    const Wide root_half = root(order, order / 8, 1, limbs, workspace);  // its real part
    const Wide& end_weight = axis.weights_inputs ? root_half : half;
    const int64_t after_first_end = axis.time_offset == 0 ? inner : 0;
    const int64_t last_end = (axis.count - (2 * (axis.count - 1) + axis.time_offset == order / 4 ? 1 : 0)) * inner;
    int64_t n = axis.count;
    const auto row = [&](int64_t first, int64_t count, const Wide& spare) {
      const Wide numbers = sums.data != nullptr ? sums + first : spare;
      if (sums.data == nullptr) load_wide(input.slice(first, count), exponent, spare);
      if (n < axis.count) return numbers;
      clear(numbers.part(1), count, 1);
      const int64_t before_last_end = std::clamp<int64_t>(last_end - first, 0, count);
      scale(numbers, std::min(count, after_first_end - first), end_weight, spare + count);
      scale(numbers + before_last_end, count - before_last_end, end_weight, spare + count);
      return numbers;
    };
    do {
      const int64_t kept = divide_up(n, kMostFoldedRows);
      const Wide folded = take_wide(workspace.arena, kept * inner, limbs);
      fold(n * inner, kept * inner, root(order, 2 * frequency, kept, limbs, workspace), row, folded, workspace);
      products += n * inner;
      sums = folded;
      n = kept;
    } while (n > 1);

    const int64_t phase = frequency * axis.time_offset + (axis.sort == Harmonics::Sort::sines ? order / 4 * 3 : 0);
    const Wide turned = take_wide(workspace.arena, inner, limbs);
    wide_kernels().multiply(sums, root(order, phase, 1, limbs, workspace), Factor::same, nullptr, turned, inner);
    if (axis.weights_outputs && 4 * frequency % order == 0) scale(turned, inner, root_half, sums);
    products += 4 * inner;  // two ends, the turn and the output's weight
    sums = turned;
  }
  const double error = static_cast<double>(input.points) * load_error(*input.format, exponent, limbs) +
                       static_cast<double>(products) * (product_error(limbs) + Roots::kError);
  Enclosure result = {sums.part(0), exponent + std::ssize(shape_.axes), kLargestMagnitude, error * kBoundSlack};
  scaling_.apply(result, 1, 1, workspace);
  return result;
}

void CosineSums::settle(Attempt& attempt, const DenseInput& input, int64_t top, int64_t bits,
                        Workspace& workspace) const {
  const auto limbs = static_cast<int>(divide_up(bits + ceil_log2(input.points), kLimbBits));
  for (int64_t real = attempt.next_open(0); real < attempt.out.reals(); real = attempt.next_open(real + 1)) {
    const Arena::Scope scope(workspace.arena);
    if (!DirectSums::store(sum(real, input, top, limbs, workspace), attempt, real)) return;
  }
}

}  // namespace ozfft
