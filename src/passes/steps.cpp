#include "passes/steps.h"

namespace ozfft {

std::vector<Step> steps_of(const Problem& problem, const Shape& shape) {
  std::vector<Step> steps;
  int64_t inner = 1;
  for (size_t axis = problem.axes.size(); axis-- > 0;) {
    const int64_t n = problem.axes[axis].n;
    Step step = {axis, shape.input.counts[axis], n, shape.output.counts[axis], inner};
    if (problem.kind == Kind::real_to_real) {
      step.embedding = embed(problem.real_kinds[axis], n, problem.orthonormal);
      step.length = step.embedding->length;
    } else if (is_half_spectrum(problem.kind) && steps.empty() && n % 2 == 1) {
      step.embedding = embed_odd_real(n, problem.sign);
    } else if (is_half_spectrum(problem.kind) && steps.empty()) {
      step.half_length = true;
      step.length = (problem.sign < 0 ? step.inputs : step.outputs) = n / 2;
    }
    inner *= problem.kind == Kind::complex_to_real ? step.inputs : step.outputs;
    steps.push_back(step);
  }
  if (problem.kind == Kind::complex_to_real) std::reverse(steps.begin(), steps.end());
  return steps;
}

}  // namespace ozfft
