#include "passes/sparse_matrix.h"

#include <algorithm>
#include <cmath>

#include "support/contract.h"
#include "wide/wide_arithmetic.h"

namespace ozfft {
namespace {

// Covers the estimates of a row's entries, and the error of its sum, which are below 2^-42 even with one limb.
constexpr double kTiny = 0x1p-40;

// Entries are evaluated this many at a time.
constexpr int64_t kBatch = 128;

}  // namespace

// A first limb is at most 1.01, and so is the sum of those of the coefficients. Any other limb is at most 9/16.
double sum_of_products_error(int terms, int limbs) {
  OZFFT_NEEDS(terms <= kMostTerms);
  if (limbs == 1) return last_column_error(terms, 1.03);
  constexpr double kFirstByLower = 0.57;
  constexpr double kLowerByLower = 0.317;
  const double dropped = kLowerByLower * terms * (limbs - 1);  // column L; the later ones are 2^-49 of it
  const double products = kFirstByLower * (terms + 1) + kLowerByLower * terms * (limbs - 2);
  if (limbs > 2) return dropped + last_column_error(terms * limbs, 3 + products);
  // The two kinds of product are summed apart, then together, and then with half a unit a term from the first column.
  return dropped + last_column_error(terms, std::max(1.0, kFirstByLower * terms)) + last_column_error(terms, 1) +
         last_column_error(1, products) + last_column_error(1, products + 0.5 * terms);
}

SparseMatrix::SparseMatrix(int64_t rows, int parts, const std::function<void(const EntrySink&)>& entries,
                           const Cosines& cosines, Arena& arena)
    : rows_(rows), pitch_(plane_stride(rows)), modulus_of_parts_(parts == 2 ? kModulusOfParts : 1) {
  survey(entries, cosines, arena);
  tabulate(entries, cosines, arena);
  sum_error_ = sum_of_products_error(terms_, cosines.limbs());
}

// Finds the longest row, and the scale at which no result is larger than the largest input.
void SparseMatrix::survey(const std::function<void(const EntrySink&)>& entries, const Cosines& cosines, Arena& arena) {
  const Arena::Scope scope(arena);
  auto* counts = arena.take<int>(rows_);
  auto* gains = arena.take<double>(rows_);
  std::fill_n(counts, rows_, 0);
  std::fill_n(gains, rows_, 0.0);
  auto* next_columns = arena.take<int64_t>(rows_);
  std::fill_n(next_columns, rows_, 0);
  bool ordered = true;
  double largest_weight = 0;
  entries([&](const MatrixEntry& entry) {
    OZFFT_NEEDS(0 <= entry.row && entry.row < rows_);
    const Cosines::Sum sum = cosines.real_part(entry.first, entry.second);
    if (sum.count == 0) return;
    ordered = ordered && entry.column >= next_columns[entry.row];
    next_columns[entry.row] = entry.column + 1;
    terms_ = std::max(terms_, ++counts[entry.row]);
    gain_ = std::max(gain_, gains[entry.row] += std::abs(cosines.estimate(sum)));
    largest_weight = std::max(largest_weight, sum.total_weight());
    only_signs_ = only_signs_ && terms_ == 1 && sum.is_plus_or_minus_one();
  });
  full_ = ordered && *std::max_element(next_columns, next_columns + rows_) == terms_;
  while (std::max(largest_weight, gain_ * modulus_of_parts_ * (1 - kTiny)) > power_of_two(shift_)) ++shift_;
  gain_ = gain_ * power_of_two(-shift_) + kTiny;
}

// A short row is filled up with zeros in column 0.
void SparseMatrix::tabulate(const std::function<void(const EntrySink&)>& entries, const Cosines& cosines,
                            Arena& arena) {
  coefficients_ = WideBuffer(terms_ * pitch_, cosines.limbs(), 1);
  columns_ = Buffer<int64_t>(terms_ * pitch_);
  clear(coefficients_.view(), terms_ * pitch_, 1);
  std::fill_n(columns_.data(), terms_ * pitch_, 0);

  const Arena::Scope scope(arena);
  auto* counts = arena.take<int>(rows_);
  auto* sums = arena.take<Cosines::Sum>(kBatch);
  auto* places = arena.take<int64_t>(kBatch);
  std::fill_n(counts, rows_, 0);
  int64_t waiting = 0;
  const auto evaluate = [&] {
    cosines.evaluate(sums, places, waiting, power_of_two(-shift_), coefficients_.view(), arena);
    waiting = 0;
  };
  entries([&](const MatrixEntry& entry) {
    sums[waiting] = cosines.real_part(entry.first, entry.second);
    if (sums[waiting].count == 0) return;
    places[waiting] = (full_ ? entry.column : counts[entry.row]++) * pitch_ + entry.row;
    columns_[places[waiting]] = entry.column;
    if (++waiting == kBatch) evaluate();
  });
  if (waiting > 0) evaluate();
}

// Each real that is read is within the bounds of the number that it is part of. An input's error reaches a result
// through the exact entries, and an entry's error is multiplied by the computed input.
SparseMatrix::Mode SparseMatrix::account(Enclosure& data) const {
  const bool copies = only_signs_ && (shift_ == 0 || data.magnitude * modulus_of_parts_ <= kLargestMagnitude);
  if (!copies) {
    data.error = (gain_ * data.error + terms_ * Cosines::kError * data.magnitude + sum_error_) * kBoundSlack;
    data.magnitude = gain_ * data.magnitude + kTiny;
    data.exponent += shift_;
  }
  data.error *= modulus_of_parts_;
  data.magnitude *= modulus_of_parts_;
  return copies ? Mode::copy : Mode::multiply;
}

void SparseMatrix::apply(Mode mode, const Wide& in, const Wide& out, int64_t width, Workspace& workspace) const {
  const double cost = 0.3 * terms_ * in.limbs * static_cast<double>(width);
  workspace.parallel_tiles(rows_, 64, cost, [&](int64_t begin, int64_t end, Workspace& worker) {
    if (width == 1) return apply_to_one(mode, in, out, begin, end, worker.arena);
    const SparseKernels& kernel = kernels<SparseKernels>();
    const Wide first = out + begin * width;
    if (mode == Mode::copy)
      return kernel.copy_across(from_row(begin), power_of_two(shift_), in, first, end - begin, width);
    kernel.multiply_across(from_row(begin), in, first, end - begin, width);
  });
}

// The rows lie across the lanes. Beyond two limbs each operand is read several times, so they are gathered first.
void SparseMatrix::apply_to_one(Mode mode, const Wide& in, const Wide& out, int64_t begin, int64_t end,
                                Arena& arena) const {
  if (mode == Mode::copy) {
    const double scale = power_of_two(shift_);
    const double* signs = coefficients_.view().data;
    for (int limb = 0; limb < in.limbs; ++limb) {
      for (int64_t row = begin; row < end; ++row)
        out.plane(0, limb)[row] = scale * signs[row] * in.plane(0, limb)[columns_[row]];
    }
    return;
  }
  if (in.limbs <= 2) {
    SparseView matrix = from_row(begin);
    if (full_) matrix.columns = nullptr;
    return kernels<SparseKernels>().multiply_one(matrix, in, out + begin, end - begin);
  }
  const Arena::Scope scope(arena);
  const int64_t tile = std::min(rows_, tile_points(in.limbs));
  const Wide operands = take_wide(arena, terms_ * tile, in.limbs, 1);
  for_each_tile(begin, end, tile, [&](int64_t first, int64_t count) {
    for (int t = 0; t < terms_; ++t) {
      const int64_t* columns = &columns_[t * pitch_ + first];
      for (int limb = 0; limb < in.limbs; ++limb) {
        const double* from = in.plane(0, limb);
        double* to = operands.plane(0, limb) + t * tile;
        for (int64_t row = 0; row < count; ++row) to[row] = from[columns[row]];
      }
    }
    kernels<SparseKernels>().multiply_along(from_row(first), operands, tile, out + first, count);
  });
}

}  // namespace ozfft
