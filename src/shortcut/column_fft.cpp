#include "shortcut/column_fft.h"

#include "shortcut/error_bound.h"
#include "wide/roots.h"

namespace ozfft {
namespace {

// The first stage has no twiddles, so it gets the largest radix.
std::vector<int> choose_radices(int64_t n, int limbs) {
  std::vector<int> result;
  if (n % 8 == 0 && n % 32 != 16) result.push_back(8), n /= 8;
  for (const int radix : {7, 5, 3}) {
    for (; n % radix == 0; n /= radix) result.push_back(radix);
  }
  for (int twos = ceil_log2(n); twos > 0;) {
    const int taken = twos == 1 ? 1 : (limbs == 1 ? twos % 3 == 0 : twos % 2 == 1) ? 3 : 2;
    result.push_back(1 << taken);
    twos -= taken;
  }
  return result;
}

}  // namespace

// A fast two-sum.
Rotation to_rotation(const Wide& root) {
  const auto high = [&](int part) { return *root.plane(part, 0) + *root.plane(part, 1) / kLimbBase; };
  const auto low = [&](int part) { return (*root.plane(part, 0) - high(part)) + *root.plane(part, 1) / kLimbBase; };
  return {high(0), low(0), high(1), low(1)};
}

ColumnFft::ColumnFft(int64_t n, int64_t joined, int limbs, Workspace& workspace)
    : n_(n), limbs_(limbs), radices_(choose_radices(n, limbs)), twiddles_(n) {
  const Arena::Scope scope(workspace.arena);
  const Wide roots = take_wide(workspace.arena, n, 2);
  Roots(n, 2).fill(
      roots, n, [](int64_t i) { return i; }, workspace);

  Rotation* twiddle = twiddles_.data();
  int64_t span = 1;
  for (const int radix : radices_) {
    ColumnStage stage = {radix, span, 0x1.8p52 * grid_of(radix, joined * span), twiddle, {}};
    for (int k = 1; k <= 3; ++k) stage.roots[k - 1] = to_rotation(roots + k % radix * (n / radix));
    stages_.push_back(stage);
    const int64_t step = n / (span * radix);
    for (int64_t j = 0; j < span; ++j) {
      for (int leg = 1; leg < radix; ++leg) *twiddle++ = to_rotation(roots + j * leg * step);
    }
    for (int64_t position = span; position < span * radix; ++position) {
      rows_.push_back(rows_[static_cast<size_t>(position - span)] + step);
    }
    span *= radix;
  }
}

}  // namespace ozfft
