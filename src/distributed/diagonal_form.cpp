#include "distributed/diagonal_form.h"

namespace ozfft {
namespace {

using Sort = Harmonics::Sort;

// y[k] = 2 * sum of x[j] * cos or sin of 2 pi (2j + b) (2k + d) / (4 length), where a sample that lies on an axis of
// symmetry counts half. The phase is 4 j k + 2 j d + b (2k + d), and a sine is the real part of i times the
// exponential.
//
// In an orthogonal transform, samples and outputs on an axis of symmetry both count 1 / sqrt(2), which is (1 + i) / 2
// turned back by an eighth of a turn.
DiagonalForm reflected_form(const Harmonics& axis, bool orthogonal) {
  const int64_t length = axis.modulus / 4;
  const int b = axis.time_offset;
  const int d = axis.frequency_offset;
  const int64_t quarter_turns = axis.sort == Sort::sines ? 3 : 0;
  DiagonalForm form = {axis.count, length, axis.count, {}, {}, 1};
  const auto root_half = [=](int64_t power) { return DiagonalForm::Factor{power + length / 2, 0.5, 0.5}; };
  if (d != 0 || b == 0) {
    form.before = [=](int64_t j) {
      if ((2 * j + b) % length != 0) return DiagonalForm::Factor{2 * j * d};
      return orthogonal ? root_half(2 * j * d) : DiagonalForm::Factor{2 * j * d, 0.5};
    };
  }
  if (b != 0 || (orthogonal && d == 0)) {
    form.after = [=](int64_t k) {
      const int64_t power = b * (2 * k + d) + quarter_turns * length;
      return orthogonal && (2 * k + d) % length == 0 ? root_half(power) : DiagonalForm::Factor{power};
    };
  }
  return form;
}

// A halfcomplex array holds real parts up to n / 2. Beyond that it holds, at k, the imaginary part of bin n - k, which
// is the real part of i times bin k.
DiagonalForm real_form(RealKind kind, int64_t n, bool orthogonal) {
  const auto halfcomplex = [n](int64_t k) { return DiagonalForm::Factor{2 * k > n ? 3 * n : 0}; };
  const auto halfcomplex_twice = [=](int64_t j) {
    return DiagonalForm::Factor{halfcomplex(j).power, 2 * j % n == 0 ? 0.5 : 1};
  };
  const auto cosine_plus_sine = [](int64_t /*k*/) { return DiagonalForm::Factor{0, 0.5, 0.5}; };
  switch (kind) {
    case RealKind::r2hc: return {n, n, n, {}, halfcomplex};
    case RealKind::hc2r: return {n, n, n, halfcomplex_twice, {}, 1};
    case RealKind::dht: return {n, n, n, {}, cosine_plus_sine, 1};
    default: return reflected_form(harmonics_of(kind, n), orthogonal);
  }
}

}  // namespace

// The half spectrum of c2r counts twice, but for the bins that are their own negatives.
DiagonalForm diagonal_form(const Problem& problem, size_t axis) {
  const int64_t n = problem.axes[axis].n;
  if (problem.kind == Kind::real_to_real) return real_form(problem.real_kinds[axis], n, problem.orthonormal);
  if (problem.kind == Kind::complex || axis + 1 < problem.axes.size()) return {n, n, n, {}, {}, 0, problem.sign};
  if (problem.kind == Kind::real_to_complex) return {n, n, n / 2 + 1, {}, {}};
  return {n / 2 + 1, n, n, [n](int64_t j) { return DiagonalForm::Factor{0, 2 * j % n == 0 ? 0.5 : 1}; }, {}, 1, 1};
}

}  // namespace ozfft
