// The line transform that OZFFT_SHORTCUT tries first: an ordinary FFT in one to four limbs, with a proved bound.
#pragma once

#include <cstdint>
#include <memory>

#include "wide/line_transform.h"

namespace ozfft {

inline constexpr int kMostShortcutLimbs = 4;
inline constexpr int kLargestRadix = 13;

constexpr bool has_shortcut(int64_t n) { return rough_part(n, kLargestRadix) == 1; }

// Needs n >= 2 with a shortcut. Its tables are shared with any other of the same length and limbs.
std::shared_ptr<const LineTransform> make_shortcut(int64_t n, int limbs, Workspace& workspace);

// About the bytes of its tables and its scratch memory for one line.
constexpr double shortcut_bytes(int64_t n, int limbs) { return 19.0 * limbs * static_cast<double>(n); }

}  // namespace ozfft
