// Bluestein's three steps on one line, or on strips of lines: a product with the chirp, an exact correlation, and
// another product.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "bluestein/bluestein.h"
#include "bluestein/chirp.h"
#include "ozaki/residues.h"
#include "wide/wide_arithmetic.h"

namespace ozfft {

// The least h with 2^h > 1.01 norm. Lines whose moduli sum to at most `norm` come out as their DFT over 2^(h + 1).
inline int headroom_for(double norm) { return std::ilogb(1.01 * norm) + 1; }

// At least the unit of the errors of `limbs` limbs, and a normal double.
inline double unit_bound(int limbs) { return power_of_two(std::max(-1022, -kLimbBits * limbs)); }

// The primes that make the error of a line with this many inputs about 2^-bits of the sum of their moduli.
int primes_for(int64_t inputs, int64_t bits);

// Factors that are simply stored. A Chirp can stand in their place.
struct StoredFactors {
  Wide table;

  [[nodiscard]] Wide tile(int64_t first, int64_t /*count*/, const Wide& /*spare*/) const { return table + first; }
};

class ChirpCorrelation {
 public:
  // How to scale lines of a given norm, and the error that the three steps then add, in units of their result.
  struct Scaling {
    Split split;
    double error;
  };

  // Needs the chirp of period size.n.
  ChirpCorrelation(LineSize size, NttLayout layout, const Chirp& chirp, int limbs, int primes, Workspace& workspace);

  // For lines whose moduli sum to at most `norm`, and whose every input is off by `input_error`.
  [[nodiscard]] Scaling scaling(double norm, double input_error, Arena& arena) const;

  // Transforms one line, or `strips` strips that follow each other. `in` may be `out`. The factors have
  // an entry for each number, within Roots::kError of the chirp or of the chirp times a root of unity.
  template <class Factors>
  void apply(const Wide& in, const Wide& out, int64_t strips, const Split& split, const Factors& before,
             const Factors& after, Workspace& workspace) const;

  // The most strips that one call should take.
  [[nodiscard]] int64_t strips_at_once() const;

  // About the nanoseconds of one line, or of one strip.
  [[nodiscard]] double cost() const;

  // A correlation leaves the NTTs of strips uncounted. This counts `count` of them for each channel.
  void count_ntts(int64_t count, Workspace& workspace) const { workspace.ntts += count * correlation_.channels(); }

  [[nodiscard]] int64_t bytes() const { return correlation_.bytes(); }

  // About the bytes of its tables and of the channels of one call.
  static double bytes_needed(LineSize size, NttLayout layout, int primes);

 private:
  // Calls body(first, count, factors, numbers, scratch) on each tile of `points`. The last two are for it to use.
  template <class Factors, class Body>
  void for_each_factor_tile(int64_t points, const Factors& factors, Workspace& workspace, Body body) const;

  LineSize size_;
  int limbs_;
  ResidueCorrelation correlation_;
  int64_t signal_bits_;  // A
  double kernel_error_;  // of each entry, relative to its modulus, in units
  double chirp_error_;   // of one product with the chirp
  double recombine_error_;
};

template <class Factors, class Body>
void ChirpCorrelation::for_each_factor_tile(int64_t points, const Factors& factors, Workspace& workspace,
                                            Body body) const {
  const int64_t tile = tile_points(limbs_);
  const double cost = 0.2 * limbs_ * correlation_.channels();
  workspace.parallel_tiles(points, tile, cost, [&](int64_t begin, int64_t end, Workspace& worker) {
    const Arena::Scope scope(worker.arena);
    const Wide numbers = take_wide(worker.arena, 2 * tile, limbs_);
    double* scratch = correlation_.take_scratch(worker.arena);
    for_each_tile(begin, end, tile, [&](int64_t first, int64_t count) {
      body(first, count, factors.tile(first, count, numbers + tile), numbers, scratch);
    });
  });
}

// Strips that lack nothing make a single run of numbers.
template <class Factors>
void ChirpCorrelation::apply(const Wide& in, const Wide& out, int64_t strips, const Split& split, const Factors& before,
                             const Factors& after, Workspace& workspace) const {
  const Arena::Scope scope(workspace.arena);
  const int64_t length = correlation_.length();
  const auto channels = correlation_.take_channels(workspace.arena, strips);
  const bool joined = length == size_.n && size_.inputs == length && size_.outputs == length;
  const int64_t runs = joined ? 1 : strips;
  const int64_t width = correlation_.lines() * (joined ? strips : 1);

  for (int64_t run = 0; run < runs; ++run) {
    for_each_factor_tile(size_.inputs * width, before, workspace,
                         [&](int64_t first, int64_t count, const Wide& factors, const Wide& numbers, double*) {
                           const Wide from = in + (run * size_.n * width + first);
                           wide_kernels().multiply(from, factors, Factor::each, nullptr, numbers, count);
                           correlation_.split(split, numbers, channels, run * length * width + first, count);
                         });
    if (size_.inputs == length) continue;
    workspace.parallel_tiles((length - size_.inputs) * width, 64, 0.1 * correlation_.channels(),
                             [&](int64_t begin, int64_t end, Workspace&) {
                               correlation_.clear(channels, (run * length + size_.inputs) * width + begin, end - begin);
                             });
  }
  correlation_.correlate(channels, workspace, strips);
  for (int64_t run = 0; run < runs; ++run) {
    for_each_factor_tile(size_.outputs * width, after, workspace,
                         [&](int64_t first, int64_t count, const Wide& factors, const Wide& numbers, double* scratch) {
                           const Wide to = out + (run * size_.n * width + first);
                           correlation_.recombine(channels, run * length * width + first, numbers, count, scratch);
                           wide_kernels().multiply(numbers, factors, Factor::each, nullptr, to, count);
                         });
  }
}

}  // namespace ozfft
