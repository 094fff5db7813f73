#include "plan/plan.h"

#include "plan/mpfr_plan.h"
#include "plan/transform_plan.h"
#include "support/float_environment.h"

namespace ozfft {

std::unique_ptr<Plan> plan_transform(const Problem& problem) {
  const DefaultFloatEnvironment environment;
  if (is_mpfr(*problem.format)) return std::make_unique<MpfrPlan>(problem);
  return std::make_unique<TransformPlan>(problem, true);
}

}  // namespace ozfft
