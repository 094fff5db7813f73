// A convolution of any rank and mode as one linear convolution of flat sequences, cut into blocks.
//
// Each axis gets a pitch wide enough that what runs over the end of a row lands only on outputs that are not wanted. A
// cyclic convolution is the valid part of that of the signal extended periodically. The flat signal and the flat
// outputs are never stored whole: a block gathers the entries that it needs, and scatters the outputs that are wanted.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "problem/problem.h"
#include "support/integers.h"

namespace ozfft {

// Where a box of a dense array lies in a flat sequence.
class FlatBox {
 public:
  struct Loop {
    int64_t count;
    int64_t flat_stride;
    int64_t dense_stride;
  };

  // Adds an axis outside the others, which starts at these indices. Needs a flat stride that spans the others.
  void add_axis(Loop loop, int64_t flat_index = 0, int64_t dense_index = 0);

  // Calls body(flat index - first, dense index, length) for each run of the box in [first, first + count).
  template <class Body>
  void for_each_run(int64_t first, int64_t count, Body body) const {
    visit(loops_.size() - 1, flat_ - first, dense_, count, body);
  }

  [[nodiscard]] const std::vector<Loop>& loops() const { return loops_; }

 private:
  template <class Body>
  void visit(size_t depth, int64_t flat, int64_t dense, int64_t count, Body& body) const {
    const Loop& loop = loops_[depth];
    const int64_t begin = std::max<int64_t>(0, -flat / loop.flat_stride);
    const int64_t end = std::min(loop.count, divide_up(count - flat, loop.flat_stride));
    if (depth == 0) {
      if (begin < end) body(flat + begin, dense + begin, end - begin);
      return;
    }
    for (int64_t i = begin; i < end; ++i) {
      visit(depth - 1, flat + i * loop.flat_stride, dense + i * loop.dense_stride, count, body);
    }
  }

  int64_t flat_ = 0;
  int64_t dense_ = 0;
  std::vector<Loop> loops_ = {{1, 1, 1}};  // innermost first, and that one has strides of 1
};

class ConvolutionGeometry {
 public:
  // The outputs from `first_output` on are sums over a window of the flat signal: `lead` zeros, then `entries` entries
  // from `first_entry` on, then zeros.
  struct Range {
    int64_t first_output;
    int64_t outputs;
    int64_t lead;
    int64_t first_entry;
    int64_t entries;
  };

  explicit ConvolutionGeometry(const ConvolutionProblem& problem);

  [[nodiscard]] Range block(int64_t index) const;

  // The most points in the window of a block, and the most of them that are entries.
  [[nodiscard]] int64_t window() const { return block_outputs + flat_kernel - 1; }
  [[nodiscard]] int64_t most_entries() const { return std::min(window(), flat_signal); }

  // Writes the flat kernel, last point first.
  void reverse_kernel(const std::byte* kernel, std::byte* flat) const;

  // Writes the entries of a block, and stores its wanted outputs.
  void gather(const Range& range, const std::byte* signal, std::byte* entries) const;
  void scatter(const Range& range, const std::byte* outputs, std::byte* out) const;

  FlatBox kernel_box;
  FlatBox output_box;
  int64_t signal_points = 1;
  int64_t kernel_points = 1;
  int64_t output_points = 1;
  int64_t flat_signal = 1;
  int64_t flat_kernel = 1;
  int64_t flat_outputs = 1;
  int64_t blocks = 1;
  int64_t block_outputs = 0;  // of each block but the last, which may have fewer
  int64_t length = 0;         // of a cyclic convolution that holds a block

 private:
  void choose_blocks();
  [[nodiscard]] size_t bytes_of(int64_t points) const { return static_cast<size_t>(points) * element_bytes_; }

  size_t element_bytes_;
  int64_t first_output_ = 0;  // in the full convolution
  std::vector<FlatBox> signal_boxes_ = {FlatBox{}};
};

}  // namespace ozfft
