// The sizes of a block's entries and of the taps, from which a single sum finds its own scale and the terms that count.
//
// Both are taken as sequences of reals. A part of a complex sum is then a real sum too, with the parts of each tap
// swapped or one of them negated.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "convolution/block.h"
#include "convolution/sum_kernels.h"

namespace ozfft {

// A real is below 2^top. This is the top of zero, and a sum of two tops is below half of it just if it has one in it.
inline constexpr int32_t kTopOfZero = -(1 << 28);
constexpr bool is_zero_product(int64_t top) { return top < kTopOfZero / 2; }

inline int32_t top_of(const Terms& number) {
  if (number.count == 0) return kTopOfZero;
  const int64_t first = number.terms[0].top();
  return static_cast<int32_t>(number.count == 1 ? first : std::max(first, number.terms[1].top()) + 1);
}

// An array of one-word numbers is also kept as doubles, scaled to this top, if that leaves them all normal. Their
// products then have nearly 2,000 binades to lie in.
inline constexpr int64_t kScaledTop = 480;

// The taps in chunks of kChunk reals, which leave out long runs of zeros.
struct TapChunks {
  explicit TapChunks(const Taps& taps);

  [[nodiscard]] int64_t count() const { return std::ssize(offsets); }
  [[nodiscard]] int64_t bytes() const;

  std::vector<int64_t> offsets;  // of the first real of each chunk, increasing
  std::vector<int32_t> chunk_tops;
  std::vector<int32_t> tops;   // for each part of a sum, for each chunk, for each real of the entries that it meets
  std::vector<double> values;  // the same, or empty
};

// The reals of a range of a block's entries. Each array reaches two chunks before and after them, where it holds zeros.
struct EntryMagnitudes {
  // Takes room for `most_reals`, so that every block asks the arena for the same.
  EntryMagnitudes(const DenseInput& entries, Integers integers, int64_t most_reals, Workspace& workspace);

  int64_t begin;  // the reals outside [begin, end) are zeros
  int64_t end;
  int32_t* tops;
  int32_t* chunk_tops;  // the greatest of kChunk tops, from each real on
  double* values;       // or null
};

}  // namespace ozfft
