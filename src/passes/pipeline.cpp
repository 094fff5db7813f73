#include "passes/pipeline.h"

#include <algorithm>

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
  const DenseInput numbers = {input.format, input.data, input.reals() >> (parts - 1), parts};
  Enclosure data = {take_wide(workspace.arena, numbers.points, tables.limbs), top + 1,
                    (parts == 2 ? kModulusOfParts : 1) / 2 * kBoundSlack,
                    load_error(*input.format, top + 1, tables.limbs)};
  const double cost = (input.format->native == Native::no ? 5 : 0.2) * tables.limbs;
  workspace.parallel_tiles(numbers.points, 64, cost, [&](int64_t begin, int64_t end, Workspace&) {
    load_wide(numbers.slice(begin, end - begin), data.exponent, data.values + begin);
    if (parts == 1) clear(data.values.part(1) + begin, end - begin, 1);
  });

  int64_t points = numbers.points;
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
