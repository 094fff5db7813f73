#include "shortcut/column_fft.h"

#include <algorithm>

#include "shortcut/constants.h"
#include "support/contract.h"

namespace ozfft {
namespace {

// Columns are taken a few cache lines wide, and wider while their copy is this small.
constexpr int64_t kWordsAtATime = 8192;

// The first stage has no twiddles, so it gets the largest radix. With four limbs, the products inside a butterfly of
// radix 8 would be too large to add exactly to its other terms.
std::vector<int> choose_radices(int64_t n, int limbs) {
  std::vector<int> result;
  const auto take_all = [&](int radix) {
    for (; n % radix == 0; n /= radix) result.push_back(radix);
  };
  take_all(13);
  take_all(11);
  if (limbs < 4 && n % 8 == 0 && n % 32 != 16) result.push_back(8), n /= 8;
  for (const int radix : {7, 5, 3}) take_all(radix);
  for (int twos = ceil_log2(n); twos > 0;) {
    const int taken = twos == 1 ? 1 : (limbs == 1 ? twos % 3 == 0 : limbs < 4 && twos % 2 == 1) ? 3 : 2;
    result.push_back(1 << taken);
    twos -= taken;
  }
  return result;
}

}  // namespace

ColumnFft::ColumnFft(int64_t n, Legs first_legs, int limbs, const Roots& roots, int64_t root_step, Workspace& workspace)
    : kernel_(kernels<ShortcutKernels>().by_limbs.at(static_cast<size_t>(limbs - 1))),
      positions_(static_cast<size_t>(n)),
      cost_(fft_cost(n, limbs)) {
  OZFFT_NEEDS(n >= 2 && n <= INT32_MAX && has_shortcut(n));
  const std::vector<int> radices = choose_radices(n, limbs);
  constants_ = Buffer<double>((n + kLargestRadix * std::ssize(radices)) * 2 * limbs);
  double* next = constants_.data();
  const auto tabulate = [&](int64_t count, auto power) {
    fill_constants(roots, limbs, count, 1, power, next, workspace);
    return std::exchange(next, next + count * 2 * limbs);
  };

  std::vector<int64_t> points = {0};  // by position
  int64_t span = 1;
  for (const int radix : radices) {
    const int64_t step = n / (span * radix);
    const auto root = [&](int64_t power) { return power * span * step * root_step; };
    const auto twiddle = [&](int64_t i) { return i / (radix - 1) * (i % (radix - 1) + 1) * step * root_step; };
    stages_.push_back({radix, span, span == 1 ? first_legs : Legs::twiddled, step > 1,
                       span == 1 ? nullptr : tabulate(span * (radix - 1), twiddle), tabulate(radix, root)});
    for (int64_t position = span; position < span * radix; ++position) {
      points.push_back(points[static_cast<size_t>(position - span)] + step);
    }
    span *= radix;
  }
  for (size_t position = 0; position < points.size(); ++position) {
    positions_[static_cast<size_t>(points[position])] = static_cast<int32_t>(position);
  }
  program_ = {n, stages_, positions_.data()};
  line_size_ = program_.pitch() * 2 * limbs;
  width_ = std::clamp<int64_t>(kWordsAtATime / line_size_ / kStrip * kStrip, 2 * kStrip, 8 * kStrip);
}

}  // namespace ozfft
