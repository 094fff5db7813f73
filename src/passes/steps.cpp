#include "passes/steps.h"

#include <algorithm>

namespace ozfft {
namespace {

// Only short transforms of a batch are solved together.
bool has_many_lines(const Problem& problem, const Shape& shape, size_t axis) {
  constexpr int64_t kLongestGrouped = 256;
  const auto repeats = [](const Dimension& loop) { return loop.n > 1; };
  return shape.input.points > shape.input.counts[axis] ||
         (shape.input.points <= kLongestGrouped && std::any_of(problem.batch.begin(), problem.batch.end(), repeats));
}

}  // namespace

std::vector<Step> steps_of(const Problem& problem, const Shape& shape) {
  std::vector<Step> steps;
  int64_t inner = 1;
  for (size_t axis = problem.axes.size(); axis-- > 0;) {
    const int64_t n = problem.axes[axis].n;
    Step step = {axis, shape.input.counts[axis], n, shape.output.counts[axis], inner};
    if (problem.kind == Kind::real_to_real) {
      step.embedding.emplace(embed(problem.real_kinds[axis], n, problem.orthonormal),
                             has_many_lines(problem, shape, axis));
    } else if (is_half_spectrum(problem.kind) && steps.empty() && n % 2 == 1) {
      step.embedding.emplace(embed_odd_real(n, problem.sign), has_many_lines(problem, shape, axis));
    } else if (is_half_spectrum(problem.kind) && steps.empty()) {
      step.half_length = true;
      step.length = (problem.sign < 0 ? step.inputs : step.outputs) = n / 2;
    }
    if (step.embedding) step.length = step.embedding->dft().n;
    inner *= problem.kind == Kind::complex_to_real ? step.inputs : step.outputs;
    steps.push_back(step);
  }
  if (problem.kind == Kind::complex_to_real) std::reverse(steps.begin(), steps.end());
  return steps;
}

}  // namespace ozfft
