// The passes of a problem, built for each rung when it is first needed. They serve any lines of their axes, so the
// array may be here whole or in parts.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <vector>

#include "passes/pass.h"
#include "passes/steps.h"
#include "rounding/ladder.h"
#include "support/memo.h"

namespace ozfft {

// The passes of one rung, one for each step.
struct Passes {
  [[nodiscard]] int64_t bytes() const;

  int limbs;
  std::vector<std::unique_ptr<Pass>> each;
  std::map<LineSize, std::shared_ptr<const LineTransform>> lines;
};

class PassTables {
 public:
  // This process holds at most `points` numbers of a transform at a time.
  PassTables(const Problem& problem, const Shape& shape, int64_t points);

  // For some of a problem's steps.
  PassTables(std::vector<Step> steps, int sign, int64_t points);

  [[nodiscard]] const Passes& at(Rung rung, Workspace& workspace) const;

  // Throws if the machine cannot hold the rung's tables and the numbers of one transform, beside the other rungs'.
  void require_memory_for(Rung rung, Workspace& workspace) const;

  [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }
  [[nodiscard]] ShortcutAxes shortcut_axes() const;
  [[nodiscard]] int64_t bytes() const { return passes_.bytes(); }

 private:
  [[nodiscard]] std::shared_ptr<Passes> build(Rung rung, Workspace& workspace) const;

  int sign_;
  int64_t points_;
  std::vector<Step> steps_;
  Memo<Rung, Passes> passes_;
};

}  // namespace ozfft
