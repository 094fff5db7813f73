// Lines that are so small that they can do with a limb fewer.
//
// After a pass over a smooth field, most lines hold nothing but the rounding errors of its samples, and their first
// limbs are zero. The other limbs are then a wide number themselves, in the same units of error. Their transform costs
// about half as much, and leaves the first limbs as they are.
#pragma once

#include <cstdint>

#include "shortcut/column_fft.h"
#include "shortcut/error_bound.h"

namespace ozfft {

class FaintLines {
 public:
  // For lines of n numbers of `limbs` limbs.
  FaintLines(int64_t n, int limbs, Workspace& workspace);

  // Whether `height` rows of `width` numbers are all faint, in an array of this magnitude.
  static bool are_all(const Rows& rows, int64_t height, int64_t width, double magnitude);

  // The same numbers without their first limbs.
  static Rows lower_limbs(const Rows& rows) {
    const Wide& all = rows.first;
    return {{all.plane(0, 1), all.limb_stride, all.part_stride, all.limbs - 1}, rows.pitch};
  }

  // Makes the bounds of `result`, which came from `input` with all limbs, hold for faint lines too. Returns their
  // ending.
  const Ending& account(const Enclosure& input, Enclosure& result) const;

  [[nodiscard]] const ColumnFft& fft() const { return fft_; }

 private:
  ColumnFft fft_;
  FftBound bound_;
};

}  // namespace ozfft
