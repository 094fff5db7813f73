// The first attempt at one short transform, with all that its input does not affect decided when planning.
//
// It runs the solver's passes and rounding test and nothing else. An input that needs more goes to the solver afresh.
#pragma once

#include <vector>

#include "passes/pipeline.h"
#include "rounding/scaling.h"

namespace ozfft {

class ShortCall {
 public:
  // Whether a plan of one transform should have it.
  static bool serves(const Format& format, const Shape& shape, const Solver& solver);

  ShortCall(const Format& format, const Shape& shape, const Pipeline& pipeline, const Solver& solver);

  // Returns whether it has proved every output. If not, the input is intact, even where the output overlaps it.
  [[nodiscard]] bool solve(const std::byte* in, std::byte* out, Workspace& workspace) const;

 private:
  const Format& format_;
  const NativeKernels& native_;
  const Shape& shape_;
  const Scaling& scaling_;
  const PassTables& tables_;
  const RationalOutputs& rational_outputs_;
  Rung rung_;
  int input_parts_;  // as the passes take and give them
  int result_parts_;
  bool scales_;
  std::vector<Lines> lines_;  // of each step
};

}  // namespace ozfft
