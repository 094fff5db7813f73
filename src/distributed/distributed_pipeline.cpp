#include "distributed/distributed_pipeline.h"

#include <algorithm>
#include <utility>

#include "passes/loading.h"

namespace ozfft {

DistributedPipeline::DistributedPipeline(const Problem& problem, const Shape& shape, const std::vector<Leg>& route,
                                         const Group& group)
    : shape_(shape),
      group_(group),
      loaded_parts_(shape.input.parts),
      result_parts_(shape.output.parts),
      moved_parts_(shape.is_fourier() ? 2 : 1),
      held_parts_(moved_parts_) {
  const auto rank = static_cast<size_t>(group.rank());
  std::vector<int64_t> counts = shape.input.counts;
  for (size_t index = 0; index < route.size(); ++index) {
    const Leg& leg = route[index];
    for (const size_t axis : leg.axes) {
      AxisWork& work = axes_.emplace_back();
      if (index > 0 && axis == leg.axes.front())
        work.exchange.emplace(route[index - 1].after, leg.before, sizeof(double), group.rank());
      if (leg.spread) {
        work.spread = std::make_unique<SpreadPass>(problem, axis, counts, group);
        held_parts_ = 2;
        capacity_ = std::max(capacity_, work.spread->capacity());
      } else {
        // The array is complex on every other axis's turn, so its rows then have the length of the half spectrum.
        add_pass(problem, axis, problem.kind == Kind::complex_to_real ? leg.before[rank] : leg.after[rank], work);
      }
      counts[axis] = shape.output.counts[axis];
    }
  }
  result_reals_ = points_of(route.back().after[rank]) * shape.output.parts;
}

void DistributedPipeline::add_pass(const Problem& problem, size_t axis, const Box& box, AxisWork& work) {
  const auto position = box.begin() + static_cast<ptrdiff_t>(axis);
  work.outer = points_of(Box(box.begin(), position));
  work.inner = points_of(Box(position + 1, box.end()));
  if (position->count == 0) work.outer = 0;

  // The tables of a spread axis would be as large as the array.
  std::vector<Step> steps = steps_of(problem, shape_);
  std::erase_if(steps, [&](const Step& step) { return step.axis != axis; });
  work.tables = std::make_unique<PassTables>(std::move(steps), shape_.sign, points_of(box));
  const Step& step = work.tables->steps().front();
  capacity_ = std::max(capacity_, work.outer * std::max(step.inputs, step.outputs) * work.inner);
  if (step.half_length) loaded_parts_ = result_parts_ = 2;
}

void DistributedPipeline::prepare(Rung rung, Workspace& workspace) const {
  for (const AxisWork& work : axes_) {
    if (work.spread) {
      work.spread->prepare(rung, workspace);
    } else {
      static_cast<void>(work.tables->at(rung, workspace));
    }
  }
}

Enclosure DistributedPipeline::enclose(Rung rung, const DenseInput& input, int64_t top, Workspace& workspace) const {
  prepare(rung, workspace);
  WidePart part(capacity_, rung.limbs(), held_parts_, group_, workspace);
  part.data = load_input(input, loaded_parts_, top, part.data.values, workspace);
  for (const AxisWork& work : axes_) {
    if (work.exchange) part.move(*work.exchange, moved_parts_);
    if (work.spread) {
      work.spread->apply(part, rung, workspace);
    } else {
      part.apply(*work.tables->at(rung, workspace).each.front(), work.outer, work.inner);
    }
  }
  part.agree();
  scaling_.apply(part.data, result_reals_ / result_parts_, result_parts_, workspace);
  return part.data;
}

ShortcutAxes DistributedPipeline::shortcut_axes() const {
  bool all = true;
  bool some = false;
  for (const AxisWork& work : axes_) {
    const PassTables& tables = work.spread ? work.spread->tables() : *work.tables;
    all = all && tables.shortcut_axes() == ShortcutAxes::all;
    some = some || (tables.shortcut_axes() != ShortcutAxes::none && tables.steps().front().length > 1);
  }
  return all ? ShortcutAxes::all : some ? ShortcutAxes::some : ShortcutAxes::none;
}

int64_t DistributedPipeline::bytes() const {
  int64_t total = 0;
  for (const AxisWork& work : axes_) total += work.spread ? work.spread->bytes() : work.tables->bytes();
  return total;
}

}  // namespace ozfft
