// Output that would overwrite the input waits in the arena until all of it is proved, so a failure loses nothing.
#pragma once

#include <cstring>
#include <functional>

#include "formats/dense.h"

namespace ozfft {

// `output` itself, or room in the arena if writing it would spoil the input.
inline DenseOutput stage(const DenseInput& input, const DenseOutput& output, Arena& arena) {
  const std::less<const std::byte*> before;
  if (!before(input.data, output.real(output.reals())) || !before(output.data, input.real(input.reals()))) {
    return output;
  }
  return {output.format, arena.take<std::byte>(output.real(output.reals()) - output.data), output.points, output.parts};
}

inline void unstage(const DenseOutput& staged, const DenseOutput& output, Workspace& workspace) {
  if (staged.data == output.data) return;
  workspace.parallel_tiles(output.real(output.reals()) - output.data, 4096, 0.03,
                           [&](int64_t begin, int64_t end, Workspace&) {
                             std::memcpy(output.data + begin, staged.data + begin, static_cast<size_t>(end - begin));
                           });
}

}  // namespace ozfft
