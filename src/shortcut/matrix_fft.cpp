#include "shortcut/matrix_fft.h"

#include <cmath>

#include "shortcut/constants.h"
#include "support/contract.h"

namespace ozfft {
namespace {

// Beyond this many points, a second product costs less than to make, keep and fetch a twiddle for each.
constexpr int64_t kLongestWholeTable = 4096;

}  // namespace

// Near sqrt(n), but above all with sides that fill the lanes.
int64_t MatrixFft::best_height(int64_t n) {
  const int64_t lanes = kernels<ShortcutKernels>().lanes;
  const auto half_cost = [lanes](int64_t length, int64_t columns) {
    const auto rows = static_cast<double>(length);
    return rows * static_cast<double>(round_up(columns, lanes)) * (std::log2(rows) + 3 + rows / 256);
  };
  const auto cost = [&](int64_t height) { return half_cost(height, n / height) + half_cost(n / height, height); };
  int64_t best = 1;
  for (int64_t height = 2; height * height <= n; ++height) {
    if (n % height == 0 && (best == 1 || cost(height) < cost(best))) best = height;
  }
  return best;
}

MatrixFft::MatrixFft(int64_t n, int64_t height, int limbs, const Roots& roots, Workspace& workspace)
    : factored_(n > kLongestWholeTable),
      first_(height, Legs::plain, limbs, roots, n / height, workspace),
      second_(n / height, factored_ ? Legs::turned_twice : Legs::turned, limbs, roots, height, workspace),
      bound_(first_.stages(), second_.stages(), limbs) {
  OZFFT_NEEDS(n % height == 0);
  const int64_t strips = divide_up(second_.length(), kStrip);
  const auto tabulate = [&](int64_t count, int64_t width, auto power) {
    Buffer<double> table(count * 2 * limbs);
    fill_constants(roots, limbs, count, width, power, table.data(), workspace);
    return table;
  };
  fine_ = tabulate((factored_ ? 1 : strips) * height * kStrip, kStrip, [=](int64_t i) {
    const int64_t group = i / kStrip;
    return group % height * (group / height * kStrip + i % kStrip) % n;
  });
  if (factored_) coarse_ = tabulate(strips * height, 1, [=](int64_t i) { return i % height * (i / height) * kStrip; });
  if (first_.stages().size() == 1 && second_.stages().size() == 1) {
    whole_ = kernels<ShortKernels>().matrix(height, n / height, limbs);
  }
}

void MatrixFft::transform_by_halves(const Wide& line, const Ending& ending, Workspace& workspace) const {
  const int64_t height = first_.length();
  const int64_t width = second_.length();
  const Arena::Scope scope(workspace.arena);
  auto* turned = workspace.arena.take<double>(second_.own_size(height));
  const Turn turn = {fine_.data(), coarse_.data(), &second_.program()};

  workspace.parallel_tiles(width, kStrip, first_.cost(), [&](int64_t begin, int64_t end, Workspace& worker) {
    const Arena::Scope worker_scope(worker.arena);
    auto* own = worker.arena.take<double>(first_.own_size(std::min(width, first_.width())));
    for_each_tile(begin, end, first_.width(), [&](int64_t first, int64_t count) {
      first_.kernel().first_half(first_.program(), {line, width}, first, count, turn, turned, own);
    });
  });
  workspace.parallel_tiles(height, kStrip, second_.cost(), [&](int64_t begin, int64_t end, Workspace&) {
    for_each_tile(begin, end, second_.width(), [&](int64_t first, int64_t count) {
      second_.kernel().second_half(second_.program(), turned + second_.own_size(first), {line + first, height}, count,
                                   ending);
    });
  });
}

}  // namespace ozfft
