// Convolution by the Ozaki engine: entries and taps are cut to integers, and those are convolved exactly. The only
// error is that of the cut, and there is none if it loses no bit.
#pragma once

#include <cstdint>
#include <functional>

#include "ozaki/residues.h"

namespace ozfft {

// Entries or taps, as wide numbers times 2^exponent whose parts are at most 1/2, and how they become integers.
struct CutOperand {
  int64_t points;
  int64_t exponent;
  int64_t bits;  // an integer is a wide number times 2^bits
  int limbs;
  bool exact;                             // whether the cut loses no bit
  double error;                           // of `load`, in units; at most two steps of the integers
  ResidueCorrelation::KernelSource load;  // writes a range of at most a tile
};

// The sizes that decide how many primes hold the sums.
struct Cut {
  Cut(int64_t bits_of_entries, int64_t bits_of_taps, double norm_of_taps, int64_t inexact_tap_reals);

  [[nodiscard]] int primes() const;

  int64_t entry_bits;
  int64_t tap_bits;
  double tap_norm;  // bounds the sum of the absolute parts of the taps' integers, over 2^tap_bits
  double modulus_bits;
};

class CutConvolution {
 public:
  // Receives the sums of a range of at most kOutputTile outputs, and may change them.
  using Sink = std::function<void(const Enclosure& sums, int64_t first, int64_t count, Workspace& worker)>;

  // Needs the length of an NTT.
  CutConvolution(int64_t length, int primes, int parts)
      : correlation_(length, primes, parts, primes + 1), parts_(parts) {}

  // The rough nanoseconds of `run`. `set_taps` takes half of that.
  static double cost(int64_t length, int primes, int parts);

  // The next number of primes to try, if these were too few.
  static int more_primes(int primes);
  [[nodiscard]] bool holds(const Cut& cut) const;

  // A window has `window` points, and the error of a tap is counted for `counted_taps` of them.
  void set_taps(const CutOperand& taps, int64_t counted_taps, int64_t window, Workspace& workspace);

  // Output k is the sum of taps[u] * entries[k + u - lead]. The sums have `limbs` limbs or, if that is 0, as many as
  // are worth keeping. Needs a cut that it holds, entries within the window, and a length at which nothing wraps.
  void run(const CutOperand& entries, const Cut& cut, int64_t lead, int64_t outputs, int limbs, const Sink& sink,
           Workspace& workspace) const;

  [[nodiscard]] int64_t length() const { return correlation_.length(); }
  [[nodiscard]] int64_t bytes() const { return correlation_.bytes(); }

 private:
  [[nodiscard]] int primes() const { return correlation_.channels() / parts_; }
  void split_entries(const CutOperand& entries, int64_t lead, const Split& split, ResidueCorrelation::Channels channels,
                     Workspace& workspace) const;
  [[nodiscard]] Enclosure enclose(const CutOperand& entries, const Cut& cut, double entry_error, int limbs) const;

  ResidueCorrelation correlation_;
  int parts_;
  int64_t window_ = 0;
  int64_t tap_exponent_ = 0;
  double tap_errors_ = 0;  // how far the cut moved the taps, all together, in steps of their integers
};

}  // namespace ozfft
