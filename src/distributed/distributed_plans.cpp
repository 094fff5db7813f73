// The three kinds of work that a collective plan does.
#include <string>

#include "distributed/collective_plan.h"
#include "distributed/distributed_solver.h"

namespace ozfft {
namespace {

class Transpose final : public CollectivePlan {
 public:
  Transpose(const DistributedProblem& problem, const Group& ranks) : CollectivePlan(problem, ranks) {
    const Partition boxes = with_members(outputs(), problem.members > 0 ? 1 : 0);
    connect(problem, boxes, boxes);
  }

  [[nodiscard]] std::string method() const override { return "one exchange"; }

 private:
  Result work(std::byte* in, std::byte* /*out*/, Workspace& /*workspace*/) const override { return {in, Status::ok}; }
};

// With members enough to go round, each rank transforms some of them alone.
class WholeMembers final : public CollectivePlan {
 public:
  WholeMembers(const DistributedProblem& problem, const Group& ranks)
      : CollectivePlan(problem, ranks), real_bytes_(problem.transform.format->bytes) {
    const auto shared_out = [&](const Extent& extent) {
      Partition partition = with_members(Partition(inputs().size(), whole_box(extent.counts)), 0);
      for (int rank = 0; rank < ranks.size(); ++rank)
        partition[static_cast<size_t>(rank)][0] = share_of(problem.members, ranks.size(), rank);
      return partition;
    };
    connect(problem, shared_out(shape().input), shared_out(shape().output));

    Problem own = problem.transform;
    const Strides in = row_major_strides(whole_box(shape().input.counts), shape().input.parts);
    const Strides out = row_major_strides(whole_box(shape().output.counts), shape().output.parts);
    for (size_t axis = 0; axis < own.axes.size(); ++axis) own.axes[axis] = {own.axes[axis].n, in[axis], out[axis]};
    const int64_t members = share_of(problem.members, ranks.size(), ranks.rank()).count;
    if (members > 1) own.batch = {{members, shape().input.reals(), shape().output.reals()}};
    if (members > 0) plan_ = plan_transform(own);
  }

  [[nodiscard]] Statistics statistics() const override {
    Statistics result = plan_ ? plan_->statistics() : Statistics{};
    result.bytes += CollectivePlan::statistics().bytes;
    return result;
  }

  [[nodiscard]] std::string method() const override {
    return plan_ ? "whole transforms on each rank, " + plan_->method() : "nothing";
  }

 private:
  Result work(std::byte* in, std::byte* out, Workspace& /*workspace*/) const override {
    const Arrays arrays = {in, shape().input.parts == 2 ? in + real_bytes_ : nullptr, out,
                           shape().output.parts == 2 ? out + real_bytes_ : nullptr};
    return {out, plan_ ? plan_->execute(arrays, Placement::independent) : Status::ok};
  }

  size_t real_bytes_;
  std::unique_ptr<Plan> plan_;
};

// All ranks work on each member in turn.
class SharedMembers final : public CollectivePlan {
 public:
  SharedMembers(const DistributedProblem& problem, const Group& ranks)
      : CollectivePlan(problem, ranks), members_(problem.members) {
    const std::vector<Leg> route = plan_route(problem.transform, shape(), inputs(), outputs());
    solver_.emplace(problem.transform, shape(), route, group());
    connect(problem, with_members(route.front().before, members_), with_members(route.back().after, members_));
    executor().plan([&](Workspace& workspace) { solver_->prepare(workspace); });

    method_ = solver_->has_shortcut() ? "shortcut, then Bluestein by residues, on" : "Bluestein by residues, on";
    for (const Leg& leg : route) {
      method_ += &leg == &route.front() ? "" : ", then";
      method_ += leg.spread ? " spread axis" : leg.axes.size() == 1 ? " axis" : " axes";
      for (const size_t axis : leg.axes) method_ += ' ' + std::to_string(axis);
    }
  }

  [[nodiscard]] Statistics statistics() const override {
    Statistics result = CollectivePlan::statistics();
    result.bytes += solver_->bytes();
    return result;
  }

  [[nodiscard]] std::string method() const override { return method_; }

 private:
  Result work(std::byte* in, std::byte* out, Workspace& workspace) const override {
    Result result = {out, Status::ok};
    for (int64_t member = 0; member < members_; ++member) {
      const Status status =
          solver_->solve(in + member * solver_->input_bytes(), out + member * solver_->output_bytes(), workspace);
      if (status != Status::ok) result.status = status;
    }
    return result;
  }

  int64_t members_;
  std::optional<DistributedSolver> solver_;
  std::string method_;
};

}  // namespace

// From four members for each rank on, the fullest has at most a quarter more than the emptiest.
std::unique_ptr<CollectivePlan> plan_collectively(const DistributedProblem& problem, const Group& group) {
  const DefaultFloatEnvironment environment;
  if (problem.moves_only) return std::make_unique<Transpose>(problem, group);
  if (problem.members % group.size() == 0 || problem.members / group.size() >= 4)
    return std::make_unique<WholeMembers>(problem, group);
  return std::make_unique<SharedMembers>(problem, group);
}

}  // namespace ozfft
