#include "api/description.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "api/failure.h"
#include "api/handle.h"
#include "api/memory.h"

namespace ozfft::api {
namespace {

int64_t length_of(int64_t n) { return n; }
int64_t length_of(const Dimension& dimension) { return dimension.n; }

template <typename Axis>
std::string shape_text(const std::vector<Axis>& axes) {
  std::string text;
  for (const Axis& axis : axes) text.append(text.empty() ? "" : "x").append(std::to_string(length_of(axis)));
  return text.empty() ? "of rank 0" : text;
}

std::string kind_text(const Problem& problem) {
  static constexpr std::array real_kind_names{"r2hc",    "hc2r",    "dht",     "redft00", "redft01", "redft10",
                                              "redft11", "rodft00", "rodft01", "rodft10", "rodft11"};
  if (problem.kind == Kind::complex) return problem.sign < 0 ? "forward dft" : "backward dft";
  if (problem.kind == Kind::real_to_complex) return "r2c";
  if (problem.kind == Kind::complex_to_real) return "c2r";
  std::string text = "r2r";
  for (const RealKind kind : problem.real_kinds) text.append(" ").append(real_kind_names.at(static_cast<size_t>(kind)));
  return text;
}

std::string direction_text(const Format& format) {
  static constexpr std::array names{"", ", rounded down", ", rounded up", ", rounded toward zero"};
  return names[static_cast<size_t>(format.direction)];
}

std::string threads_text(int threads) { return std::to_string(threads) + (threads == 1 ? " thread" : " threads"); }

std::string plan_text(const void* plan) {
  const Handle& handle = handle_of(plan);
  return "(ozfft " + handle.description + ": " + handle.plan.core->method() + ")";
}

// A radix-2 FFT has 3 additions and 2 multiplications for each complex point and level. This counts those points and
// levels, up to a cap that keeps every total exact as a double, so that no flag of the caller's is raised.
int64_t point_levels(const void* plan) noexcept {
  return guarded(int64_t{0}, [&] {
    const Layout& layout = handle_of(plan).plan.layout;
    if (layout.empty) return int64_t{0};
    constexpr int64_t cap = int64_t{1} << 44;
    int64_t points = 1;
    for (const Extent& axis : layout.out.axes) points *= axis.n;
    const auto levels = static_cast<int64_t>(std::bit_width(static_cast<uint64_t>(points - 1)));
    for (const Extent& loop : layout.out.batch) points *= loop.n;
    return std::min(layout.out.complex ? points : (points + 1) / 2, cap) * levels;
  });
}

}  // namespace

std::string describe(const Problem& problem) {
  std::string text = std::string(problem.format->name) + " " + kind_text(problem) + " " + shape_text(problem.axes);
  if (!problem.batch.empty()) text += ", batch " + shape_text(problem.batch);
  if (problem.normalize) text += ", normalized";
  if (problem.orthonormal) text += ", orthonormal";
  return text + direction_text(*problem.format) + ", " + threads_text(problem.threads);
}

std::string describe(const ConvolutionProblem& problem) {
  static constexpr std::array mode_names{"full", "same", "valid", "cyclic"};
  return std::string(problem.format->name) + (problem.complex ? " complex" : " real") + " convolution " +
         shape_text(problem.signal_shape) + " with " + shape_text(problem.kernel_shape) + ", " +
         mode_names[static_cast<size_t>(problem.mode)] + (problem.local_nan ? ", local NaN" : "") +
         direction_text(*problem.format) + ", " + threads_text(problem.threads);
}

void print_plan(const void* plan, FILE* file) noexcept {
  attempt([&] {
    require_pointer(file, "file");
    std::fputs(plan_text(plan).c_str(), file);
  });
}

char* plan_to_string(const void* plan) noexcept {
  return guarded<char*>(nullptr, [&] { return copy_for_caller(plan_text(plan)); });
}

void count_operations(const void* plan, double* additions, double* multiplications, double* fused) noexcept {
  const int64_t count = point_levels(plan);
  if (additions != nullptr) *additions = static_cast<double>(3 * count);
  if (multiplications != nullptr) *multiplications = static_cast<double>(2 * count);
  if (fused != nullptr) *fused = 0;
}

double total_operations(const void* plan) noexcept { return static_cast<double>(5 * point_levels(plan)); }

}  // namespace ozfft::api
