// The paper's convolution of complex triple-singles with a fixed kernel, as four real ones. Every product of two slices
// is exact, so the only errors are what the cap K leaves unsplit and the triple-single sum of the products.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "paper/slices.h"

namespace ozfft {

struct SliceShape {
  int64_t n;            // of the signal and the result
  int64_t length;       // of the kernel and the NTTs: a power of two from kTripleGroup to Field32::kLongest, >= n
  int max_slices;       // the paper's K, or 0 for no cap
  int max_accumulated;  // the paper's L

  [[nodiscard]] int bits() const { return slice_bits(n * max_accumulated); }
  [[nodiscard]] int64_t padded() const { return round_up(n, kTripleGroup); }
};

class SliceCorrelation {
 public:
  // Splits and transforms the kernel, which it uses up. Needs parts of at most 1.
  SliceCorrelation(const SliceShape& shape, const Triples& kernel, Workspace& workspace);

  // Replaces signal[k] by the sum over j < n of signal[j] * kernel[-(j + k) mod length]. Needs parts below 2^kSplitTop,
  // and zeros in the rest of the last group.
  void run(const Triples& signal, Workspace& workspace, SliceObserver& observer) const;

  [[nodiscard]] int bits() const { return splitter_.bits(); }
  [[nodiscard]] int kernel_slices(int part) const { return static_cast<int>(kernel_[part].size()); }
  [[nodiscard]] int64_t bytes() const { return splitter_.bytes() + spectra_[0].bytes() + spectra_[1].bytes(); }

 private:
  using Slices = std::span<const Slice>;

  // sum += sign * (the real correlation of these slices).
  void add_correlation(Slices signal, Slices kernel, float sign, const Triples& sum, Workspace& workspace,
                       SliceObserver& observer) const;

  SliceShape shape_;
  Splitter splitter_;
  std::array<Buffer<Field32::Word>, 2> spectra_;
  std::array<std::vector<Slice>, 2> kernel_;  // of the real part and the imaginary part
};

}  // namespace ozfft
