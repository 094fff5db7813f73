// A whole transform in this process: it loads the input, and applies one pass for each axis.
#pragma once

#include <cstdint>

#include "passes/pass_tables.h"
#include "rounding/solver.h"

namespace ozfft {

class Pipeline final : public WideTransform {
 public:
  Pipeline(const Problem& problem, const Shape& shape);

  [[nodiscard]] Enclosure enclose(Rung rung, const DenseInput& input, int64_t top, Workspace& workspace) const override;
  [[nodiscard]] int result_parts() const override { return pairs_reals_ ? 2 : shape_.output.parts; }

  [[nodiscard]] const PassTables& tables() const { return tables_; }

 private:
  const Shape& shape_;
  PassTables tables_;
  bool pairs_reals_;  // the real side is taken two at a time, as complex numbers
};

}  // namespace ozfft
