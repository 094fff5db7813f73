// Bluestein's identity, in the form that both ways of splitting use:
//
//     exp(-2 pi i j k / n) = c[j] * conj(c[j + k]) * c[k],   with the chirp c[j] = exp(i pi j^2 / n).
//
// So a DFT is a product with the chirp, a correlation with its conjugate, and another product with the chirp.
#pragma once

#include <cstdint>

#include "support/integers.h"
#include "support/workspace.h"
#include "wide/wide.h"

namespace ozfft {

// j^2 mod 2n.
inline int64_t chirp_power(int64_t j, int64_t n) {
  const auto index = static_cast<uint64_t>(j);
  return static_cast<int64_t>(multiply_mod(index, index, 2 * static_cast<uint64_t>(n)));
}

// The chirp's entries, each within Roots::kError.
class Chirp {
 public:
  Chirp(int64_t n, int limbs, Workspace& workspace);

  // c[first], c[first + 1], ... for at most a tile of indices below n, in the table or else in `spare`.
  [[nodiscard]] Wide tile(int64_t first, int64_t count, const Wide& spare) const;

  // The same range of the kernel that Ntt's correlation of this length needs: conj(c[m]) at index -m, and zeros.
  void kernel_tile(int64_t length, int64_t first, int64_t count, const Wide& out) const;

  [[nodiscard]] int64_t bytes() const { return table_.bytes(); }

 private:
  // c[n - j] = c[n + j] = sign() * c[j].
  [[nodiscard]] double sign() const { return n_ % 2 == 0 ? 1 : -1; }

  int64_t n_;
  int64_t stored_;
  WideBuffer table_;
};

}  // namespace ozfft
