// The three ways to bring lines to a ChirpCorrelation. They compute the same DFT, and differ in how they fill vectors.
#pragma once

#include <cstdint>
#include <memory>

#include "bluestein/bluestein.h"

namespace ozfft {

class Arrangement {
 public:
  virtual ~Arrangement() = default;

  // Replaces each line by its DFT over 2^(headroom_for(norm) + 1), and returns the error that this adds. `norm` bounds
  // the sum of the moduli of any one line, and needs to be at most its inputs times the magnitude.
  [[nodiscard]] virtual double transform(const Enclosure& data, Lines lines, double norm,
                                         Workspace& workspace) const = 0;

  [[nodiscard]] virtual int64_t bytes() const = 0;
};

// Each line alone, with consecutive points in a vector. It serves any length.
std::unique_ptr<Arrangement> make_whole_lines(LineSize size, int limbs, int primes, Workspace& workspace);
double whole_lines_bytes(LineSize size, int limbs, int primes);

// Several lines at a time, one in each lane.
std::unique_ptr<Arrangement> make_side_by_side(LineSize size, int limbs, int primes, Workspace& workspace);
double side_by_side_bytes(LineSize size, int limbs, int primes);

// Each line cut into 4 or 16 short ones of folded_length(n), which lie side by side. Needs can_fold(n).
std::unique_ptr<Arrangement> make_folded_lines(LineSize size, int limbs, int primes, Workspace& workspace);
double folded_lines_bytes(LineSize size, int limbs, int primes);
constexpr bool can_fold(int64_t n) { return n % 4 == 0 && n >= 16; }
constexpr int64_t folded_length(int64_t n) { return n % 16 == 0 && n >= 256 ? n / 16 : n / 4; }

}  // namespace ozfft
