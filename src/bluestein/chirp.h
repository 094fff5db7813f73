// Bluestein's identity, in the form that both ways of splitting use:
//
//     exp(-2 pi i j k / n) = c[j] * conj(c[j + k]) * c[k],   with the chirp c[j] = exp(i pi j^2 / n).
//
// So a DFT is a product with the chirp, a correlation with its conjugate, and another product with the chirp.
//
// For odd n the identity also holds for (-1)^j c[j], and only that has the period n.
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
  // Whether it is c[j] as above, or the one of period n.
  enum class Signs { plain, periodic };

  Chirp(int64_t n, int limbs, Workspace& workspace, Signs signs = Signs::plain);

  // c[first], c[first + 1], ... for at most a tile of indices below n, in the table or else in `spare`.
  [[nodiscard]] Wide tile(int64_t first, int64_t count, const Wide& spare) const;

  // The same range of the kernel that Ntt's correlation of this length needs: conj(c[m]) at index -m, and zeros.
  void kernel_tile(int64_t length, int64_t first, int64_t count, const Wide& out) const;

  [[nodiscard]] int64_t period() const { return sign_ > 0 ? n_ : 2 * n_; }
  [[nodiscard]] int64_t bytes() const { return table_.bytes(); }

 private:
  int64_t n_;
  double sign_;  // c[n - j] = c[n + j] = sign_ * c[j]
  int64_t stored_;
  WideBuffer table_;
};

// c[j] as a power of exp(-i pi / n), below 2n.
inline int64_t conjugate_chirp_power(int64_t j, int64_t n, Chirp::Signs signs) {
  const int64_t power = 2 * n - chirp_power(j, n) + (signs == Chirp::Signs::periodic ? (j & n & 1) * n : 0);
  return power < 2 * n ? power : power - 2 * n;
}

}  // namespace ozfft
