#include "distributed/spread_pass.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "distributed/slabs.h"
#include "wide/roots.h"

namespace ozfft {
namespace {

using FactorOf = std::function<DiagonalForm::Factor(int64_t)>;

// The shorter side has a row for each rank, or nearly as many as a square would. A convolution is long enough that the
// differences between an output's index and an input's do not wrap.
Matrix matrix_for(const DiagonalForm& form, int ranks) {
  const int64_t n = form.length;
  const int64_t rows = std::min(middle_divisor(n), n / middle_divisor(n));
  if (rows > 1 && (rows >= ranks || 4 * rows * rows >= n)) return {rows, n / rows};
  const int64_t least = std::max(form.inputs + form.outputs - 1, n + 1);
  Matrix matrix = {int64_t{1} << ceil_log2(least) / 2, 0};
  matrix.columns = divide_up(least, matrix.rows);
  while (rough_part(matrix.columns, 5) != 1) ++matrix.columns;
  return matrix;
}

// Sets the numbers to the factors of a range of indices. Returns their error: that of a root and a product.
double tabulate(const FactorOf& factor, Range range, int64_t order, const Wide& numbers, Workspace& workspace) {
  constexpr int64_t kTile = 4096;
  const Roots roots(order, numbers.limbs);
  const Arena::Scope scope(workspace.arena);
  const Wide powers = take_wide(workspace.arena, kTile, numbers.limbs);
  const Wide weights = take_wide(workspace.arena, kTile, numbers.limbs);
  for_each_tile(range.start, range.end(), kTile, [&](int64_t first, int64_t count) {
    const auto power = [&](int64_t i) { return factor(first + i).power % order; };
    roots.fill(powers, count, power, workspace);
    for (int64_t i = 0; i < count; ++i) {
      const DiagonalForm::Factor one = factor(first + i);
      set_constant(weights + i, one.real_weight, one.imaginary_weight);
    }
    wide_kernels().multiply(powers, weights, Factor::each, nullptr, numbers + (first - range.start), count);
  });
  return product_error(numbers.limbs) + Roots::kError;
}

int64_t product_of(const std::vector<int64_t>& counts, size_t begin, size_t end) {
  return std::accumulate(counts.data() + begin, counts.data() + end, int64_t{1}, std::multiplies());
}

}  // namespace

SpreadLine::SpreadLine(const Problem& problem, size_t axis, int group_size)
    : form(diagonal_form(problem, axis)),
      real_input(problem.kind == Kind::real_to_real ||
                 (problem.kind == Kind::real_to_complex && axis + 1 == problem.axes.size())),
      ranks(group_size),
      matrix(matrix_for(form, group_size)) {}

SpreadPass::SpreadPass(const Problem& problem, size_t axis, const std::vector<int64_t>& counts, const Group& group)
    : group_(group),
      line_(problem, axis, group.size()),
      outer_(product_of(counts, 0, axis)),
      inner_(product_of(counts, axis + 1, counts.size())),
      forward_(line_.matrix, line_.has_chirp() ? -1 : line_.form.sign, outer_, inner_, group) {
  if (!line_.has_chirp()) return;
  backward_.emplace(line_.matrix.transposed(), 1, outer_, inner_, group);
  of_kernel_.emplace(line_.matrix, -1, 1, 1, group);
}

// c[j] = exp(sign pi i j^2 / n), as a power of exp(-2 pi i / 4n). Then exp(sign 2 pi i j k / n) = c[j] c[k] / c[k - j].
int64_t SpreadPass::chirp_power(int64_t index) const {
  const auto half_order = static_cast<uint64_t>(2 * line_.form.length);
  const uint64_t square = multiply_mod(static_cast<uint64_t>(index), static_cast<uint64_t>(index), half_order);
  return static_cast<int64_t>(2 * (line_.form.sign < 0 ? square : half_order - square));
}

const SpreadPass::Factors& SpreadPass::factors(int limbs, Workspace& workspace) const {
  const auto table = [&](const FactorOf& factor, Range range) -> std::optional<FactorTable> {
    if (!factor && !line_.has_chirp()) return std::nullopt;
    const auto with_chirp = [&](int64_t index) {
      DiagonalForm::Factor result = factor ? factor(index) : DiagonalForm::Factor{};
      if (line_.has_chirp()) result.power += chirp_power(index);
      return result;
    };
    WideBuffer numbers(range.count, limbs);
    const double error = tabulate(with_chirp, range, 4 * line_.form.length, numbers.view(), workspace);
    return FactorTable{std::move(numbers), error};
  };
  return factors_.get(limbs, [&] {
    return std::make_shared<Factors>(Factors{table(line_.form.before, line_.inputs_of(group_.rank())),
                                             table(line_.form.after, line_.outputs_of(group_.rank()))});
  });
}

void SpreadPass::prepare(Rung rung, Workspace& workspace) const {
  forward_.prepare(rung, workspace);
  static_cast<void>(factors(rung.limbs(), workspace));
  if (!line_.has_chirp()) return;
  backward_->prepare(rung, workspace);
  of_kernel_->prepare(rung, workspace);
}

// The kernel is 1 / c at half its size, for the differences from 0 up and, from the far end, for the negative ones.
// Its spectrum is not kept, since a failure could then leave it with some ranks and not with others.
void SpreadPass::convolve(WidePart& part, Rung rung, Workspace& workspace) const {
  const int64_t length = line_.matrix.length();
  const int64_t order = 4 * line_.form.length;
  const auto reciprocal = [&](int64_t index) {
    return DiagonalForm::Factor{order - chirp_power(index < line_.form.outputs ? index : length - index), 0.5};
  };
  const Arena::Scope scope(workspace.arena);
  WidePart kernel(of_kernel_->capacity(), rung.limbs(), 2, group_, workspace);
  const double error = tabulate(reciprocal, line_.first_range(group_.rank()), order, kernel.data.values, workspace);
  kernel.data = {kernel.data.values, 1, 0.5 * kBoundSlack, error};
  of_kernel_->transform(kernel, rung, workspace);

  const int64_t bins = line_.matrix.transposed().range_of(group_.rank(), group_.size()).count;
  forward_.transform(part, rung, workspace);
  part.scale(&kernel.data, outer_, bins, bins, inner_);
  backward_->transform(part, rung, workspace);
  const int twos = std::countr_zero(static_cast<uint64_t>(length));
  divide(part.data, outer_ * line_.first_range(group_.rank()).count * inner_, 2, length >> twos, twos, workspace);
}

void SpreadPass::apply(WidePart& part, Rung rung, Workspace& workspace) const {
  const auto scale = [&](const std::optional<FactorTable>& table, Range from, Range to) {
    const Enclosure factors = table ? table->enclosure() : Enclosure{};
    part.scale(table ? &factors : nullptr, outer_, from.count, to.count, inner_);
  };
  const int rank = group_.rank();
  const Factors& tables = factors(rung.limbs(), workspace);
  if (line_.real_input) clear(part.data.values.part(1), outer_ * line_.inputs_of(rank).count * inner_, 1);
  scale(tables.before, line_.inputs_of(rank), line_.first_range(rank));
  if (line_.has_chirp()) {
    convolve(part, rung, workspace);
  } else {
    forward_.transform(part, rung, workspace);
  }
  scale(tables.after, line_.last_range(rank), line_.outputs_of(rank));
  part.data.exponent += line_.form.doublings;
}

int64_t SpreadPass::bytes() const {
  return forward_.bytes() + factors_.bytes() + (line_.has_chirp() ? backward_->bytes() + of_kernel_->bytes() : 0);
}

}  // namespace ozfft
