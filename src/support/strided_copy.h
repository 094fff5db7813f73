// Copies between arrays of any strides.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace ozfft {

// A loop of a copy, with its strides in bytes.
struct CopyLoop {
  int64_t count;
  int64_t from_stride;
  int64_t to_stride;
};

// Copies an element of `bytes` bytes for each index of the loops, which run outermost first.
void strided_copy(const std::byte* from, std::byte* to, std::span<const CopyLoop> loops, size_t bytes);

}  // namespace ozfft
