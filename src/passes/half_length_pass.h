// The last axis of a real transform of even length n, by a complex DFT of length h = n / 2.
//
// The reals are paired into z[j] = x[2j] + i x[2j + 1]. With Z its DFT, X the real spectrum, w = exp(-2 pi i / n) and
// indices of Z modulo h,
//
//     2 X[k] = (1 + t) Z[k] + (1 - t) conj(Z[h - k])   with t = -i w^k,   for r2c,
//       Z[k] = (1 + t) X[k] + (1 - t) conj(X[h - k])   with t = i w^-k,   for c2r, in FFTW's scaling.
//
// Output h - k is the conjugate of the same sum with its two factors exchanged, so the outputs are made in pairs.
#pragma once

#include "passes/pass.h"

namespace ozfft {

class HalfLengthPass final : public Pass {
 public:
  // The sign is -1 for r2c and +1 for c2r.
  HalfLengthPass(int64_t n, int sign, const LineTransform* half_transform, int limbs, Workspace& workspace);

  // Needs lines.inner == 1.
  void apply(Enclosure& data, Lines lines, Workspace& workspace) const override;
  [[nodiscard]] int64_t bytes() const override { return direct_.bytes() + mirrored_.bytes(); }

 private:
  // A tile of room for each.
  struct Spares {
    Wide mirror, product, opposite;
  };

  [[nodiscard]] int64_t pairs() const { return half_ / 2 + 1; }
  void untangle(Enclosure& data, int64_t rows, Workspace& workspace) const;
  void untangle_tile(const Wide& in, const Wide& out, int64_t first, int64_t count, const Spares& spares) const;

  int64_t half_;
  int sign_;
  const LineTransform* transform_;
  WideBuffer direct_;    // (1 + t) / 4
  WideBuffer mirrored_;  // (1 - t) / 4
};

}  // namespace ozfft
