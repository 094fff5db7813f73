// A real matrix with a few entries in each row, in wide numbers, and the error of a product with it.
#pragma once

#include <cstdint>
#include <functional>

#include "passes/cosines.h"
#include "passes/factorization.h"
#include "passes/sparse_kernels.h"
#include "support/memory.h"

namespace ozfft {

// The error, in units, of one sum of SparseKernels.
double sum_of_products_error(int terms, int limbs);

class SparseMatrix {
 public:
  // `entries` gives its sink all of them, and is called twice. The rows make complex numbers if `parts` is 2.
  SparseMatrix(int64_t rows, int parts, const std::function<void(const EntrySink&)>& entries, const Cosines& cosines,
               Arena& arena);

  // A matrix that only moves numbers and changes signs does so exactly, unless that would make them too large.
  enum class Mode { multiply, copy };

  // Updates the exponent and the bounds for a product, which must then be made in the mode returned.
  Mode account(Enclosure& data) const;

  // Multiplies `width` vectors that lie side by side: element j of vector i is in[j * width + i].
  void apply(Mode mode, const Wide& in, const Wide& out, int64_t width, Workspace& workspace) const;

  [[nodiscard]] int64_t rows() const { return rows_; }
  [[nodiscard]] int64_t bytes() const { return coefficients_.bytes() + columns_.bytes(); }

 private:
  void survey(const std::function<void(const EntrySink&)>& entries, const Cosines& cosines, Arena& arena);
  void tabulate(const std::function<void(const EntrySink&)>& entries, const Cosines& cosines, Arena& arena);
  void apply_to_one(Mode mode, const Wide& in, const Wide& out, int64_t begin, int64_t end, Arena& arena) const;
  [[nodiscard]] SparseView from_row(int64_t row) const {
    return {coefficients_.view() + row, columns_.data() + row, pitch_, terms_};
  }

  int64_t rows_;
  int64_t pitch_;
  double modulus_of_parts_;
  int terms_ = 1;
  bool only_signs_ = true;
  bool full_ = false;  // entry t of every row is in column t
  int shift_ = 0;      // the table holds the entries times 2^-shift
  double gain_ = 0;    // bounds the sum of the absolute values in any row of the table
  double sum_error_ = 0;
  WideBuffer coefficients_;
  Buffer<int64_t> columns_;
};

}  // namespace ozfft
