#include "problem/shape.h"

#include <bit>

#include "support/error.h"

namespace ozfft {
namespace {

using Sort = Harmonics::Sort;

// Roots of unity, primes and sizes in bytes all have room for this many points, and no machine has.
constexpr double kMostPoints = 0x1p40;

void append(Extent& extent, int64_t count) {
  extent.counts.push_back(count);
  extent.points *= count;
}

}  // namespace

int64_t logical_length(RealKind kind, int64_t n) {
  switch (kind) {
    case RealKind::r2hc:
    case RealKind::hc2r:
    case RealKind::dht: return n;
    case RealKind::redft00: return 2 * (n - 1);
    case RealKind::rodft00: return 2 * (n + 1);
    default: return 2 * n;
  }
}

Harmonics harmonics_of(RealKind kind, int64_t n) {
  const int64_t modulus = 4 * logical_length(kind, n);
  switch (kind) {
    case RealKind::r2hc: return {Sort::halfcomplex, n, n};
    case RealKind::redft00: return {Sort::cosines, n, modulus, 0, 0};
    case RealKind::redft10: return {Sort::cosines, n, modulus, 1, 0};
    case RealKind::redft01: return {Sort::cosines, n, modulus, 0, 1};
    case RealKind::redft11: return {Sort::cosines, n, modulus, 1, 1};
    case RealKind::rodft00: return {Sort::sines, n, modulus, 2, 2};
    case RealKind::rodft10: return {Sort::sines, n, modulus, 1, 2};
    case RealKind::rodft01: return {Sort::sines, n, modulus, 2, 1};
    case RealKind::rodft11: return {Sort::sines, n, modulus, 1, 1};
    default: return {Sort::all, n, n};
  }
}

Shape shape_of(const Problem& problem) {
  const bool real = problem.kind == Kind::real_to_real;
  double points = 1;
  for (const Dimension& axis : problem.axes) points *= static_cast<double>(axis.n);
  if (points > kMostPoints)
    throw Error(Status::out_of_memory, "out of memory: a length of %.3g points is too large", points);

  Shape shape;
  shape.sign = problem.sign;
  shape.input.parts = real || problem.kind == Kind::real_to_complex ? 1 : 2;
  shape.output.parts = real || problem.kind == Kind::complex_to_real ? 1 : 2;
  for (size_t axis = 0; axis < problem.axes.size(); ++axis) {
    const int64_t n = problem.axes[axis].n;
    const bool halved = is_half_spectrum(problem.kind) && axis + 1 == problem.axes.size();
    append(shape.input, halved && shape.input.parts == 2 ? n / 2 + 1 : n);
    append(shape.output, halved && shape.output.parts == 2 ? n / 2 + 1 : n);
    const auto sort = halved && shape.output.parts == 2 ? Harmonics::Sort::half : Harmonics::Sort::all;
    shape.axes.push_back(real ? harmonics_of(problem.real_kinds[axis], n)
                              : Harmonics{sort, shape.output.counts.back(), n});
    if (!problem.normalize) continue;
    const int64_t divisor = real ? logical_length(problem.real_kinds[axis], n) : n;
    const int twos = std::countr_zero(static_cast<uint64_t>(divisor));
    if (divisor >> twos > (int64_t{1} << 52) / shape.odd_divisor) {
      throw Error(Status::invalid_argument, "OZFFT_NORMALIZE: the logical size is too large");
    }
    shape.odd_divisor *= divisor >> twos;
    shape.divisor_twos += twos;
  }
  return shape;
}

}  // namespace ozfft
