// The worst-case error of the shortcut's stages, and the grids that keep all limbs but the last exact. Both come from
// running the kernels' own templates on bounds.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "shortcut/stage.h"
#include "wide/wide.h"

namespace ozfft {

class FftBound {
 public:
  // For an FFT that runs the stages of `first` and then those of `second`, which may be empty. Sets their grids.
  FftBound(std::span<Stage> first, std::span<Stage> second, int limbs);

  // Makes it hold for another FFT of the same length too.
  void include(const FftBound& other);

  // Changes the exponent, the magnitude and the error to those of the result, and returns the ending that gives it.
  const Ending& account(Enclosure& data) const;

 private:
  // A result is divided by 2^growth. The first suits any input, and the others smaller ones.
  struct Scaling {
    int growth;
    Ending ending;
    double error;  // in units, after that
  };

  template <int kLimbs>
  void derive(std::span<Stage> first, std::span<Stage> second);

  int64_t n_ = 1;
  std::array<Scaling, 4> scalings_{};
};

}  // namespace ozfft
