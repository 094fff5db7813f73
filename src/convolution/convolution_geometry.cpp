#include "convolution/convolution_geometry.h"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "ntt/ntt.h"
#include "support/error.h"
#include "support/integers.h"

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

ConvolutionGeometry::ConvolutionGeometry(const ConvolutionProblem& problem)
    : element_bytes_(problem.format->bytes * (problem.complex ? 2 : 1)) {
  const auto bytes = static_cast<int64_t>(element_bytes_);
  int64_t stride = 1;
  for (size_t index = problem.signal_shape.size(); index-- > 0;) {
    const int64_t n = problem.signal_shape[index];
    const int64_t m = problem.kernel_shape[index];
    const Axis axis = axis_of(problem.mode, n, m);
    const int64_t pitch = least_period(n + axis.wrapped, m, axis.first, axis.count);
    if (static_cast<double>(stride) * static_cast<double>(pitch) > 0x1p40) {
      throw Error(Status::out_of_memory, "out of memory: the convolution's length is too large");
    }
    const auto prepend = [](std::vector<CopyLoop>& loops, CopyLoop loop) {
      if (loop.count > 1) loops.insert(loops.begin(), loop);
    };
    for (size_t piece = pieces_.size(); piece-- > 0;) {
      if (axis.wrapped > 0) {
        pieces_.push_back(pieces_[piece]);
        pieces_.back().from += (n - axis.wrapped) * signal_points * bytes;
        prepend(pieces_.back().loops, {axis.wrapped, signal_points * bytes, -stride * bytes});
      }
      pieces_[piece].to -= axis.wrapped * stride * bytes;
      prepend(pieces_[piece].loops, {n, signal_points * bytes, -stride * bytes});
    }
    prepend(kernel_loops_, {m, kernel_points * bytes, -stride * bytes});
    prepend(crop_loops_, {axis.count, stride * bytes, output_points * bytes});
    flat_signal += (n + axis.wrapped - 1) * stride;
    flat_kernel_ += (m - 1) * stride;
    flat_outputs += (axis.count - 1) * stride;
    first_output_ += axis.first * stride;
    signal_points *= n;
    kernel_points *= m;
    output_points *= axis.count;
    stride *= pitch;
  }
  choose_blocks();
}

// Overlap-save with the cheapest power of two, unless a single block is cheaper still.
void ConvolutionGeometry::choose_blocks() {
  const auto cost = [](int64_t count, int64_t size) {
    const auto points = static_cast<double>(size);
    return static_cast<double>(count) * (points * (std::log2(points) + 6) + 2000);
  };
  length = ntt_length(least_period(flat_signal, flat_kernel_, first_output_, flat_outputs));
  block_outputs_ = flat_outputs;
  const int64_t whole = length;
  for (int64_t size = int64_t{2} << ceil_log2(flat_kernel_ + 32); size < whole; size *= 2) {
    const int64_t outputs = size - flat_kernel_ + 1;
    if (cost(divide_up(flat_outputs, outputs), size) >= cost(blocks, length)) continue;
    length = size;
    block_outputs_ = outputs;
    blocks = divide_up(flat_outputs, outputs);
  }
}

void ConvolutionGeometry::flatten_signal(const std::byte* signal, std::byte* flat) const {
  const size_t bytes = static_cast<size_t>(flat_signal) * element_bytes_;
  if (flat_signal > signal_points) std::memset(flat, 0, bytes);
  std::byte* last = flat + bytes - element_bytes_;
  for (const Piece& piece : pieces_) strided_copy(signal + piece.from, last + piece.to, piece.loops, element_bytes_);
}

// A block of B outputs from b on has signal[b + B - 1 - j] at position j. Output b + k is then the correlation's entry
// k if kernel[t] lies at -(t + B - 1).
void ConvolutionGeometry::flatten_kernel(const std::byte* kernel, std::byte* flat) const {
  const auto element = [&](int64_t index) { return flat + static_cast<size_t>(index) * element_bytes_; };
  std::fill(flat, element(length), std::byte{0});
  strided_copy(kernel, element(length - 1), kernel_loops_, element_bytes_);
  std::rotate(flat, element((block_outputs_ - 2 + length) % length), element(length));
}

ConvolutionGeometry::Block ConvolutionGeometry::block(int64_t index) const {
  const int64_t first = index * block_outputs_;
  const int64_t entry_at_zero = flat_signal - (first_output_ + first + block_outputs_);
  const int64_t position = std::max<int64_t>(0, -entry_at_zero);
  const int64_t end = std::min(length, flat_signal - entry_at_zero);
  return {first, std::min(block_outputs_, flat_outputs - first), entry_at_zero + position, position, end - position};
}

}  // namespace ozfft
