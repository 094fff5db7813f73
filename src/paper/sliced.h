// The paper's transform of complex doubles: Bluestein's identity in triple-single, with its correlation done by slices.
#pragma once

#include <cstddef>
#include <cstdint>

#include "bluestein/chirp.h"
#include "paper/slice_correlation.h"

namespace ozfft {

// Checks the paper's parameters and that memory can hold the transform, and throws if not.
SliceShape sliced_shape(int64_t n, int max_slices, int max_accumulated);

class SlicedTransform {
 public:
  struct Options {
    bool backward = false;
    bool normalize = false;
  };

  SlicedTransform(const SliceShape& shape, Workspace& workspace);

  // The arrays are interleaved, at any alignment, and may overlap: `out` is written last, when nothing can fail any
  // more. Returns false, and fills `out` with NaN, if the input is not finite.
  [[nodiscard]] bool run(const std::byte* in, std::byte* out, Options options, Workspace& workspace,
                         SliceObserver& observer) const;

  [[nodiscard]] const SliceCorrelation& correlation() const { return correlation_; }
  [[nodiscard]] int64_t bytes() const { return chirp_.bytes() + correlation_.bytes(); }

 private:
  SlicedTransform(const SliceShape& shape, const Chirp& chirp, Workspace& workspace);

  int64_t n_;
  Buffer<float> chirp_;
  SliceCorrelation correlation_;
};

}  // namespace ozfft
