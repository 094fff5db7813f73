#include "problem/shape.h"

#include <algorithm>
#include <bit>

#include "problem/primes.h"
#include "support/contract.h"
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

void divide_by(Shape& shape, int64_t divisor, const char* flag) {
  const int twos = std::countr_zero(static_cast<uint64_t>(divisor));
  if (divisor >> twos > (int64_t{1} << 52) / shape.odd_divisor)
    throw Error(Status::invalid_argument, "%s: the logical size is too large", flag);
  shape.odd_divisor *= divisor >> twos;
  shape.divisor_twos += twos;
}

// For a prime p, 1 / sqrt(p) is sqrt(p) / p, and it cancels a sqrt(p) that is there already.
void divide_by_root(Shape& shape, int64_t length) {
  for_each_prime_factor(length, [&](int64_t prime) {
    if (shape.radicand % prime == 0) {
      shape.radicand /= prime;
    } else {
      divide_by(shape, prime, "OZFFT_ORTHONORMAL");
      shape.radicand *= prime;
    }
  });
}

void add_odd_primes(int64_t modulus, std::vector<int64_t>& primes) {
  for_each_prime_factor(modulus, [&](int64_t prime) {
    if (prime != 2 && std::find(primes.begin(), primes.end(), prime) == primes.end()) primes.push_back(prime);
  });
}

// An index lies on an axis of symmetry where twice it, plus its offset, is a multiple of the logical length. A sine of
// type I has no such index.
void weight_ends(Harmonics& axis) {
  if (!axis.is_reflected()) return;
  const auto has_end = [&](int offset) { return offset == 0 || 2 * (axis.count - 1) + offset == axis.modulus / 4; };
  axis.weights_inputs = has_end(axis.time_offset);
  axis.weights_outputs = has_end(axis.frequency_offset);
}

}  // namespace

int64_t logical_length(RealKind kind, int64_t n) {
  switch (kind) {
    case RealKind::r2hc:
    case RealKind::hc2r:
    case RealKind::dht: return n;
    case RealKind::redft00: return 2 * (n - 1);
    case RealKind::rodft00: return 2 * (n + 1);
    case RealKind::redft01:
    case RealKind::redft10:
    case RealKind::redft11:
    case RealKind::rodft01:
    case RealKind::rodft10:
    case RealKind::rodft11: return 2 * n;
  }
  OZFFT_UNEXPECTED("kind");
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
    case RealKind::hc2r:
    case RealKind::dht: return {Sort::all, n, n};
  }
  OZFFT_UNEXPECTED("kind");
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
    add_odd_primes(shape.axes.back().modulus, shape.odd_primes);
    if (real && problem.orthonormal) weight_ends(shape.axes.back());
    const int64_t length = real ? logical_length(problem.real_kinds[axis], n) : n;
    if (problem.normalize) divide_by(shape, length, "OZFFT_NORMALIZE");
    if (problem.orthonormal) divide_by_root(shape, length);
  }
  return shape;
}

}  // namespace ozfft
