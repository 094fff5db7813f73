#include "plan/transform_plan.h"

#include <algorithm>
#include <atomic>

namespace ozfft {
namespace {

// Below this many points in all, a team costs more than it saves.
constexpr double kFewestThreadedPoints = 4096;

std::vector<int64_t> strides_of(const Problem& problem, int64_t Dimension::*stride) {
  std::vector<int64_t> strides;
  for (const Dimension& axis : problem.axes) strides.push_back(axis.*stride);
  return strides;
}

int team_size(const Problem& problem, const Shape& shape, const Batch& batch, bool shortcut) {
  const double points = static_cast<double>(shape.input.points) * static_cast<double>(batch.transforms());
  const double weight = problem.format->bytes > sizeof(double) ? 2 : shortcut ? 0.25 : 1;
  return points * weight < kFewestThreadedPoints ? 1 : problem.threads;
}

}  // namespace

TransformPlan::TransformPlan(const Problem& problem, bool prepare)
    : format_(*problem.format),
      shape_(shape_of(problem)),
      pipeline_(problem, shape_),
      shortcut_(problem.shortcut ? pipeline_.tables().shortcut_axes() : ShortcutAxes::none),
      batch_(problem.batch, shape_.input.points),
      solver_(shape_, pipeline_, format_.precision, shortcut_, batch_.group_size()),
      in_layout_(shape_.input, strides_of(problem, &Dimension::in_stride), batch_.grouped().in_stride, format_.bytes),
      out_layout_(shape_.output, strides_of(problem, &Dimension::out_stride), batch_.grouped().out_stride,
                  format_.bytes),
      executor_(team_size(problem, shape_, batch_, shortcut_ == ShortcutAxes::all)) {
  executor_.plan([&](Workspace& workspace) {
    const Rung rung = solver_.first_rung();
    pipeline_.tables().require_memory_for(rung, workspace);
    if (prepare) static_cast<void>(pipeline_.tables().at(rung, workspace));
  });
  ignored_reals_ = ignored_reals(shape_);
  if (batch_.transforms() == 1 && ShortCall::serves(format_, shape_, solver_)) {
    short_call_.emplace(format_, shape_, pipeline_, solver_);
  }
}

Status TransformPlan::execute(const Arrays& arrays, Placement placement) const {
  const Input in = {static_cast<const std::byte*>(arrays.in_real), static_cast<const std::byte*>(arrays.in_imaginary)};
  const Output out = {static_cast<std::byte*>(arrays.out_real), static_cast<std::byte*>(arrays.out_imaginary)};
  const auto bytes = static_cast<int64_t>(format_.bytes);
  return executor_.execute([&](Workspace& workspace) {
    if (short_call_ && solver_.last_input_was_plain() && serves_as_it_is(in, 1) && out_layout_.is_dense(out, 1) &&
        short_call_->solve(in.real, out.real, workspace)) {
      return Status::ok;
    }
    if (placement == Placement::entangled) return solve_entangled(in, out, workspace);
    return for_each_group(workspace, [&](const Batch::Group& group, Workspace& worker) {
      return solve_group(in + group.in_offset * bytes, out + group.out_offset * bytes, group.members, worker);
    });
  });
}

template <class Body>
Status TransformPlan::for_each_group(Workspace& workspace, Body body) const {
  std::atomic<Status> status = Status::ok;
  const double cost =
      static_cast<double>(batch_.group_size() * shape_.input.points) * (shortcut_ == ShortcutAxes::all ? 4 : 16);
  workspace.parallel(batch_.groups(), cost, [&](int64_t begin, int64_t end, Workspace& worker) {
    for (int64_t index = begin; index < end; ++index) {
      const Arena::Scope scope(worker.arena);
      if (body(batch_.group(index), worker) != Status::ok) status = Status::not_finite;
    }
  });
  return status;
}

// The caller's own array serves if it is dense, and has zeros wherever it is to be ignored.
inline bool TransformPlan::serves_as_it_is(const Input& in, int64_t members) const {
  const auto is_zero = [&](int64_t real) {
    const std::byte* place = in.real + static_cast<size_t>(real) * format_.bytes;
    return format_.compare(place, place).opposite;
  };
  return in_layout_.is_dense(in, members) &&
         (ignored_reals_.empty() ||
          (members == 1 && std::all_of(ignored_reals_.begin(), ignored_reals_.end(), is_zero)));
}

DenseInput TransformPlan::dense_input(const Input& in, int64_t members, Arena& arena) const {
  DenseInput input = {&format_, in.real, members * shape_.input.points, shape_.input.parts};
  if (serves_as_it_is(in, members)) return input;

  auto* packed = arena.take<std::byte>(members * in_layout_.member_bytes());
  in_layout_.pack(in, packed, members, arena);
  for (const int64_t real : ignored_reals_) {
    std::byte* first = packed + static_cast<size_t>(real) * format_.bytes;
    for (int64_t member = 0; member < members; ++member) format_.store_zero(first + member * in_layout_.member_bytes());
  }
  input.data = packed;
  return input;
}

DenseOutput TransformPlan::dense_output(std::byte* data, int64_t members) const {
  return {&format_, data, members * shape_.output.points, shape_.output.parts};
}

// The solver guards a dense input that it can see. One that it sees only as a copy needs the output kept apart.
Status TransformPlan::solve_group(const Input& in, const Output& out, int64_t members, Workspace& workspace) const {
  const DenseInput input = dense_input(in, members, workspace.arena);
  if (input.data == in.real && out_layout_.is_dense(out, members)) {
    return solver_.solve(input, dense_output(out.real, members), workspace);
  }
  auto* staged = workspace.arena.take<std::byte>(members * out_layout_.member_bytes());
  const Status status = solver_.solve(input, dense_output(staged, members), workspace);
  out_layout_.unpack(staged, out, members, workspace.arena);
  return status;
}

Status TransformPlan::solve_entangled(const Input& in, const Output& out, Workspace& workspace) const {
  const auto bytes = static_cast<int64_t>(format_.bytes);
  const int64_t member_bytes = out_layout_.member_bytes();
  require_memory(static_cast<double>(batch_.transforms()) * static_cast<double>(member_bytes), batch_.transforms());
  auto* staged = workspace.arena.take<std::byte>(batch_.transforms() * member_bytes);
  const Status status = for_each_group(workspace, [&](const Batch::Group& group, Workspace& worker) {
    return solver_.solve(dense_input(in + group.in_offset * bytes, group.members, worker.arena),
                         dense_output(staged + group.first_member * member_bytes, group.members), worker);
  });
  for (int64_t index = 0; index < batch_.groups(); ++index) {
    const Batch::Group group = batch_.group(index);
    out_layout_.unpack(staged + group.first_member * member_bytes, out + group.out_offset * bytes, group.members,
                       workspace.arena);
  }
  return status;
}

Statistics TransformPlan::statistics() const {
  Statistics result = executor_.statistics();
  result.bytes += pipeline_.tables().bytes() + solver_.bytes();
  return result;
}

std::string TransformPlan::method() const {
  if (!solver_.first_rung().shortcut) return "Bluestein by residues";
  return shortcut_ == ShortcutAxes::all ? "shortcut, then Bluestein by residues"
                                        : "shortcut on some axes, and Bluestein by residues";
}

}  // namespace ozfft
