// One axis of a real transform, computed as its Embedding says.
#pragma once

#include "passes/embedding.h"
#include "passes/pass.h"

namespace ozfft {

class EmbeddedPass final : public Pass {
 public:
  EmbeddedPass(const Embedding& embedding, const LineTransform* transform, int limbs, Workspace& workspace);

  void apply(Enclosure& data, Lines lines, Workspace& workspace) const override;
  [[nodiscard]] int64_t bytes() const override { return before_.bytes() + after_.bytes(); }

 private:
  Embedding embedding_;
  const LineTransform* transform_;
  WideBuffer before_;
  WideBuffer after_;
};

}  // namespace ozfft
