// Checks the arguments of a collective planner, on each rank and between the ranks, and makes the plan.
#include <algorithm>
#include <array>
#include <cinttypes>
#include <cstring>
#include <string>
#include <string_view>

#include "api/collective_request.h"
#include "api/description.h"
#include "api/failure.h"
#include "api/handle.h"
#include "api/lowering.h"
#include "api/threads.h"
#include "distributed/collective_plan.h"
#include "distributed/slabs.h"
#include "support/contract.h"

namespace ozfft::api {
namespace {

struct NamedFormat {
  std::string_view prefix;
  const Format* format;
};

constexpr std::array kFormats = {NamedFormat{"ozfft", &double_format}, NamedFormat{"ozfftf", &float_format},
                                 NamedFormat{"ozfftl", &long_double_format},
                                 NamedFormat{"ozfftdd", &double_double_format},
                                 NamedFormat{"ozfftq", &binary128_format}};

// FFTW's own flags have no effect, and what a rank does after a failure is its own affair.
constexpr unsigned kSharedFlags = ~(2 * OZFFT_WISDOM_ONLY - 1) & ~OZFFT_NAN_ON_FAILURE;

Problem lower_transform(const Request& request, const CollectiveShape& shape) {
  require_at_least(shape.rank, 1, "rank");
  require_pointer(shape.n, "n");
  require_at_least(shape.howmany, 0, "howmany");
  require_at_least(shape.in_block, 0, "the input's block");
  require_at_least(shape.out_block, 0, "the output's block");
  std::vector<ozfft_iodim64> dims;
  int64_t bytes = checked_product(shape.howmany, 4 * static_cast<int64_t>(request.format->bytes), "howmany");
  for (int axis = 0; axis < shape.rank; ++axis) {
    require_at_least(shape.n[axis], 1, "n[#]", axis);
    bytes = checked_product(bytes, shape.n[axis], "the product of howmany and the sizes n");
    dims.push_back({shape.n[axis], 0, 0});
  }
  return lower(request, GuruShape<ozfft_iodim64>{shape.rank, dims.data()});
}

void require_same_problem(const Request& request, int64_t format, const CollectiveShape& shape, const Group& group) {
  group.require_same(format, "the number format, by its code");
  group.require_same(static_cast<int64_t>(shape.distribution), "slabs (0), boxes (1) or a transpose (2)");
  group.require_same(static_cast<int64_t>(request.operands.call), "the kind of transform, by its code");
  group.require_same(shape.rank, "rank");
  for (int axis = 0; axis < shape.rank; ++axis) {
    group.require_same(shape.n[axis], ("n[" + std::to_string(axis) + "]").c_str());
    if (request.operands.call != Call::r2r) continue;
    group.require_same(request.kinds[axis], ("kind[" + std::to_string(axis) + "]").c_str());
  }
  group.require_same(shape.howmany, "howmany");
  group.require_same(shape.in_block, "the input's block");
  group.require_same(shape.out_block, "the output's block");
  group.require_same(request.sign, "sign");
  group.require_same(request.flags & kSharedFlags, "flags");
}

// Row-major, but perhaps with the first two axes exchanged. The rows of the last axis are `pitch` apart.
LocalArray stored(Box box, bool transposed, int64_t pitch) {
  Box storage = box;
  storage.back().count = pitch;
  if (transposed) std::swap(storage[0], storage[1]);
  Strides strides = row_major_strides(storage, 1);
  if (transposed) std::swap(strides[0], strides[1]);
  return {std::move(box), std::move(strides)};
}

// A box with a wrong count gets no strides that could overflow. The plan refuses it.
LocalArray box_array(const void* ranges, const ozfft::Extent& extent, const char* name) {
  require_pointer(ranges, name);
  static_assert(sizeof(Range) == 2 * sizeof(ptrdiff_t));
  Box box(extent.counts.size());
  std::memcpy(static_cast<void*>(box.data()), ranges, box.size() * sizeof(Range));
  Box storage = box;
  for (size_t axis = 0; axis < box.size(); ++axis)
    storage[axis].count = std::clamp<int64_t>(box[axis].count, 0, extent.counts[axis]);
  return {box, row_major_strides(storage, 1)};
}

Box slab_box(const ozfft::Extent& extent, size_t axis, int64_t block, const char* side, const Group& group) {
  const int64_t n = extent.counts[axis];
  block = block_or_default(block, n, group.size());
  if (divide_up(n, block) > group.size()) {
    throw Error(Status::invalid_argument,
                "the %s's block is %" PRId64 ", with which %d ranks cannot hold the %" PRId64 " indices of axis %zu",
                side, block, group.size(), n, axis);
  }
  Box box = whole_box(extent.counts);
  box[axis] = slab_of(n, block, group.rank());
  return box;
}

// The real side of r2c and c2r is padded as if it were in place, whether it is or not.
LocalArray slab_array(const Problem& problem, const ozfft::Extent& extent, bool transposed, int64_t block,
                      const char* side, const Group& group) {
  const bool padded = is_half_spectrum(problem.kind) && extent.parts == 1;
  if (transposed && extent.counts.size() < (padded ? 3 : 2)) {
    throw Error(Status::invalid_argument, "flags transpose the %s, which needs a rank of at least %d", side,
                padded ? 3 : 2);
  }
  const Box box = slab_box(extent, transposed ? 1 : 0, block, side, group);
  return stored(box, transposed, padded ? extent.counts.back() / 2 * 2 + 2 : box.back().count);
}

LineBlocks blocks_of(const Problem& problem, const CollectiveShape& shape, int ranks) {
  if (shape.rank > 1) return {shape.in_block, shape.out_block};
  if (is_half_spectrum(problem.kind))
    throw Error(Status::invalid_argument, "rank is 1, but r2c and c2r in slabs need at least 2: use boxes");
  const int64_t n = shape.n[0];
  const LineBlocks usual =
      problem.kind == Kind::complex ? default_dft_blocks(n, shape.howmany, ranks, problem.sign) : LineBlocks{0, 0};
  return {line_block(shape.in_block > 0 ? shape.in_block : usual.in, n, ranks),
          line_block(shape.out_block > 0 ? shape.out_block : usual.out, n, ranks)};
}

DistributedProblem distribute(const Problem& transform, const CollectiveShape& given, unsigned flags,
                              const Group& group) {
  const Shape shape = shape_of(transform);
  const bool transposed_in = (flags & kTransposedIn) != 0;
  const bool transposed_out = (flags & kTransposedOut) != 0;
  DistributedProblem problem = {transform, given.howmany, given.distribution == Distribution::transpose, {}, {}};
  if (given.distribution == Distribution::boxes) {
    if (transposed_in || transposed_out)
      throw Error(Status::invalid_argument, "flags transpose an array, but boxes are always row-major");
    problem.in = box_array(given.in_box, shape.input, "in_box");
    problem.out = box_array(given.out_box, shape.output, "out_box");
  } else if (problem.moves_only) {
    const Box in = slab_box(shape.input, 0, given.in_block, "input", group);
    const Box out = slab_box(shape.output, 1, given.out_block, "output", group);
    problem.in = stored(in, transposed_in, in.back().count);
    problem.out = stored(out, !transposed_out, out.back().count);
  } else {
    const LineBlocks blocks = blocks_of(transform, given, group.size());
    problem.in = slab_array(transform, shape.input, transposed_in, blocks.in, "input", group);
    problem.out = slab_array(transform, shape.output, transposed_out, blocks.out, "output", group);
  }
  return problem;
}

std::string describe_distributed(const DistributedProblem& problem, const Group& group) {
  Problem transform = problem.transform;
  if (problem.members != 1) transform.batch = {{problem.members}};
  const auto length = [&](size_t axis) { return std::to_string(transform.axes[axis].n); };
  const std::string text = problem.moves_only
                               ? std::string(transform.format->name) + " transpose " + length(0) + "x" + length(1)
                               : describe(transform);
  return text + ", rank " + std::to_string(group.rank()) + " of " + std::to_string(group.size());
}

// After a call of the wrong format or kind the size of `out` is unknown, so not even NaN may be written there.
ozfft_status execute_collectively(const Handle& handle, const Format& format, const Operands& operands) noexcept {
  const auto& plan = static_cast<const CollectivePlan&>(*handle.plan.core);
  bool is_right_call = false;
  try {
    plan.group().together([&] { check_call(handle, format, operands.call); });
    is_right_call = true;
    return report(plan.execute({operands.in, nullptr, operands.out, nullptr}, Placement::entangled));
  } catch (...) {
    if (is_right_call && (handle.flags & OZFFT_NAN_ON_FAILURE) != 0) plan.fill_with_nan(operands.out);
    return static_cast<ozfft_status>(record_current_exception());
  }
}

std::unique_ptr<Handle> plan_on(const Group& group, const CollectiveRequest& given) {
  const auto* const named = std::find_if(kFormats.begin(), kFormats.end(),
                                         [&](const NamedFormat& format) { return format.prefix == given.prefix; });
  OZFFT_NEEDS(named != kFormats.end());
  Request request = given.request;
  request.format = named->format;
  const std::array no_kinds = {OZFFT_R2HC, OZFFT_R2HC};
  if (given.shape.distribution == Distribution::transpose) request.kinds = no_kinds.data();

  Problem transform = lower_transform(request, given.shape);
  transform.threads = usable_threads(given.processors);
  require_same_problem(request, named - kFormats.begin(), given.shape, group);
  const DistributedProblem problem = distribute(transform, given.shape, request.flags, group);
  std::unique_ptr<CollectivePlan> core = plan_collectively(problem, group);
  CollectivePlan& plan = *core;
  const PlacementRule any_placement(Layout{request.format, {}, {}, true}, false);
  auto handle = std::make_unique<Handle>(request, describe_distributed(problem, group),
                                         CheckedPlan{layout_of(transform), any_placement, std::move(core)});
  handle->execute_collectively = execute_collectively;
  group.checkpoint();
  plan.adopt(given.transport);
  return handle;
}

}  // namespace
}  // namespace ozfft::api

void* ozfft_private_plan_collectively(const ozfft::api::CollectiveRequest* request) noexcept {
  if (request->refusal != nullptr) {
    ozfft::api::record_failure(request->refusal);
    return nullptr;
  }
  const ozfft::Group group(request->transport);
  return ozfft::api::guarded<void*>(
      nullptr, [&] { return group.together([&] { return ozfft::api::plan_on(group, *request); }).release(); });
}
