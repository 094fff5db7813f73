#include "shortcut/matrix_fft.h"

#include <cmath>

#include "wide/roots.h"

namespace ozfft {
namespace {

// Near sqrt(n), but above all with sides that fill the lanes.
int64_t best_height(int64_t n) {
  const auto cost = [](int64_t length, int64_t columns) {
    const auto rows = static_cast<double>(length);
    return rows * static_cast<double>(round_up(columns, kStrip)) * (std::log2(rows) + 3 + rows / 256);
  };
  int64_t best = 0;
  for (int64_t height = 2; height * height <= n; ++height) {
    if (n % height != 0) continue;
    if (best == 0 || cost(height, n / height) + cost(n / height, height) < cost(best, n / best) + cost(n / best, best))
      best = height;
  }
  return best;
}

}  // namespace

MatrixFft::MatrixFft(int64_t n, int limbs, Workspace& workspace)
    : first_(best_height(n), 1, limbs, workspace),
      second_(n / first_.length(), first_.length(), limbs, workspace),
      bound_(first_.radices(), second_.radices(), limbs),
      twiddles_(round_up(first_.length(), kStrip) * round_up(second_.length(), kStrip) * 2 * limbs) {
  const int64_t count = round_up(first_.length(), kStrip) * kStrip;
  const Roots roots(n, 2);
  const auto fill_strips = [&](int64_t begin, int64_t end, Workspace& worker) {
    const Arena::Scope scope(worker.arena);
    const Wide strip = take_wide(worker.arena, count, 2);
    for (int64_t index = begin; index < end; ++index) {
      const auto power = [&](int64_t i) {
        const int64_t row = i / kStrip;
        const int64_t column = index * kStrip + i % kStrip;
        return row < first_.length() && column < second_.length() ? row * column : 0;
      };
      roots.fill(strip, count, power, worker);
      for (int64_t i = 0; i < count; ++i) {
        const Rotation w = to_rotation(strip + i);
        const std::array<double, 4> words = {w.cosine, w.sine, w.cosine_low, w.sine_low};
        double* to = &twiddles_[(index * count + i - i % kStrip) * 2 * limbs + i % kStrip];
        for (int word = 0; word < 2 * limbs; ++word) to[word * kStrip] = words[word];
      }
    }
  };
  workspace.parallel(divide_up(second_.length(), kStrip), 12.0 * static_cast<double>(count), fill_strips);
}

void MatrixFft::transform(const Wide& line, double scale, Workspace& workspace) const {
  const ColumnKernels& kernel = column_kernels(line.limbs);
  const int64_t height = first_.length();
  const int64_t width = second_.length();
  const int64_t pitch = round_up(width, kStrip) + 1;  // odd, so that the strips start in different cache sets
  const Arena::Scope scope(workspace.arena);
  const Turned turned = {workspace.arena.take<double>(round_up(height, kStrip) * pitch * 2 * line.limbs), pitch};
  const Turn turn = {twiddles_.data(), second_.program().stages.front().shifter};

  workspace.parallel_tiles(width, kStrip, fft_cost(height), [&](int64_t begin, int64_t end, Workspace& worker) {
    const Arena::Scope worker_scope(worker.arena);
    kernel.first_half(first_.program(), {line, width}, turn, turned, begin, end, first_.take_scratch(worker.arena));
  });
  workspace.parallel_tiles(height, kStrip, fft_cost(width), [&](int64_t begin, int64_t end, Workspace& worker) {
    const Arena::Scope worker_scope(worker.arena);
    kernel.second_half(second_.program(), turned, {line, height}, begin, end, scale,
                       second_.take_scratch(worker.arena));
  });
}

}  // namespace ozfft
