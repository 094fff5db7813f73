#include "distributed/collective_plan.h"

#include <array>

namespace ozfft {

Partition with_members(Partition partition, int64_t members) {
  for (Box& box : partition) box.insert(box.begin(), {0, members});
  return partition;
}

CollectivePlan::CollectivePlan(const DistributedProblem& problem, const Group& group)
    : group_(group),
      format_(*problem.transform.format),
      shape_(shape_of(problem.transform)),
      inputs_(gather_partition(problem.in.box, shape_.input.counts, "in_box", group)),
      outputs_(gather_partition(problem.out.box, shape_.output.counts, "out_box", group)),
      executor_(problem.transform.threads) {}

// A transpose moves the members of a point as one element.
void CollectivePlan::connect(const DistributedProblem& problem, const Partition& first, const Partition& last) {
  const auto rank = static_cast<size_t>(group_.rank());
  const auto real_bytes = static_cast<int64_t>(format_.bytes);
  const int64_t together = problem.moves_only ? std::max<int64_t>(problem.members, 1) : 1;
  const int64_t members = problem.members / together;
  const int64_t in_bytes = together * shape_.input.parts * real_bytes;
  const int64_t out_bytes = together * shape_.output.parts * real_bytes;
  const auto strides_of = [&](const LocalArray& array, int64_t bytes) {
    Strides strides = {bytes};
    for (const int64_t stride : array.strides) strides.push_back(stride * members * bytes);
    return strides;
  };
  const Partition in = with_members(inputs_, members);
  const Partition out = with_members(outputs_, members);
  const Strides out_strides = strides_of(problem.out, out_bytes);
  gather_.emplace(in, strides_of(problem.in, in_bytes), first, row_major_strides(first[rank], in_bytes), in_bytes,
                  group_.rank());
  scatter_.emplace(last, row_major_strides(last[rank], out_bytes), out, out_strides, out_bytes, group_.rank());
  first_bytes_ = points_of(first[rank]) * in_bytes;
  last_bytes_ = problem.moves_only ? 0 : points_of(last[rank]) * out_bytes;
  require_memory(static_cast<double>(first_bytes_) + static_cast<double>(last_bytes_), points_of(first[rank]));

  reads_ = points_of(in[rank]) > 0;
  if (points_of(out[rank]) == 0) return;
  for (size_t axis = 0; axis < out_strides.size(); ++axis)
    output_reals_.push_back({out[rank][axis].count, 0, out_strides[axis]});
  output_reals_.push_back({out_bytes / real_bytes, 0, real_bytes});
}

Status CollectivePlan::execute(const Arrays& arrays, Placement /*placement*/) const {
  const auto run = [&](Workspace& workspace) {
    if (reads_ && arrays.in_real == nullptr) throw Error(Status::invalid_argument, "the input array in is NULL");
    if (!output_reals_.empty() && arrays.out_real == nullptr)
      throw Error(Status::invalid_argument, "the output array out is NULL");
    auto* const first = workspace.arena.take<std::byte>(first_bytes_);
    auto* const last = workspace.arena.take<std::byte>(last_bytes_);
    gather_->move(static_cast<const std::byte*>(arrays.in_real), first, group_, workspace);
    const Result result = work(first, last, workspace);

    const std::array planes = {Redistribution::Plane{result.data, static_cast<std::byte*>(arrays.out_real)}};
    const Redistribution::Packed packed = scatter_->pack(planes, nullptr, workspace);
    const bool finite = !group_.any(result.status != Status::ok);
    scatter_->deliver(packed, group_, workspace);
    return finite ? Status::ok : Status::not_finite;
  };
  return group_.together([&] { return executor_.execute(run); });
}

void CollectivePlan::fill_with_nan(void* out) const {
  if (output_reals_.empty() || out == nullptr) return;
  std::array<std::byte, 16> nan{};
  format_.store_nan(nan.data());
  strided_copy(nan.data(), static_cast<std::byte*>(out), output_reals_, format_.bytes);
}

}  // namespace ozfft
