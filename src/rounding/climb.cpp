#include "rounding/climb.h"

#include <algorithm>

#include "rounding/exact_values.h"

namespace ozfft {
namespace {

constexpr int64_t kDirectSumExtraBits = 24;

// Tries the other proofs on what the rounding test left open. Returns bits_short_of_exact, or -kMostBits if no output
// depends on it.
int64_t settle(Proof& proof, const Shape& shape, Rung rung, int64_t stragglers) {
  const int64_t open = proof.counts().open;
  if (open == 0) return -kMostBits;
  const int64_t short_of_exact = bits_short_of_exact(proof.enclosure(), shape, proof.quantum());
  if (short_of_exact <= 0) proof.settle_exact_values(stragglers);
  const bool found_exact = proof.counts().open < open;

  if (const OpenCounts left = proof.counts(); left.near_zero > 0 && left.open - left.near_zero <= stragglers) {
    proof.settle_symmetric_zeros();
  }
  if (const OpenCounts left = proof.counts(); left.open > 0 && left.open <= stragglers && left.near_zero == 0) {
    proof.settle_by_direct_sums(rung.bits + kDirectSumExtraBits);
  }
  return found_exact || proof.counts().open > 0 ? short_of_exact : -kMostBits;
}

}  // namespace

size_t rung_needed(Proof& proof, const Ladder& ladder, size_t lowest, size_t index, int64_t spare_exact_bits) {
  if (index == lowest) return index;
  int64_t spare = std::min(spare_exact_bits, kMostBits);
  if (const std::optional<int64_t> top = proof.smallest_sampled_top()) {
    spare = std::min(spare, ladder.spare_bits(*top, error_exponent(proof.enclosure())));
  }
  return std::clamp(ladder.reaching(ladder[index].bits - spare), lowest, index);
}

size_t climb(Proof& proof, const Shape& shape, const Ladder& ladder, size_t first, size_t hint, Arena& arena) {
  size_t lowest = 0;
  for (size_t index = first;;) {
    const Arena::Scope scope(arena);
    const Rung rung = ladder[index];
    proof.attempt(rung);
    const int64_t short_of_exact = settle(proof, shape, rung, ladder.stragglers(index));
    if (proof.counts().open == 0) {
      const size_t needed = rung_needed(proof, ladder, lowest, index, -short_of_exact);
      proof.commit();
      return needed;
    }
    lowest = index + 1;
    index = hint > index ? hint : ladder.after_failure(index, proof.counts(), short_of_exact);
  }
}

std::optional<int64_t> smallest_sampled_top(const DenseOutput& outputs) {
  std::optional<int64_t> smallest;
  for (int64_t real = 0; real < outputs.reals(); real += outputs.reals() / 32 | 1) {
    Terms output;
    if (!outputs.format->decode(outputs.real(real), output) || output.count == 0) continue;
    smallest = std::min(output.terms[0].top(), smallest.value_or(output.terms[0].top()));
  }
  return smallest;
}

}  // namespace ozfft
