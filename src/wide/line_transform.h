// The seam of the core. A line transform takes wide numbers and an error bound, and gives wide numbers and an error
// bound. It knows no format, kind or rounding.
#pragma once

#include <cstdint>
#include <utility>

#include "support/integers.h"
#include "support/workspace.h"
#include "wide/wide_arithmetic.h"

namespace ozfft {

// The lines of an array of shape outer x n x inner that run along its middle axis.
struct Lines {
  int64_t outer;
  int64_t inner;
  // Whether they are only a part of an array. The new exponent and bounds then depend on the old ones alone, and not on
  // the values or on how many lines there are, so that all parts agree on them.
  bool partial = false;
};

class LineTransform {
 public:
  virtual ~LineTransform() = default;

  // Replaces each line by its forward DFT, and updates the exponent, the magnitude and the error.
  virtual void transform(Enclosure& data, Lines lines, Workspace& workspace) const = 0;

  [[nodiscard]] virtual int64_t bytes() const = 0;
};

// Calls body(line, workspace) on each line, as n consecutive numbers that it changes in place, at `cost` nanoseconds
// each. Lines that are not consecutive are gathered a cache line's worth at a time.
template <class Body>
void for_each_line(const Wide& values, int64_t n, Lines lines, double cost, Workspace& workspace, Body body) {
  const int64_t width = std::min<int64_t>(lines.inner, 8);
  const int64_t strips = divide_up(lines.inner, width);
  const auto run = [&](int64_t begin, int64_t end, Workspace& worker) {
    if (lines.inner == 1) {
      for (int64_t line = begin; line < end; ++line) body(values + line * n, worker);
      return;
    }
    const Arena::Scope scope(worker.arena);
    const int64_t pitch = plane_stride(n);
    const Wide gathered = take_wide(worker.arena, width * pitch, values.limbs);
    for (int64_t strip = begin; strip < end; ++strip) {
      const int64_t column = strip % strips * width;
      const int64_t count = std::min(width, lines.inner - column);
      const Wide first = values + (strip / strips * n * lines.inner + column);
      wide_kernels().transpose(first, lines.inner, gathered, pitch, n, count);
      for (int64_t line = 0; line < count; ++line) body(gathered + line * pitch, worker);
      wide_kernels().transpose(gathered, pitch, first, lines.inner, count, n);
    }
  };
  workspace.parallel(lines.outer * strips, cost * static_cast<double>(width), run);
}

}  // namespace ozfft
