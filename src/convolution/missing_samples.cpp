#include "convolution/missing_samples.h"

#include <algorithm>
#include <span>

#include "rounding/solver.h"

namespace ozfft {

// The kernel is a box, so the marks spread along one axis after another. Along the outer ones a mark counts down.
MissingSamples::MissingSamples(const ConvolutionGeometry& geometry, int64_t lead, const DenseOutput& entries,
                               Workspace& workspace)
    : reach_(workspace.arena.take<int64_t>(geometry.window())) {
  const std::span<const FlatBox::Loop> axes = geometry.kernel_box.loops();
  std::fill_n(reach_, geometry.window(), 0);
  int64_t end = 0;  // of the marks
  constexpr int64_t kTile = 64;
  for_each_tile(0, entries.reals(), kTile, [&](int64_t first, int64_t count) {
    if (top_exponent({entries.format, entries.real(first), count, 1}, workspace)) return;
    for (int64_t real = first; real < first + count; ++real) {
      Terms number;
      if (entries.format->decode(entries.real(real), number)) continue;
      entries.format->store_zero(entries.real(real));
      const int64_t after = lead + real / entries.parts + 1;
      std::fill(reach_ + std::max(end, after - axes[0].count), reach_ + after, 1);
      end = after;
    }
  });
  for (const FlatBox::Loop& axis : axes.subspan(1)) {
    for (int64_t point = end - 1; point >= 0; --point) {
      const int64_t after = point + axis.flat_stride < end ? reach_[point + axis.flat_stride] : 0;
      reach_[point] = reach_[point] != 0 ? axis.count : std::max<int64_t>(after - 1, 0);
    }
  }
}

void MissingSamples::spoil(const DenseOutput& out) const {
  for (int64_t point = 0; point < out.points; ++point) {
    if (reach_[point] != 0) fill(out.slice(point, 1), out.format->store_nan);
  }
}

}  // namespace ozfft
