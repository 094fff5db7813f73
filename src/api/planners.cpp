#include "api/planners.h"

#include <memory>
#include <utility>

#include "api/bit_copy.h"
#include "api/description.h"
#include "api/failure.h"
#include "api/handle.h"
#include "api/lowering.h"
#include "api/stand_in_flag.h"

namespace ozfft::api {
namespace {

auto transform_planner(const Request& request) {
  return [copies_bits = (request.flags & copy_bits_flag) != 0](const Problem& problem) {
    return copies_bits && is_copy(problem) ? plan_bit_copy(problem) : plan_transform(problem);
  };
}

// The checks come before the core's planner, which relies on them.
template <typename AnyProblem, typename Planner>
CheckedPlan checked_plan(const Request& request, const AnyProblem& problem, const Planner& planner) {
  Layout layout = layout_of(problem);
  PlacementRule placement(layout, is_split(request.operands.call));
  return {std::move(layout), std::move(placement), planner(problem)};
}

template <typename AnyProblem, typename Planner>
std::unique_ptr<Handle> make_handle(const Request& request, const AnyProblem& problem, const Planner& planner) {
  return std::make_unique<Handle>(request, describe(problem), checked_plan(request, problem, planner));
}

void add_padded_plan(Handle& handle, const Request& request, const RowMajorShape& shape) {
  try {
    handle.padded_plan = checked_plan(request, lower(request, shape, true), transform_planner(request));
  } catch (const Error& error) {
    // If the caller's distances leave no room for padding, the rows have none.
    if (error.status() != Status::invalid_argument) throw;
  }
}

std::unique_ptr<Handle> plan_row_major(const Request& request, const RowMajorShape& shape) {
  const Operands& operands = request.operands;
  const bool same = operands.in == operands.out;
  auto handle = make_handle(request, lower(request, shape, same && operands.in != nullptr), transform_planner(request));
  if (same && operands.in == nullptr && depends_on_padding(request, shape)) add_padded_plan(*handle, request, shape);
  return handle;
}

template <typename Work>
void* release_or_null(const Work& work) noexcept {
  return guarded<void*>(nullptr, [&] { return work().release(); });
}

}  // namespace

void* plan(const Request& request, const RowMajorShape& shape) noexcept {
  return release_or_null([&] { return plan_row_major(request, shape); });
}

void* plan(const Request& request, const GuruShape<ozfft_iodim>& shape) noexcept {
  return release_or_null([&] { return make_handle(request, lower(request, shape), transform_planner(request)); });
}

void* plan(const Request& request, const GuruShape<ozfft_iodim64>& shape) noexcept {
  return release_or_null([&] { return make_handle(request, lower(request, shape), transform_planner(request)); });
}

void* plan(const Request& request, const ConvolutionShape& shape) noexcept {
  return release_or_null([&] { return make_handle(request, lower(request, shape), plan_convolution); });
}

void* plan(const Request& request, std::initializer_list<int> lengths) noexcept {
  return release_or_null([&] {
    const RowMajorShape shape{static_cast<int>(lengths.size()), lengths.begin()};
    for (int axis = 0; axis < shape.rank; ++axis)
      require_at_least(shape.n[axis], 1, shape.rank == 1 ? "n" : "n#", axis);
    return plan_row_major(request, shape);
  });
}

void* plan_with_slices(const Request& request, int n, int max_slices, int max_accumulated) noexcept {
  return release_or_null([&] {
    require_at_least(n, 1, "n");
    return make_handle(request, lower(request, RowMajorShape{1, &n}, false),
                       [&](const Problem& problem) { return plan_sliced(problem, max_slices, max_accumulated); });
  });
}

}  // namespace ozfft::api
