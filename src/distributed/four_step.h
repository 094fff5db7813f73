// The DFT of lines that are spread over the ranks, by Bailey's four steps. A line is a matrix: transform its columns,
// multiply by twiddles, transform its rows, and transpose. Before each of the three the ranks exchange their parts.
#pragma once

#include <cstdint>

#include "distributed/wide_part.h"
#include "passes/pass_tables.h"

namespace ozfft {

struct Matrix {
  int64_t rows;
  int64_t columns;

  [[nodiscard]] int64_t length() const { return rows * columns; }
  [[nodiscard]] Matrix transposed() const { return {columns, rows}; }

  // The indices of the line in a rank's rows.
  [[nodiscard]] Range range_of(int rank, int ranks) const {
    const Range own = share_of(rows, ranks, rank);
    return {own.start * columns, own.count * columns};
  }
};

// Numbers of modulus at most 1 to multiply by.
struct FactorTable {
  WideBuffer numbers;
  double error;

  [[nodiscard]] Enclosure enclosure() const { return {numbers.view(), 0, 1, error}; }
  [[nodiscard]] int64_t bytes() const { return numbers.bytes(); }
};

class FourStep {
 public:
  // For the middle axis of an array of outer x length x inner numbers.
  FourStep(Matrix matrix, int sign, int64_t outer, int64_t inner, const Group& group);

  // Needs this rank's range of the matrix, and leaves its range of the transposed one.
  void transform(WidePart& part, Rung rung, Workspace& workspace) const;

  // Builds the rung's tables, for which it needs no other rank.
  void prepare(Rung rung, Workspace& workspace) const;

  // The most numbers that this rank holds.
  [[nodiscard]] int64_t capacity() const;

  [[nodiscard]] const PassTables& tables() const { return tables_; }
  [[nodiscard]] int64_t bytes() const { return tables_.bytes() + twiddles_.bytes(); }

 private:
  [[nodiscard]] const FactorTable& twiddles(int limbs, Workspace& workspace) const;

  Matrix matrix_;
  int sign_;
  int64_t outer_;
  int64_t inner_;
  Range own_rows_;
  Range own_columns_;
  PassTables tables_;
  std::vector<Redistribution> exchanges_;
  Memo<int, FactorTable> twiddles_;  // by limbs
};

}  // namespace ozfft
