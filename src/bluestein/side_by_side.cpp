#include <algorithm>

#include "bluestein/arrangement.h"
#include "bluestein/chirp_correlation.h"
#include "bluestein/strip_kernels.h"

namespace ozfft {
namespace {

class SideBySide final : public Arrangement {
 public:
  SideBySide(LineSize size, const Chirp& chirp, int limbs, int primes, Workspace& workspace)
      : size_(size),
        correlation_(size, NttLayout::strip, chirp, limbs, primes, workspace),
        batch_(correlation_.strips_at_once()),
        chirps_(batch_ * strip_points(), limbs) {
    const Arena::Scope scope(workspace.arena);
    const Wide spare = take_wide(workspace.arena, tile_points(limbs), limbs);
    for (int64_t strip = 0; strip < batch_; ++strip) {
      for_each_tile(0, size.n, tile_points(limbs), [&](int64_t first, int64_t count) {
        spread_over_strip(chirp.tile(first, count, spare),
                          chirps_.view() + (strip * strip_points() + first * kStripLines), count);
      });
    }
  }

  double transform(const Enclosure& data, Lines lines, double norm, Workspace& workspace) const override {
    const Arena::Scope scope(workspace.arena);
    const ChirpCorrelation::Scaling scaling = correlation_.scaling(norm, 0, workspace.arena);
    const int64_t count = lines.outer * lines.inner;
    if (count == 0) return scaling.error;
    const auto run = [&](int64_t begin, int64_t end, Workspace& worker) {
      transform_strips(data.values, lines, begin, end, scaling.split, worker);
    };
    workspace.parallel_tiles(divide_up(count, kStripLines), batch_, correlation_.cost(), run);
    correlation_.count_ntts(2 * count, workspace);
    return scaling.error;
  }

  [[nodiscard]] int64_t bytes() const override { return chirps_.bytes() + correlation_.bytes(); }

 private:
  [[nodiscard]] int64_t strip_points() const { return size_.n * kStripLines; }

  // The last strip is filled up with copies of the last line.
  [[nodiscard]] StripPlace place_of(int64_t strip, Lines lines) const {
    StripPlace place = {{}, lines.inner};
    int64_t outer = strip * kStripLines / lines.inner;
    int64_t column = strip * kStripLines % lines.inner;
    int64_t start = 0;
    for (int64_t& line : place.starts) {
      if (outer < lines.outer) start = outer * size_.n * lines.inner + column;
      line = start;
      if (++column == lines.inner) {
        column = 0;
        ++outer;
      }
    }
    return place;
  }

  void transform_strips(const Wide& values, Lines lines, int64_t begin, int64_t end, const Split& split,
                        Workspace& workspace) const {
    const Arena::Scope scope(workspace.arena);
    const StripKernels& kernel = kernels<StripKernels>();
    const Wide strips = take_wide(workspace.arena, batch_ * strip_points(), values.limbs);
    auto* places = workspace.arena.take<StripPlace>(batch_);
    const StoredFactors chirps = {chirps_.view()};
    for_each_tile(begin, end, batch_, [&](int64_t first, int64_t count) {
      for (int64_t i = 0; i < count; ++i) {
        places[i] = place_of(first + i, lines);
        kernel.gather(values, places[i], strips + i * strip_points(), size_.inputs);
      }
      correlation_.apply(strips, strips, count, split, chirps, chirps, workspace);
      for (int64_t i = 0; i < count; ++i) kernel.scatter(values, places[i], strips + i * strip_points(), size_.outputs);
    });
  }

  LineSize size_;
  ChirpCorrelation correlation_;
  int64_t batch_;      // the strips of one call
  WideBuffer chirps_;  // for each of their numbers
};

}  // namespace

std::unique_ptr<Arrangement> make_side_by_side(LineSize size, int limbs, int primes, Workspace& workspace) {
  const Chirp chirp(size.n, limbs, workspace, Chirp::Signs::periodic);
  return std::make_unique<SideBySide>(size, chirp, limbs, primes, workspace);
}

// A strip of chirps, and one of numbers.
double side_by_side_bytes(LineSize size, int limbs, int primes) {
  const double strips = 2.0 * kStripLines * static_cast<double>(size.n) * 2 * limbs * sizeof(double);
  return strips + ChirpCorrelation::bytes_needed(size, NttLayout::strip, primes);
}

}  // namespace ozfft
