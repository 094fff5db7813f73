// Plans that the ranks of a group make and execute together.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "distributed/redistribution.h"
#include "plan/executor.h"
#include "problem/shape.h"

namespace ozfft {

// A rank's part of the input or the output. The members of a batch are interleaved: each point has one of each.
struct LocalArray {
  Box box;
  std::vector<int64_t> strides;  // in points, for each axis
};

// All but the two arrays are the same on every rank.
struct DistributedProblem {
  Problem transform;  // without a batch, and its strides are not used
  int64_t members = 1;
  bool moves_only = false;  // it is a transpose of real arrays, which changes no number
  LocalArray in;
  LocalArray out;
};

// An execution copies the input to the layout in which the work starts, and the results from the layout in which it
// ends. So the caller's arrays may overlap in any way, and no output is written until all are proved on all ranks.
class CollectivePlan : public Plan {
 public:
  // Returns the same status on every rank, or throws the same Error.
  [[nodiscard]] Status execute(const Arrays& arrays, Placement placement) const final;

  // A rank that fails inside group().together(), in place of an execution, makes the others' executions fail too.
  [[nodiscard]] const Group& group() const { return group_; }

  // From now on, the plan releases the transport when it is destroyed.
  void adopt(const Transport& transport) noexcept { context_ = {transport.context, transport.release}; }

  // Writes to this rank's outputs, unless `out` is null. Never allocates.
  void fill_with_nan(void* out) const;

  [[nodiscard]] Statistics statistics() const override { return executor_.statistics(); }

 protected:
  CollectivePlan(const DistributedProblem& problem, const Group& group);

  // Gives the layouts of the work. Their first axis counts the members, or is 1 long if the problem only moves.
  void connect(const DistributedProblem& problem, const Partition& first, const Partition& last);

  // Works on this rank's dense boxes of those layouts, and may change the input. Returns where the results are: in
  // `out`, or still in `in`.
  struct Result {
    const std::byte* data;
    Status status;
  };
  virtual Result work(std::byte* in, std::byte* out, Workspace& workspace) const = 0;

  [[nodiscard]] const Shape& shape() const { return shape_; }
  [[nodiscard]] const Partition& inputs() const { return inputs_; }
  [[nodiscard]] const Partition& outputs() const { return outputs_; }
  [[nodiscard]] Executor& executor() { return executor_; }

 private:
  std::unique_ptr<void, void (*)(void*)> context_{nullptr, nullptr};
  Group group_;
  const Format& format_;
  Shape shape_;
  Partition inputs_;  // the caller's boxes
  Partition outputs_;
  std::optional<Redistribution> gather_;
  std::optional<Redistribution> scatter_;
  int64_t first_bytes_ = 0;
  int64_t last_bytes_ = 0;
  bool reads_ = false;
  std::vector<CopyLoop> output_reals_;  // empty if this rank has none
  Executor executor_;
};

// The same boxes of each of so many members, which are on a new first axis.
Partition with_members(Partition partition, int64_t members);

// Needs to be inside group.together(). Throws unless the ranks' boxes cover each array once.
std::unique_ptr<CollectivePlan> plan_collectively(const DistributedProblem& problem, const Group& group);

}  // namespace ozfft
