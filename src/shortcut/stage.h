// One stage of the shortcut's FFT, as its kernels and its error bound both read it.
#pragma once

#include <array>
#include <cstdint>

#include "shortcut/shortcut.h"

namespace ozfft {

// 1.5 * 2^52 times the grid of each limb but the last.
using Shifters = std::array<double, kMostShortcutLimbs - 1>;

// Where the legs of a stage come from.
enum class Legs {
  plain,         // the input, as it is
  twiddled,      // the stage before
  turned,        // the first half of a long transform, times one twiddle
  turned_twice,  // the same, with the twiddle as two factors
};

// A decimation-in-time stage, which joins `radix` transforms of length `span`. Its constants are as constants.h says.
struct Stage {
  int radix;
  int64_t span;
  Legs legs;
  bool carries;            // whether twiddled legs are carried, which keeps the next stage's lower limbs small
  const double* twiddles;  // [span][radix - 1], if the legs are twiddled
  const double* roots;     // [radix]: the powers of the root of that order
  Shifters leg_grids = {};
  Shifters root_grids = {};  // of the products with those
};

// How results become wide numbers: cut on these grids, and each limb then multiplied by a power of two.
struct Ending {
  Shifters grids;
  std::array<double, kMostShortcutLimbs> scales;
};

}  // namespace ozfft
