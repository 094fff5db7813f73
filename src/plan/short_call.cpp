#include "plan/short_call.h"

#include <algorithm>

#include "passes/loading.h"
#include "rounding/staging.h"

namespace ozfft {

bool ShortCall::serves(const Format& format, const Shape& shape, const Solver& solver) {
  return native_kernels(format) != nullptr && !shape.axes.empty() && solver.rational_outputs() != nullptr;
}

ShortCall::ShortCall(const Format& format, const Shape& shape, const Pipeline& pipeline, const Solver& solver)
    : format_(format),
      native_(*native_kernels(format)),
      shape_(shape),
      scaling_(pipeline.scaling()),
      tables_(pipeline.tables()),
      rational_outputs_(*solver.rational_outputs()),
      rung_(solver.first_rung()),
      input_parts_(std::max(shape.input.parts, tables_.steps()[0].half_length ? 2 : 1)),
      result_parts_(pipeline.result_parts()),
      scales_(shape.radicand != 1 || shape.odd_divisor != 1 || shape.divisor_twos != 0) {
  int64_t points = shape.input.reals() / input_parts_;
  for (const Step& step : tables_.steps()) {
    lines_.push_back({points / (step.inputs * step.inner), step.inner});
    points = lines_.back().outer * step.outputs * step.inner;
  }
}

// The quantum is found early, so that the processor can overlap it with the transform.
bool ShortCall::solve(const std::byte* in, std::byte* out, Workspace& workspace) const {
  const Passes& passes = tables_.at(rung_, workspace);
  const DenseInput input = {&format_, in, shape_.input.points, shape_.input.parts};
  const int64_t top = native_.top(in, input.reals());
  if (top == kNoExponent || top == kNotFinite || native_kernels(format_, top + 1, passes.limbs) == nullptr)
    return false;
  const int64_t quantum = native_.quantum(in, input.reals());

  const Arena::Scope scope(workspace.arena);
  const int64_t points = input.reals() >> (input_parts_ - 1);
  Enclosure data = {take_wide(workspace.arena, points, passes.limbs, shape_.is_fourier() ? 2 : 1), top + 1,
                    loaded_magnitude(input_parts_), native_.load_error};
  native_.load(in, input_parts_, data.exponent, data.values, points);
  for (size_t step = 0; step < lines_.size(); ++step) passes.each[step]->apply(data, lines_[step], workspace);

  const DenseOutput output = {&format_, out, shape_.output.reals() >> (result_parts_ - 1), result_parts_};
  if (scales_) scaling_.apply(data, output.points, output.parts, workspace);
  const DenseOutput staged = stage(input, output, workspace.arena);
  const std::optional<KnownMultiples> known =
      rational_outputs_.in(data, quantum, rational_outputs_.counts_as_real(input));
  auto* verdicts = workspace.arena.take<Verdict>(output.reals());
  if (round_enclosure(data, known ? &*known : nullptr, staged, verdicts, workspace).open > 0) return false;
  unstage(staged, output, workspace);
  return true;
}

}  // namespace ozfft
