// A DFT of length 4 takes no product, only sums. So a line whose length has factors of 4 can be cut into short lines
// for little more than the cost of adding, and the roots of unity that join them go into the chirps.
//
// Let n = R m 4, with R = 1 or 4, and w = exp(-2 pi i / n). For j = 4m a + 4b + c and k = r + R s + R m t,
//
//     w^(j k) = (-i)^(a r) * w^(r (4b + c)) * exp(-2 pi i b s / m) * w^(R c s) * (-i)^(c t).
//
// From left to right that is a sum over the R parts of the line, a factor, a DFT of length m, a factor, and a sum over
// c. Part r of the line, as it lies, is the strip of the four short lines c.
#include <algorithm>

#include "bluestein/arrangement.h"
#include "bluestein/chirp_correlation.h"
#include "bluestein/strip_kernels.h"
#include "wide/roots.h"

namespace ozfft {
namespace {

class FoldedLines final : public Arrangement {
 public:
  FoldedLines(LineSize size, int limbs, int primes, Workspace& workspace);

  double transform(const Enclosure& data, Lines lines, double norm, Workspace& workspace) const override;
  [[nodiscard]] int64_t bytes() const override { return before_.bytes() + after_.bytes() + correlation_.bytes(); }

 private:
  [[nodiscard]] int64_t strip_points() const { return m_ * kStripLines; }
  void transform_one_strip(const Wide& line, const Split& split, double scale, Workspace& workspace) const;
  void transform_four_strips(const Wide& line, const Split& split, double scale, Workspace& workspace) const;

  LineSize size_;
  int64_t m_;
  int64_t strips_;  // R
  ChirpCorrelation correlation_;
  int64_t batch_;      // the strips of one call
  WideBuffer before_;  // for the whole line
  WideBuffer after_;   // for one call
};

FoldedLines::FoldedLines(LineSize size, int limbs, int primes, Workspace& workspace)
    : size_(size),
      m_(folded_length(size.n)),
      strips_(size.n / strip_points()),
      correlation_({m_}, NttLayout::strip, Chirp(m_, limbs, workspace, Chirp::Signs::periodic), limbs, primes,
                   workspace),
      batch_(std::min<int64_t>(strips_, std::bit_floor(static_cast<uint64_t>(correlation_.strips_at_once())))),
      before_(size.n, limbs),
      after_(batch_ * strip_points(), limbs) {
  const int64_t order = 2 * size.n;
  const Roots roots(order, limbs);
  // The chirp of point j of a short line times w^power, for a power below n.
  const auto chirp_times = [&](int64_t j, int64_t power) {
    const int64_t sum = conjugate_chirp_power(j, m_, Chirp::Signs::periodic) * kStripLines * strips_ + 2 * power;
    return sum < order ? sum : sum - order;
  };
  const auto before = [&](int64_t index) {
    const int64_t place = index % strip_points();
    return chirp_times(place / kStripLines, index / strip_points() * place);
  };
  const auto after = [&](int64_t index) {
    const int64_t s = index % strip_points() / kStripLines;
    return chirp_times(s, strips_ * (index % kStripLines) * s);
  };
  roots.fill(before_.view(), size.n, before, workspace);
  roots.fill(after_.view(), batch_ * strip_points(), after, workspace);
}

// A short line draws on a quarter of the inputs, over R. That may leave it up to two bits less headroom than the whole
// line, which the last sums make up. Each of those adds four errors of the short lines.
double FoldedLines::transform(const Enclosure& data, Lines lines, double norm, Workspace& workspace) const {
  const auto parts = static_cast<double>(strips_);
  const double quarter = static_cast<double>(divide_up(size_.inputs, kStripLines)) * data.magnitude;
  const double short_norm = std::min(norm, quarter) / parts;
  const double scale = power_of_two(headroom_for(short_norm) - headroom_for(norm / parts));
  OZFFT_NEEDS(scale >= 0.25 && scale <= 1);

  const Arena::Scope scope(workspace.arena);
  const ChirpCorrelation::Scaling scaling =
      correlation_.scaling(short_norm, strips_ == 1 ? 0 : four_point_error(0.25), workspace.arena);
  const double error = 4 * scale * scaling.error + four_point_error(scale);
  if (lines.outer * lines.inner == 0) return error;
  for_each_line(data.values, size_.n, lines, parts * correlation_.cost(), workspace,
                [&](const Wide& line, Workspace& worker) {
                  if (strips_ == 1) return transform_one_strip(line, scaling.split, scale, worker);
                  transform_four_strips(line, scaling.split, scale, worker);
                });
  correlation_.count_ntts(2 * lines.outer * lines.inner, workspace);
  return error;
}

// A square holds four values of s. Where m is no multiple of 4, the last square overlaps the one before.
void FoldedLines::transform_one_strip(const Wide& line, const Split& split, double scale, Workspace& workspace) const {
  const Arena::Scope scope(workspace.arena);
  const Wide strip = take_wide(workspace.arena, size_.n, line.limbs);
  correlation_.apply(line, strip, 1, split, StoredFactors{before_.view()}, StoredFactors{after_.view()}, workspace);
  const auto unfold = [&](int64_t s, int64_t squares) {
    kernels<StripKernels>().sum_rows({strip + 4 * s, 4, 16}, {line + s, m_, 4}, squares, scale);
  };
  workspace.parallel(m_ / 4, 8.0 * line.limbs,
                     [&](int64_t begin, int64_t end, Workspace&) { unfold(4 * begin, end - begin); });
  if (m_ % 4 != 0) unfold(m_ - 4, 1);
}

// A square holds the same row of each strip, and both sums are in place. A team that cannot share the strips evenly
// shares each of them instead.
void FoldedLines::transform_four_strips(const Wide& line, const Split& split, double scale,
                                        Workspace& workspace) const {
  const auto sum = [&](StripKernels::Sums kernel, double factor) {
    workspace.parallel(m_, 8.0 * line.limbs, [&](int64_t begin, int64_t end, Workspace&) {
      const Squares squares = {line + 4 * begin, strip_points(), 4};
      kernel(squares, squares, end - begin, factor);
    });
  };
  const int64_t points = batch_ * strip_points();
  const auto correlate = [&](int64_t begin, int64_t end, Workspace& worker) {
    for (int64_t first = begin * points; first < end * points; first += points) {
      correlation_.apply(line + first, line + first, batch_, split, StoredFactors{before_.view() + first},
                         StoredFactors{after_.view()}, worker);
    }
  };
  sum(kernels<StripKernels>().sum_columns, 0.25);
  if (const int64_t calls = strips_ / batch_; calls % workspace.threads() == 0) {
    workspace.parallel(calls, correlation_.cost(), correlate);
  } else {
    correlate(0, calls, workspace);
  }
  sum(kernels<StripKernels>().sum_rows, scale);
}

}  // namespace

std::unique_ptr<Arrangement> make_folded_lines(LineSize size, int limbs, int primes, Workspace& workspace) {
  OZFFT_NEEDS(can_fold(size.n));
  return std::make_unique<FoldedLines>(size, limbs, primes, workspace);
}

// The factors before and after, and for a single strip its copy.
double folded_lines_bytes(LineSize size, int limbs, int primes) {
  const int64_t m = folded_length(size.n);
  const double numbers = static_cast<double>(size.n) * (size.n == m * kStripLines ? 3 : 1.25);
  return numbers * 2 * limbs * sizeof(double) + ChirpCorrelation::bytes_needed({m}, NttLayout::strip, primes);
}

}  // namespace ozfft
