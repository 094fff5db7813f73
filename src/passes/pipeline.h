// A whole transform in this process: it loads the input, and applies one pass for each axis.
#pragma once

#include <cstdint>

#include "passes/pass_tables.h"
#include "rounding/scaling.h"
#include "rounding/solver.h"

namespace ozfft {

class Pipeline final : public WideTransform {
 public:
  Pipeline(const Problem& problem, const Shape& shape);

  [[nodiscard]] Enclosure enclose(Rung rung, const DenseInput& input, int64_t top, Workspace& workspace) const override;
  [[nodiscard]] int result_parts() const override { return pairs_reals_ ? 2 : shape_.output.parts; }

  [[nodiscard]] const PassTables& tables() const { return tables_; }
  [[nodiscard]] const Scaling& scaling() const { return scaling_; }

 private:
  // The steps from `first` to before `end`, with the numbers of one slab before and after them. A slab is what has one
  // index on every axis that these steps leave alone.
  struct Stretch {
    size_t first, end;
    int64_t inputs = 1, outputs = 1;
  };

  [[nodiscard]] Stretch cached_stretch(Rung rung, int64_t points, int threads) const;
  int64_t apply(const Passes& passes, size_t first, size_t end, int64_t points, bool partial, Enclosure& data,
                Workspace& workspace) const;
  template <class Fetch>
  Enclosure apply_by_slabs(const Passes& passes, const Stretch& stretch, int64_t slabs, Fetch fetch, const Wide& result,
                           int parts, Workspace& workspace) const;

  const Shape& shape_;
  Scaling scaling_{shape_};
  PassTables tables_;
  bool pairs_reals_;  // the real side is taken two at a time, as complex numbers
  bool ends_inside_;  // the last axis comes last
};

}  // namespace ozfft
