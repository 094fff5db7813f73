// A transform of MPFR numbers, which point to their digits and whose precision is known only at execution.
#pragma once

#include "plan/transform_plan.h"

namespace ozfft {

// Needs one transform, not a batch. Its tables are built by the first execution at each precision.
class MpfrPlan final : public TransformPlan {
 public:
  explicit MpfrPlan(const Problem& problem);

  [[nodiscard]] Status execute(const Arrays& arrays, Placement placement) const override;

 private:
  Direction direction_;
};

}  // namespace ozfft
