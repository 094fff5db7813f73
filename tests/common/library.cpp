#include "common/library.h"

#include <stdexcept>
#include <string_view>

namespace ozfft::test {
namespace {

using oracle::Kind;

// `Planners` holds a format's planners, under names without the prefix.
template <class Planners>
void* plan_transform(const TransformCall& call) {
  const oracle::Transform& transform = call.transform;
  const unsigned flags = call.flags | scaling_flags(transform);
  const auto guru = [&](auto planner, auto... arguments) -> void* {
    return planner(static_cast<int>(call.axes.size()), call.axes.data(), static_cast<int>(call.loops.size()),
                   call.loops.data(), arguments..., flags);
  };
  const auto [in, in_imaginary, out, out_imaginary] = call.arrays;

  if (transform.kind == Kind::r2r) {
    std::vector<ozfft_r2r_kind> kinds;
    for (const oracle::R2r kind : transform.r2r_kinds) kinds.push_back(static_cast<ozfft_r2r_kind>(kind));
    return guru(Planners::r2r, in, out, kinds.data());
  }
  if (transform.kind == Kind::r2c) {
    return call.split ? guru(Planners::split_r2c, in, out, out_imaginary) : guru(Planners::r2c, in, out);
  }
  if (transform.kind == Kind::c2r) {
    return call.split ? guru(Planners::split_c2r, in, in_imaginary, out) : guru(Planners::c2r, in, out);
  }
  if (call.split) {
    return transform.sign < 0 ? guru(Planners::split_dft, in, in_imaginary, out, out_imaginary)
                              : guru(Planners::split_dft, in_imaginary, in, out_imaginary, out);
  }
  if (call.loops.empty() && call.axes.size() == 1 && call.axes[0].is == 1 && call.axes[0].os == 1) {
    return Planners::dft_1d(static_cast<int>(call.axes[0].n), in, out, transform.sign, flags);
  }
  return guru(Planners::dft, in, out, transform.sign);
}

template <class Planners>
void* plan_convolution(const ConvolutionCall& call) {
  const oracle::Convolution& convolution = call.convolution;
  const std::vector<int> n(convolution.signal_shape.begin(), convolution.signal_shape.end());
  const std::vector<int> m(convolution.kernel_shape.begin(), convolution.kernel_shape.end());
  const auto plan = [&](auto planner) -> void* {
    return planner(static_cast<int>(n.size()), n.data(), call.arrays.input, m.data(), call.kernel, call.arrays.output,
                   static_cast<ozfft_convolve_mode>(convolution.mode), call.flags);
  };
  return convolution.parts == 2 ? plan(Planners::convolve_complex) : plan(Planners::convolve);
}

#define OZFFT_TEST_DEFINE_LIBRARY(P, format)                               \
  struct P##_planners {                                                    \
    static constexpr auto dft_1d = P##_plan_dft_1d;                        \
    static constexpr auto dft = P##_plan_guru64_dft;                       \
    static constexpr auto r2c = P##_plan_guru64_dft_r2c;                   \
    static constexpr auto c2r = P##_plan_guru64_dft_c2r;                   \
    static constexpr auto r2r = P##_plan_guru64_r2r;                       \
    static constexpr auto split_dft = P##_plan_guru64_split_dft;           \
    static constexpr auto split_r2c = P##_plan_guru64_split_dft_r2c;       \
    static constexpr auto split_c2r = P##_plan_guru64_split_dft_c2r;       \
    static constexpr auto convolve = P##_plan_convolve;                    \
    static constexpr auto convolve_complex = P##_plan_convolve_complex;    \
  };                                                                       \
  constexpr Library P##_library {                                          \
    format, plan_transform<P##_planners>, plan_convolution<P##_planners>,  \
        [](Pointer plan) { return P##_execute(plan); },                    \
        [](Pointer plan, ozfft_stat_id id) { return P##_stat(plan, id); }, \
        [](void* plan) { P##_destroy_plan(Pointer{plan}); }                \
  }

OZFFT_TEST_DEFINE_LIBRARY(ozfftf, oracle::binary32);
OZFFT_TEST_DEFINE_LIBRARY(ozfft, oracle::binary64);
OZFFT_TEST_DEFINE_LIBRARY(ozfftl, oracle::long_double);
OZFFT_TEST_DEFINE_LIBRARY(ozfftq, oracle::binary128);
OZFFT_TEST_DEFINE_LIBRARY(ozfftdd, oracle::double_double);

constexpr Library all_libraries[] = {ozfftf_library, ozfft_library, ozfftl_library, ozfftq_library, ozfftdd_library};

}  // namespace

unsigned scaling_flags(const oracle::Transform& transform) {
  return (transform.normalize ? OZFFT_NORMALIZE : 0) | (transform.orthonormal ? OZFFT_ORTHONORMAL : 0);
}

unsigned direction_flags(const oracle::Format& format) {
  constexpr unsigned flags[] = {0, OZFFT_ROUND_DOWN, OZFFT_ROUND_UP, OZFFT_ROUND_TOWARD_ZERO};
  return flags[static_cast<int>(format.direction)];
}

std::span<const Library> libraries() { return all_libraries; }

const Library& library_for(const oracle::Format& format) {
  for (const Library& library : all_libraries) {
    if (std::string_view(library.format.name) == format.name) return library;
  }
  throw std::invalid_argument(std::string(format.name) + " has no prefix in ozfft.h");
}

}  // namespace ozfft::test
