#include "passes/pass_tables.h"

#include <algorithm>
#include <utility>

#include "passes/embedded_pass.h"
#include "passes/half_length_pass.h"
#include "shortcut/shortcut.h"

namespace ozfft {

int64_t Passes::bytes() const {
  int64_t total = 0;
  for (const auto& pass : each) total += pass->bytes();
  for (const auto& [size, line] : lines) total += line ? line->bytes() : 0;
  return total;
}

PassTables::PassTables(const Problem& problem, const Shape& shape, int64_t points)
    : PassTables(steps_of(problem, shape), shape.sign, points) {}

PassTables::PassTables(std::vector<Step> steps, int sign, int64_t points)
    : sign_(sign), points_(points), steps_(std::move(steps)) {}

const Passes& PassTables::at(Rung rung, Workspace& workspace) const {
  return passes_.get(rung, [&] { return build(rung, workspace); });
}

std::shared_ptr<Passes> PassTables::build(Rung rung, Workspace& workspace) const {
  require_memory_for(rung, workspace);
  auto passes = std::make_shared<Passes>();
  const int limbs = passes->limbs = rung.limbs();
  for (const Step& step : steps_) {
    const bool shortcut = rung.method(step.length) == LineMethod::shortcut;
    auto& line = passes->lines[shortcut ? LineSize{step.length} : step.size()];
    if (!line && step.length > 1) {
      line = shortcut ? make_shortcut(step.length, limbs, workspace)
                      : make_bluestein(step.size(), limbs, rung.bits, workspace);
    }
    if (step.embedding) {
      passes->each.push_back(std::make_unique<EmbeddedPass>(*step.embedding, line.get(), limbs, workspace));
    } else if (step.half_length) {
      passes->each.push_back(std::make_unique<HalfLengthPass>(2 * step.length, sign_, line.get(), limbs, workspace));
    } else {
      passes->each.push_back(std::make_unique<ComplexPass>(line.get(), sign_));
    }
  }
  return passes;
}

ShortcutAxes PassTables::shortcut_axes() const {
  const auto has = [](const Step& step) { return has_shortcut(step.length); };
  if (std::all_of(steps_.begin(), steps_.end(), has)) return ShortcutAxes::all;
  const auto gains = [&](const Step& step) { return step.length > 1 && has(step); };
  return std::any_of(steps_.begin(), steps_.end(), gains) ? ShortcutAxes::some : ShortcutAxes::none;
}

// A pass that changes the length of its lines holds them once more.
void PassTables::require_memory_for(Rung rung, Workspace& workspace) const {
  const int limbs = rung.limbs();
  auto tables = static_cast<double>(bytes());
  double copies = 1;
  for (const Step& step : steps_) {
    tables += rung.method(step.length) == LineMethod::shortcut ? shortcut_bytes(step.length, limbs)
                                                               : bluestein_bytes(step.size(), rung.bits);
    if (step.embedding) tables += EmbeddedPass::bytes_needed(*step.embedding, limbs);
    if (step.embedding && step.inputs != step.outputs) copies = 2;
  }
  workspace.make_room(tables + copies * static_cast<double>(points_) * limbs * 2 * sizeof(double), points_);
}

}  // namespace ozfft
