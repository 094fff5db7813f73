// Proves the outputs of a transform that the ranks share. It climbs the same ladder in the same loop as the serial
// solver, and every figure that the loop sees is reduced over the ranks first.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "distributed/distributed_pipeline.h"
#include "distributed/shared_sums.h"
#include "rounding/climb.h"
#include "rounding/symmetry.h"

namespace ozfft {

class DistributedSolver {
 public:
  DistributedSolver(const Problem& problem, const Shape& shape, const std::vector<Leg>& route, const Group& group);

  // From this rank's dense box of the route's first leg, to its box of the last. The two lie apart. It may change the
  // input. Collective, and returns the same on every rank.
  Status solve(std::byte* input, std::byte* output, Workspace& workspace) const;

  // Builds the tables of the first rung.
  void prepare(Workspace& workspace) const { pipeline_.prepare(ladder_[0], workspace); }

  [[nodiscard]] int64_t input_bytes() const { return real_bytes() * shape_.input.parts * points_of(in_box()); }
  [[nodiscard]] int64_t output_bytes() const { return real_bytes() * shape_.output.parts * points_of(out_box_); }
  [[nodiscard]] bool has_shortcut() const { return ladder_[0].shortcut; }
  [[nodiscard]] int64_t bytes() const { return pipeline_.bytes() + sums_.bytes(); }

 private:
  class SharedProof;

  [[nodiscard]] int64_t real_bytes() const { return static_cast<int64_t>(format_.bytes); }
  [[nodiscard]] const Box& in_box() const { return inputs_[static_cast<size_t>(group_.rank())]; }

  const Format& format_;
  const Shape& shape_;
  const Group& group_;
  Partition inputs_;
  Box out_box_;
  std::vector<int64_t> out_starts_;
  std::vector<int64_t> out_counts_;
  std::vector<int64_t> ignored_reals_;  // of this rank's input
  Symmetries of_any_input_;
  DistributedPipeline pipeline_;
  Ladder ladder_;
  LastRung last_rung_;
  SharedSums sums_;
};

}  // namespace ozfft
