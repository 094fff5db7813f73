// Roots of unity as the shortcut stores them: 2 * limbs doubles, by limb and then by part, whose sums are the parts.
#pragma once

#include <cstdint>

#include "wide/roots.h"

namespace ozfft {

// What is true of one limb of every constant.
struct ConstantLimb {
  double modulus;
  double grid;  // divides both parts, or is 0
};

// Limb `limbs` stands for the constant's own error.
ConstantLimb constant_limb(int limbs, int limb);

// The limbs of the Roots that constants of `limbs` limbs are cut from.
constexpr int root_limbs(int limbs) { return limbs == 1 ? 2 : limbs; }

// Writes the doubles of one constant, `stride` apart.
void cut_constant(const Wide& root, int limbs, double* out, int64_t stride);

// Writes the constants w^power(i) for i < count, in groups of `width` whose doubles are interleaved.
template <class Power>
void fill_constants(const Roots& roots, int limbs, int64_t count, int64_t width, Power power, double* out,
                    Workspace& workspace) {
  constexpr int64_t kTile = 256;
  workspace.parallel_tiles(count, kTile, 10.0 * limbs, [&](int64_t begin, int64_t end, Workspace& worker) {
    const Arena::Scope scope(worker.arena);
    const Wide tile = take_wide(worker.arena, kTile, root_limbs(limbs));
    for_each_tile(begin, end, kTile, [&](int64_t first, int64_t size) {
      roots.fill(
          tile, size, [&](int64_t i) { return power(first + i); }, worker);
      for (int64_t i = first; i < first + size; ++i) {
        cut_constant(tile + (i - first), limbs, out + (i & -width) * 2 * limbs + (i & (width - 1)), width);
      }
    });
  });
}

}  // namespace ozfft
