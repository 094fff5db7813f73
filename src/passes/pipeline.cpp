#include "passes/pipeline.h"

#include <algorithm>

#include "passes/loading.h"
#include "rounding/scaling.h"

namespace ozfft {

Pipeline::Pipeline(const Problem& problem, const Shape& shape)
    : shape_(shape),
      tables_(problem, shape, std::max(shape.input.points, shape.output.points)),
      pairs_reals_(std::any_of(tables_.steps().begin(), tables_.steps().end(),
                               [](const Step& step) { return step.half_length; })) {}

Enclosure Pipeline::enclose(Rung rung, const DenseInput& input, int64_t top, Workspace& workspace) const {
  const Passes& tables = tables_.at(rung, workspace);
  const int parts = pairs_reals_ ? 2 : input.parts;
  int64_t points = input.reals() >> (parts - 1);
  const Wide room = take_wide(workspace.arena, points, tables.limbs, shape_.is_fourier() ? 2 : 1);
  Enclosure data = load_input(input, parts, top, room, workspace);
  // An r2c of rank 0 has no pass to give it its imaginary parts.
  if (tables_.steps().empty() && parts < result_parts()) clear(room.part(1), points, 1);
  for (size_t index = 0; index < tables_.steps().size(); ++index) {
    const Step& step = tables_.steps()[index];
    const Lines lines = {points / (step.inputs * step.inner), step.inner};
    tables.each[index]->apply(data, lines, workspace);
    points = lines.outer * step.outputs * step.inner;
  }
  normalize(data, points, result_parts(), shape_, workspace);
  return data;
}

}  // namespace ozfft
