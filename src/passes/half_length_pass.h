// The last axis of a real transform of even length n, by a complex DFT of length h = n / 2.
//
// The reals are paired into z[j] = x[2j] + i x[2j + 1]. With Z its DFT, X the real spectrum, w = exp(-2 pi i / n) and
// indices of Z modulo h,
//
//     2 X[k] = (Z[k] + M) + t (Z[k] - M)   with M = conj(Z[h - k]) and t = -i w^k,   for r2c,
//       Z[k] = (X[k] + M) + t (X[k] - M)   with M = conj(X[h - k]) and t = i w^-k,   for c2r, in FFTW's scaling.
//
// Output h - k is the conjugate of the difference of the same two terms, so a pair of outputs takes one product.
#pragma once

#include "passes/pass.h"
#include "passes/untangle_kernels.h"

namespace ozfft {

class HalfLengthPass final : public Pass {
 public:
  // The sign is -1 for r2c and +1 for c2r.
  HalfLengthPass(int64_t n, int sign, const LineTransform* half_transform, int limbs, Workspace& workspace);

  // Needs lines.inner == 1.
  void apply(Enclosure& data, Lines lines, Workspace& workspace) const override;
  [[nodiscard]] int64_t bytes() const override { return factors_.bytes(); }

 private:
  void untangle(Enclosure& data, int64_t rows, Workspace& workspace) const;

  int sign_;
  const LineTransform* transform_;
  int64_t pairs_;
  WideBuffer factors_;
  Untangling step_;
};

}  // namespace ozfft
