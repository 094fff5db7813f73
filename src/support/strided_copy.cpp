#include "support/strided_copy.h"

#include <cstring>

namespace ozfft {
namespace {

// A size that the compiler knows makes each element one move. 0 stands for any other.
template <size_t kBytes>
void copy_elements(const std::byte* from, std::byte* to, CopyLoop loop, size_t bytes) {
  for (int64_t i = 0; i < loop.count; ++i) {
    std::memcpy(to + i * loop.to_stride, from + i * loop.from_stride, kBytes == 0 ? bytes : kBytes);
  }
}

void copy_run(const std::byte* from, std::byte* to, CopyLoop loop, size_t bytes) {
  if (loop.from_stride == loop.to_stride && loop.from_stride == static_cast<int64_t>(bytes)) {
    std::memcpy(to, from, static_cast<size_t>(loop.count) * bytes);
    return;
  }
  switch (bytes) {
    case 4: return copy_elements<4>(from, to, loop, bytes);
    case 8: return copy_elements<8>(from, to, loop, bytes);
    case 16: return copy_elements<16>(from, to, loop, bytes);
    case 32: return copy_elements<32>(from, to, loop, bytes);
    default: return copy_elements<0>(from, to, loop, bytes);
  }
}

}  // namespace

void strided_copy(const std::byte* from, std::byte* to, std::span<const CopyLoop> loops, size_t bytes) {
  if (loops.size() <= 1) return copy_run(from, to, loops.empty() ? CopyLoop{1, 0, 0} : loops[0], bytes);
  for (int64_t i = 0; i < loops[0].count; ++i) {
    strided_copy(from + i * loops[0].from_stride, to + i * loops[0].to_stride, loops.subspan(1), bytes);
  }
}

}  // namespace ozfft
