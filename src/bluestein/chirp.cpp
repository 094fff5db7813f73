#include "bluestein/chirp.h"

#include <algorithm>

#include "wide/roots.h"
#include "wide/wide_arithmetic.h"

namespace ozfft {
namespace {

// A longer table keeps its first half and mirrors that when asked, which costs about what the saved memory gains.
constexpr int64_t kLongestWholeTable = int64_t{1} << 13;

}  // namespace

Chirp::Chirp(int64_t n, int limbs, Workspace& workspace, Signs signs)
    : n_(n),
      sign_(n % 2 == 0 || signs == Signs::periodic ? 1 : -1),
      stored_(n <= kLongestWholeTable ? n : n / 2 + tile_points(limbs)),
      table_(stored_, limbs) {
  const int64_t half = n / 2 + 1;
  const auto conjugate_power = [n, signs](int64_t j) { return conjugate_chirp_power(j, n, signs); };
  Roots(2 * n, limbs).fill(table_.view(), half, conjugate_power, workspace);
  wide_kernels().mirror(table_.view() + (n - half), sign_, sign_, table_.view() + half, stored_ - half);
}

Wide Chirp::tile(int64_t first, int64_t count, const Wide& spare) const {
  if (first + count <= stored_) return table_.view() + first;
  wide_kernels().mirror(table_.view() + (n_ - first), sign_, sign_, spare, count);
  return spare;
}

void Chirp::kernel_tile(int64_t length, int64_t first, int64_t count, const Wide& out) const {
  const Wide& table = table_.view();
  for (int64_t i = 0; i < count; ++i) {
    int64_t m = first + i == 0 ? 0 : length - (first + i);
    double factor = 1;
    if (m > 2 * n_ - 2) {
      m = 0;
      factor = 0;
    } else if (m >= n_) {
      m -= n_;
      factor = sign_;
    }
    if (m >= stored_) {
      m = n_ - m;
      factor *= sign_;
    }
    for (int limb = 0; limb < table.limbs; ++limb) {
      out.plane(0, limb)[i] = factor * table.plane(0, limb)[m];
      out.plane(1, limb)[i] = -factor * table.plane(1, limb)[m];
    }
  }
}

}  // namespace ozfft
