// One axis of a transform, at one working precision.
#pragma once

#include <cstdint>
#include <memory>

#include "wide/line_transform.h"

namespace ozfft {

// Real data travel as complex numbers whose imaginary parts are zero.
class Pass {
 public:
  virtual ~Pass() = default;

  // Transforms the lines. If their length changes, the values may move to the workspace's arena.
  virtual void apply(Enclosure& data, Lines lines, Workspace& workspace) const = 0;

  // Of its own tables, without those of its line transform.
  [[nodiscard]] virtual int64_t bytes() const = 0;
};

// The DFT of each line, with the sign given. A null transform has length 1.
inline void apply_dft(const LineTransform* transform, int sign, Enclosure& data, Lines lines, Workspace& workspace) {
  if (transform == nullptr) return;
  if (sign > 0) data.values = data.values.swapped();
  transform->transform(data, lines, workspace);
  if (sign > 0) data.values = data.values.swapped();
}

class ComplexPass final : public Pass {
 public:
  ComplexPass(const LineTransform* transform, int sign) : transform_(transform), sign_(sign) {}

  void apply(Enclosure& data, Lines lines, Workspace& workspace) const override {
    apply_dft(transform_, sign_, data, lines, workspace);
  }
  [[nodiscard]] int64_t bytes() const override { return 0; }

 private:
  const LineTransform* transform_;
  int sign_;
};

}  // namespace ozfft
