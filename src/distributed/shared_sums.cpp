#include "distributed/shared_sums.h"

#include <algorithm>
#include <cmath>
#include <span>

#include "support/integers.h"

namespace ozfft {

// A limb becomes an integer below 2^50, which is exact but for half a unit of the last one. It travels in two halves,
// whose sums cannot overflow on 2^31 ranks. The errors, in whole units, travel the same way.
Enclosure SharedSums::sum(int64_t real, const DenseInput& input, int64_t top, int limbs, Workspace& workspace) const {
  constexpr int kHalfBits = 30;
  const int parts = shape_.output.parts;
  Enclosure result = sums_.sum(real / parts, input, top, limbs, workspace);
  result.values = result.values.part(static_cast<int>(real % parts));
  const auto count = static_cast<size_t>(limbs) + 1;
  const std::span words(workspace.arena.take<int64_t>(2 * int64_t{limbs} + 2), 2 * count);
  const auto put = [&](size_t index, double units) {
    const int64_t whole = std::llround(units);
    words[index] = whole >> kHalfBits;
    words[count + index] = whole & ((int64_t{1} << kHalfBits) - 1);
  };
  const auto get = [&](size_t index) {
    return Int128{words[index]} * (int64_t{1} << kHalfBits) + words[count + index];
  };
  for (int limb = 0; limb < limbs; ++limb) put(static_cast<size_t>(limb), *result.values.plane(0, limb) * kLimbBase);
  put(count - 1, std::ceil(result.error + 0.5));
  group_.sum(words);

  Int128 carry = 0;
  for (int limb = limbs; limb-- > 0;) {
    const Int128 total = get(static_cast<size_t>(limb)) + carry;
    carry = limb == 0 ? 0 : (total + (Int128{1} << (kLimbBits - 1))) >> kLimbBits;
    *result.values.plane(0, limb) = static_cast<double>(total - carry * (Int128{1} << kLimbBits)) / kLimbBase;
  }
  result.error = static_cast<double>(get(count - 1)) * kBoundSlack;
  return result;
}

// The ranks name their open outputs one at a time, and stop at the first that a sum does not prove.
void SharedSums::settle(Attempt& attempt, const DenseInput& input, int64_t top, int64_t bits,
                        Workspace& workspace) const {
  const int parts = shape_.output.parts;
  bool failed = false;
  while (true) {
    const int64_t own = attempt.next_open(0);
    const int64_t offered =
        own < attempt.out.reals() ? whole_point(out_, shape_.output.counts, own / parts) * parts + own % parts : -1;
    const auto [real, any_failed] = group_.greatest(std::array{offered, int64_t{failed ? 1 : 0}});
    if (real < 0 || any_failed != 0) return;
    const Arena::Scope scope(workspace.arena);
    const Enclosure result = sum(real, input, top, sums_.limbs_for(bits), workspace);
    if (real == offered) failed = !DirectSums::store(result, attempt, own);
  }
}

}  // namespace ozfft
