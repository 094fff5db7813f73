#include "cli/transform.h"

#include <ozfft.h>

#include "cli/failure.h"

namespace ozfft::cli {
namespace {

unsigned flags_of(const Transform& transform) {
  unsigned flags = OZFFT_ESTIMATE | OZFFT_SHORTCUT;
  if (transform.norm == Norm::ortho) flags |= OZFFT_ORTHONORMAL;
  if (transform.norm == (transform.inverse ? Norm::backward : Norm::forward)) flags |= OZFFT_NORMALIZE;
  if (transform.rounding == MPFR_RNDD) flags |= OZFFT_ROUND_DOWN;
  if (transform.rounding == MPFR_RNDU) flags |= OZFFT_ROUND_UP;
  if (transform.rounding == MPFR_RNDZ) flags |= OZFFT_ROUND_TOWARD_ZERO;
  return flags;
}

// The axes as the guru planners take them: first those transformed, and then the batch.
std::vector<ozfft_iodim64> dimensions_of(const Transform& transform) {
  std::vector<std::size_t> axes = transform.axes;
  for (std::size_t axis = 0; axis < transform.shape.size(); ++axis) {
    if (std::ranges::count(transform.axes, axis) == 0) axes.push_back(axis);
  }
  std::vector<ozfft_iodim64> dimensions;
  for (const std::size_t axis : axes) {
    const auto stride = [axis](const Shape& shape) {
      return static_cast<std::ptrdiff_t>(element_count({shape.begin() + axis + 1, shape.end()}));
    };
    dimensions.push_back({static_cast<std::ptrdiff_t>(transform.shape[axis]), stride(transform.input_shape()),
                          stride(transform.output_shape())});
  }
  return dimensions;
}

// The library's functions for one format.
template <typename Plan, typename Real, typename Complex>
struct Library {
  template <typename... Rest>
  using Planner = Plan (*)(int, const ozfft_iodim64*, int, const ozfft_iodim64*, Rest...);

  Planner<Complex*, Complex*, int, unsigned> plan_complex;
  Planner<Real*, Complex*, unsigned> plan_from_real;
  Planner<Complex*, Real*, unsigned> plan_to_real;
  ozfft_status (*execute)(Plan);
  void (*destroy)(Plan);

  void run(const Transform& transform, void* in, void* out) const {
    const std::vector<ozfft_iodim64> dimensions = dimensions_of(transform);
    const auto rank = static_cast<int>(transform.axes.size());
    const auto plan_by = [&](auto planner, auto... arguments) {
      return planner(rank, dimensions.data(), static_cast<int>(dimensions.size()) - rank, dimensions.data() + rank,
                     arguments..., flags_of(transform));
    };
    const int sign = transform.inverse ? OZFFT_BACKWARD : OZFFT_FORWARD;
    const Plan plan = !transform.real
                          ? plan_by(plan_complex, static_cast<Complex*>(in), static_cast<Complex*>(out), sign)
                      : transform.inverse ? plan_by(plan_to_real, static_cast<Complex*>(in), static_cast<Real*>(out))
                                          : plan_by(plan_from_real, static_cast<Real*>(in), static_cast<Complex*>(out));
    const bool done = plan != nullptr && execute(plan) == OZFFT_OK;
    destroy(plan);
    if (!done) throw Failure(std::string("the transform failed: ") + ozfft_last_error());
  }
};

#define OZFFT_CLI_LIBRARY(P)                                                                             \
  Library<P##_plan, P##_real, P##_complex> {                                                             \
    P##_plan_guru64_dft, P##_plan_guru64_dft_r2c, P##_plan_guru64_dft_c2r, P##_execute, P##_destroy_plan \
  }

void run_in_format(const Format& format, const Transform& transform, void* in, void* out) {
  if (&format == &float_format) return OZFFT_CLI_LIBRARY(ozfftf).run(transform, in, out);
  if (&format == &double_format) return OZFFT_CLI_LIBRARY(ozfft).run(transform, in, out);
  if (&format == &long_double_format) return OZFFT_CLI_LIBRARY(ozfftl).run(transform, in, out);
  if (&format == &double_double_format) return OZFFT_CLI_LIBRARY(ozfftdd).run(transform, in, out);
#ifdef OZFFT_HAVE_BINARY128
  if (&format == &quad_format) return OZFFT_CLI_LIBRARY(ozfftq).run(transform, in, out);
#endif
  throw Failure("the library has no " + std::string(format.name) + " on this machine");
}

}  // namespace

std::size_t Transform::points() const {
  std::size_t n = 1;
  for (const std::size_t axis : axes) n *= shape[axis];
  return n;
}

Shape Transform::spectrum_shape() const {
  Shape bins = shape;
  if (real) bins[axes.back()] = shape[axes.back()] / 2 + 1;
  return bins;
}

Signal apply_transform(const Transform& transform, Signal input) {
  if (input.shape() != transform.input_shape() || input.parts() != (transform.from_real() ? 1 : 2)) {
    throw Failure("internal error: the samples do not fit the transform");
  }
  Signal output(input.format(), transform.output_shape(), transform.to_real() ? 1 : 2);
  run_in_format(input.format(), transform, input.at(0, 0), output.at(0, 0));
  return output;
}

}  // namespace ozfft::cli
