#include "convolution/missing_samples.h"

#include <algorithm>

#include "rounding/solver.h"

namespace ozfft {

// The kernel is a box, so the marks spread along one axis after another. A mark counts down as it goes.
MissingSamples::MissingSamples(const ConvolutionGeometry& geometry, int64_t lead, const DenseOutput& entries,
                               Arena& arena)
    : reach_(arena.take<int64_t>(geometry.window())) {
  std::fill_n(reach_, geometry.window(), 0);
  for (int64_t real = 0; real < entries.reals(); ++real) {
    Terms number;
    if (entries.format->decode(entries.real(real), number)) continue;
    entries.format->store_zero(entries.real(real));
    reach_[lead + real / entries.parts] = 1;
  }
  const int64_t end = lead + entries.points;
  for (const FlatBox::Loop& axis : geometry.kernel_box.loops()) {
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
