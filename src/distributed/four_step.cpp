#include "distributed/four_step.h"

#include <algorithm>

#include "wide/roots.h"

namespace ozfft {
namespace {

PassTables tables_of(Matrix matrix, int sign, int64_t points) {
  Problem problem;
  problem.sign = sign;
  problem.axes = {{matrix.rows}, {matrix.columns}};
  return {problem, shape_of(problem), points};
}

}  // namespace

FourStep::FourStep(Matrix matrix, int sign, int64_t outer, int64_t inner, const Group& group)
    : matrix_(matrix),
      sign_(sign),
      outer_(outer),
      inner_(inner),
      own_rows_(share_of(matrix.rows, group.size(), group.rank())),
      own_columns_(share_of(matrix.columns, group.size(), group.rank())),
      tables_(tables_of(matrix, sign, capacity())) {
  Partition by_rows;
  Partition by_columns;
  for (int rank = 0; rank < group.size(); ++rank) {
    by_rows.push_back({{0, outer}, share_of(matrix.rows, group.size(), rank), {0, matrix.columns}, {0, inner}});
    by_columns.push_back({{0, outer}, {0, matrix.rows}, share_of(matrix.columns, group.size(), rank), {0, inner}});
  }
  constexpr int64_t kBytes = sizeof(double);
  const int64_t entry = inner * kBytes;
  const Strides transposed = {own_columns_.count * matrix.rows * entry, entry, matrix.rows * entry, kBytes};
  exchanges_.emplace_back(by_rows, by_columns, kBytes, group.rank());
  exchanges_.emplace_back(by_columns, by_rows, kBytes, group.rank());
  exchanges_.emplace_back(by_rows, row_major_strides(by_rows[static_cast<size_t>(group.rank())], kBytes), by_columns,
                          transposed, kBytes, group.rank());
}

int64_t FourStep::capacity() const {
  return outer_ * inner_ * std::max(own_rows_.count * matrix_.columns, own_columns_.count * matrix_.rows);
}

const FactorTable& FourStep::twiddles(int limbs, Workspace& workspace) const {
  return twiddles_.get(limbs, [&] {
    const int64_t count = matrix_.rows * own_columns_.count;
    const int64_t n = matrix_.length();
    auto table = std::make_shared<FactorTable>(FactorTable{WideBuffer(count, limbs), Roots::kError});
    const auto power = [&](int64_t i) {
      const int64_t forward = i / own_columns_.count * (own_columns_.start + i % own_columns_.count);
      return sign_ < 0 ? forward : (n - forward) % n;
    };
    Roots(n, limbs).fill(table->numbers.view(), count, power, workspace);
    return table;
  });
}

void FourStep::prepare(Rung rung, Workspace& workspace) const {
  static_cast<void>(tables_.at(rung, workspace));
  static_cast<void>(twiddles(rung.limbs(), workspace));
}

// The passes are listed from the last axis to the first.
void FourStep::transform(WidePart& part, Rung rung, Workspace& workspace) const {
  const Passes& passes = tables_.at(rung, workspace);
  const Enclosure factors = twiddles(rung.limbs(), workspace).enclosure();
  const int64_t entries = matrix_.rows * own_columns_.count;
  part.move(exchanges_[0], 2);
  part.apply(*passes.each[1], outer_, own_columns_.count * inner_);
  part.scale(&factors, outer_, entries, entries, inner_);
  part.move(exchanges_[1], 2);
  part.apply(*passes.each[0], outer_ * own_rows_.count, inner_);
  part.move(exchanges_[2], 2);
}

}  // namespace ozfft
