#include "convolution/block.h"

#include <array>

#include "rounding/attempt.h"
#include "support/contract.h"
#include "support/error.h"
#include "wide/wide_arithmetic.h"

namespace ozfft {
namespace {

// A single limb holds each real to within 2^-49.
double norm_of(const DenseInput& kernel, int64_t exponent, Arena& arena) {
  const Arena::Scope scope(arena);
  const int64_t tile = tile_points(1);
  const Wide numbers = take_wide(arena, tile, 1);
  clear(numbers, tile);
  double norm = static_cast<double>(kernel.reals()) / kLimbBase;
  for_each_tile(0, kernel.points, tile, [&](int64_t first, int64_t count) {
    load_wide(kernel.slice(first, count), exponent, numbers);
    norm += wide_kernels().leading_norm(numbers, count);
  });
  return norm * kBoundSlack;
}

}  // namespace

Taps::Taps(const ConvolutionProblem& problem, const ConvolutionGeometry& geometry, Workspace& workspace)
    : flat{problem.format, nullptr, geometry.flat_kernel, problem.complex ? 2 : 1}, points(geometry.kernel_points) {
  const DenseInput kernel = {flat.format, static_cast<const std::byte*>(problem.kernel), points, flat.parts};
  const std::optional<int64_t> top = top_exponent(kernel, workspace);
  if (!top) throw Error(Status::invalid_argument, "the kernel is not finite: it holds a NaN or an infinity");
  if (*top == kNoExponent) return;
  integers = {*top, quantum_exponent(kernel, workspace)};
  norm = norm_of(kernel, integers.exponent(), workspace.arena);
  storage_ = Buffer<std::byte>(flat.reals() * static_cast<int64_t>(flat.format->bytes));
  geometry.reverse_kernel(kernel.data, storage_.data());
  flat.data = storage_.data();
}

// Exact sums are multiples of a unit. Told so, the vector test settles their ties, of which a kernel such as
// (1, 2, 1) / 4 makes one in every few outputs.
int64_t round_outputs(const Enclosure& sums, const Block& block, int64_t first, int64_t count, Workspace& workspace) {
  OZFFT_NEEDS(count <= kOutputTile);
  static constinit auto marks = [] {
    std::array<double, kOutputTile> ones{};
    ones.fill(1);
    return ones;
  }();
  const KnownMultiples all = {{marks.data(), 0, 0, 1}, kLimbShifter};
  return round_enclosure(sums, sums.error == 0 ? &all : nullptr, block.out.slice(first, count),
                         block.verdicts + first * block.out.parts, workspace)
      .open;
}

}  // namespace ozfft
