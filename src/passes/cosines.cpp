#include "passes/cosines.h"

#include <algorithm>
#include <cmath>

#include "passes/sparse_kernels.h"
#include "support/contract.h"
#include "wide/roots.h"
#include "wide/wide_arithmetic.h"

namespace ozfft {

double Cosines::Sum::total_weight() const {
  double total = 0;
  for (int i = 0; i < count; ++i) total += std::abs(weights[i]);
  return total;
}

Cosines::Cosines(int64_t order, int limbs, Workspace& workspace)
    : order_(order), table_(take_wide(workspace.arena, order / 8 + 1, limbs + 1)) {
  OZFFT_NEEDS(order % 8 == 0);
  const auto own_index = [](int64_t i) { return i; };
  Roots(order, limbs + 1).fill(table_, order / 8 + 1, own_index, workspace);
}

// Re((a + i b) exp(-i angle)) = a cos(angle) + b cos(angle - pi / 2).
Cosines::Sum Cosines::real_part(const Phasor& first, const Phasor& second) const {
  Sum sum{};
  for (const Phasor& phasor : {first, second}) {
    if (phasor.real != 0) add(sum, phasor.real, phasor.power);
    if (phasor.imaginary != 0) add(sum, phasor.imaginary, phasor.power - order_ / 4);
  }
  return sum;
}

// Folds the angle into the first quarter of a turn. In the second eighth, a cosine is the sine of what is left.
void Cosines::add(Sum& sum, double size, int64_t power) const {
  const int64_t quarter = order_ / 4;
  power = std::abs(power);
  if (power >= order_) power %= order_;
  power = std::min(power, order_ - power);
  if (power == quarter) return;
  if (power > quarter) size = -size;
  power = std::min(power, 2 * quarter - power);
  const bool as_sine = 2 * power > quarter;
  sum.entries[sum.count] = as_sine ? table_.part_stride + (quarter - power) : power;
  sum.weights[sum.count++] = as_sine ? -size : size;
}

double Cosines::estimate(const Sum& sum) const {
  double value = 0;
  for (int i = 0; i < sum.count; ++i) value += sum.weights[i] * table_.data[sum.entries[i]];
  return value;
}

void Cosines::evaluate(const Sum* sums, const int64_t* places, int64_t count, double scale, const Wide& out,
                       Arena& arena) const {
  const Arena::Scope scope(arena);
  int terms = 1;
  for (int64_t i = 0; i < count; ++i) terms = std::max(terms, sums[i].count);
  const Wide weights = take_wide(arena, terms * count, table_.limbs, 1);
  const Wide cosines = take_wide(arena, terms * count, table_.limbs, 1);
  const Wide values = take_wide(arena, count, table_.limbs, 1);
  clear(weights, terms * count, 1);
  for (int t = 0; t < terms; ++t) {
    for (int64_t i = 0; i < count; ++i) {
      const bool used = t < sums[i].count;
      if (used) weights.data[t * count + i] = scale * sums[i].weights[t];
      for (int limb = 0; limb < table_.limbs; ++limb)
        cosines.plane(0, limb)[t * count + i] = used ? table_.plane(0, limb)[sums[i].entries[t]] : 0;
    }
  }
  kernels<SparseKernels>().multiply_along({weights, nullptr, count, terms}, cosines, count, values, count);
  for (int64_t i = 0; i < count; ++i) {
    for (int limb = 0; limb < out.limbs; ++limb) out.plane(0, limb)[places[i]] = values.plane(0, limb)[i];
    out.plane(0, out.limbs - 1)[places[i]] += values.plane(0, out.limbs)[i] * (1 / kLimbBase);
  }
}

}  // namespace ozfft
