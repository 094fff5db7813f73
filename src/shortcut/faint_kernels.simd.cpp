#include "shortcut/faint_kernels.h"

#include <algorithm>

#include "support/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {
namespace {

// The rows of a column lie too far apart for the processor to see them coming.
constexpr int64_t kRowsAhead = 4;

HWY_INLINE void prefetch(const Wide& row, int64_t width) {
  for (int64_t column = 0; column < width + kStrip - 1; column += kStrip) {
    unrolled<4>([&](int word)
                    OZFFT_LAMBDA { __builtin_prefetch(row.plane(word % 2, word / 2) + std::min(column, width - 1)); });
  }
}

// In units of the second limb, a first limb that is not zero is at least 1.
bool are_faint(Rows rows, int64_t height, int64_t width, double limit) {
  for (int64_t index = 0; index < height; ++index) {
    const Wide row = rows.first + index * rows.pitch;
    if (index + kRowsAhead < height) prefetch(row + kRowsAhead * rows.pitch, width);
    Lanes largest = zero();
    for_each_vector(width, [&](int64_t column, auto lanes) OZFFT_LAMBDA {
      const auto size = [&](int part) OZFFT_LAMBDA {
        return fma(hn::Abs(lanes.load(row.plane(part, 0) + column)), broadcast(kLimbBase),
                   hn::Abs(lanes.load(row.plane(part, 1) + column)));
      };
      largest = hn::Max(largest, hn::Max(size(0), size(1)));
    });
    if (!hn::AllFalse(Doubles(), largest > broadcast(limit))) return false;
  }
  return true;
}

constexpr FaintKernels kFaintKernels = {are_faint};

}  // namespace
}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace ozfft {
OZFFT_EXPORT_KERNELS(FaintKernels, kFaintKernels);
}  // namespace ozfft
