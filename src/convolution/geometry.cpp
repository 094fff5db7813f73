#include "convolution/geometry.h"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "ntt/ntt.h"
#include "support/contract.h"
#include "support/error.h"
#include "support/strided_copy.h"

namespace ozfft {
namespace {

// One axis: `wrapped` samples from the end of the signal go before it, and `count` outputs from `first` are wanted.
struct Axis {
  int64_t wrapped;
  int64_t first;
  int64_t count;
};

Axis axis_of(ConvolutionMode mode, int64_t n, int64_t m) {
  switch (mode) {
    case ConvolutionMode::full: return {0, 0, n + m - 1};
    case ConvolutionMode::same: return {0, (m - 1) / 2, n};
    case ConvolutionMode::valid: return {0, m - 1, n - m + 1};
    default: return {m - 1, m - 1, n};
  }
}

// The least period of a cyclic convolution in which nothing wraps onto the outputs [first, first + count).
int64_t least_period(int64_t signal, int64_t kernel, int64_t first, int64_t count) {
  return std::max({first + count, signal + kernel - 1 - first, kernel});
}

}  // namespace

void FlatBox::add_axis(Loop loop, int64_t flat_index, int64_t dense_index) {
  flat_ += flat_index * loop.flat_stride;
  dense_ += dense_index * loop.dense_stride;
  Loop& inner = loops_.back();
  OZFFT_NEEDS(loop.flat_stride > (inner.count - 1) * inner.flat_stride);
  if (loop.flat_stride == inner.count * inner.flat_stride && loop.dense_stride == inner.count * inner.dense_stride) {
    inner.count *= loop.count;
  } else if (loop.count > 1) {
    loops_.push_back(loop);
  }
}

ConvolutionGeometry::ConvolutionGeometry(const ConvolutionProblem& problem)
    : element_bytes_(problem.format->bytes * (problem.complex ? 2 : 1)) {
  int64_t stride = 1;
  for (size_t index = problem.signal_shape.size(); index-- > 0;) {
    const int64_t n = problem.signal_shape[index];
    const int64_t m = problem.kernel_shape[index];
    const Axis axis = axis_of(problem.mode, n, m);
    const int64_t pitch = least_period(n + axis.wrapped, m, axis.first, axis.count);
    if (static_cast<double>(stride) * static_cast<double>(pitch) > 0x1p40) {
      throw Error(Status::out_of_memory, "out of memory: the convolution's length is too large");
    }
    for (size_t box = signal_boxes_.size(); box-- > 0;) {
      if (axis.wrapped > 0) {
        signal_boxes_.push_back(signal_boxes_[box]);
        signal_boxes_.back().add_axis({axis.wrapped, stride, signal_points}, 0, n - axis.wrapped);
      }
      signal_boxes_[box].add_axis({n, stride, signal_points}, axis.wrapped);
    }
    kernel_box.add_axis({m, stride, kernel_points});
    output_box.add_axis({axis.count, stride, output_points});
    flat_signal += (n + axis.wrapped - 1) * stride;
    flat_kernel += (m - 1) * stride;
    flat_outputs += (axis.count - 1) * stride;
    first_output_ += axis.first * stride;
    signal_points *= n;
    kernel_points *= m;
    output_points *= axis.count;
    stride *= pitch;
  }
  choose_blocks();
}

// Overlap-save with the cheapest power of two, unless a single block is cheaper still. The tables of the kernel, with
// the first touch of their memory, cost about a block more.
void ConvolutionGeometry::choose_blocks() {
  const auto cost = [](int64_t count, int64_t size) {
    const auto points = static_cast<double>(size);
    return static_cast<double>(count + 1) * (points * (std::log2(points) + 6) + 2000);
  };
  length = ntt_length(least_period(flat_signal, flat_kernel, first_output_, flat_outputs));
  block_outputs = flat_outputs;
  const int64_t whole = length;
  for (int64_t size = int64_t{2} << ceil_log2(flat_kernel + 32); size < whole; size *= 2) {
    const int64_t outputs = size - flat_kernel + 1;
    if (cost(divide_up(flat_outputs, outputs), size) >= cost(blocks, length)) continue;
    length = size;
    block_outputs = outputs;
    blocks = divide_up(flat_outputs, outputs);
  }
}

ConvolutionGeometry::Range ConvolutionGeometry::block(int64_t index) const {
  const int64_t first = index * block_outputs;
  const int64_t outputs = std::min(block_outputs, flat_outputs - first);
  const int64_t window_start = first_output_ + first - (flat_kernel - 1);
  const int64_t first_entry = std::max<int64_t>(0, window_start);
  const int64_t end = std::min(flat_signal, first_output_ + first + outputs);
  return {first, outputs, first_entry - window_start, first_entry, end - first_entry};
}

void ConvolutionGeometry::reverse_kernel(const std::byte* kernel, std::byte* flat) const {
  if (flat_kernel > kernel_points) std::memset(flat, 0, bytes_of(flat_kernel));
  const auto step = static_cast<int64_t>(element_bytes_);
  kernel_box.for_each_run(0, flat_kernel, [&](int64_t place, int64_t index, int64_t count) {
    const CopyLoop backwards = {count, step, -step};
    strided_copy(kernel + bytes_of(index), flat + bytes_of(flat_kernel - 1 - place), {&backwards, 1}, element_bytes_);
  });
}

void ConvolutionGeometry::gather(const Range& range, const std::byte* signal, std::byte* entries) const {
  if (flat_signal > signal_points) std::memset(entries, 0, bytes_of(range.entries));
  for (const FlatBox& box : signal_boxes_) {
    box.for_each_run(range.first_entry, range.entries, [&](int64_t place, int64_t index, int64_t count) {
      std::memcpy(entries + bytes_of(place), signal + bytes_of(index), bytes_of(count));
    });
  }
}

void ConvolutionGeometry::scatter(const Range& range, const std::byte* outputs, std::byte* out) const {
  output_box.for_each_run(range.first_output, range.outputs, [&](int64_t place, int64_t index, int64_t count) {
    std::memcpy(out + bytes_of(index), outputs + bytes_of(place), bytes_of(count));
  });
}

}  // namespace ozfft
