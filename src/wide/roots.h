// Roots of unity at any precision.
#pragma once

#include <cstdint>

#include "support/workspace.h"
#include "wide/wide.h"

namespace ozfft {

// The powers of w = exp(-2 pi i / order), from two tables of about sqrt(order) entries and one product.
class Roots {
 public:
  // The entries carry a limb more than the results, whose last limbs are each rounded by at most 1/32 of a unit.
  static constexpr double kError = 1.0 / 16;

  // Needs order <= 2^44.
  Roots(int64_t order, int limbs);

  // Sets out[i] = w^power(i), within kError, for 0 <= i < count. Needs 0 <= power(i) < order.
  template <class Power>
  void fill(const Wide& out, int64_t count, Power power, Workspace& workspace) const {
    const int64_t tile = tile_points(fine_.view().limbs);
    workspace.parallel_tiles(count, tile, 5.0 * out.limbs, [&](int64_t begin, int64_t end, Workspace& worker) {
      const Arena::Scope scope(worker.arena);
      auto* powers = worker.arena.take<int64_t>(tile);
      for_each_tile(begin, end, tile, [&](int64_t first, int64_t size) {
        for (int64_t i = 0; i < size; ++i) powers[i] = power(first + i);
        fill_tile(out + first, size, powers, worker.arena);
      });
    });
  }

  [[nodiscard]] int64_t bytes() const { return fine_.bytes() + coarse_.bytes(); }

 private:
  void fill_tile(const Wide& out, int64_t count, const int64_t* powers, Arena& arena) const;

  int fine_bits_;
  WideBuffer fine_;    // w^i for i < 2^fine_bits_
  WideBuffer coarse_;  // w^(i * 2^fine_bits_)
};

}  // namespace ozfft
