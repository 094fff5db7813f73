#include "rounding/direct_sums.h"

#include <algorithm>
#include <cmath>

#include "rounding/horner.h"
#include "rounding/quarter_sums.h"
#include "support/integers.h"
#include "wide/wide_arithmetic.h"

namespace ozfft {
namespace {

// As fold, for a whole axis whose length is a multiple of 4, at frequency k. The factors of its quarters differ by
// powers of -i, so the quarters are summed first, and only one is left to multiply. Each such sum errs less than one of
// the three products that it saves.
template <class Row>
void fold_quarters(int64_t total, int64_t width, int k, const Wide& w, Row row, const Wide& out, Workspace& workspace) {
  const auto summed = [&](int64_t first, int64_t count, const Wide& spare) {
    const auto quarter = [&](int64_t a) { return row(first + a * (total / 4), count, spare + (a + 1) * count); };
    kernels<QuarterSumKernels>().sum({quarter(0), quarter(1), quarter(2), quarter(3)}, k, spare, count);
    return spare;
  };
  fold(total / 4, width, w, summed, out, workspace);
}

}  // namespace

// The half spectrum of a c2r transform counts twice, but for its first column and, at even lengths, its last. The
// caller doubles everything, so those are loaded at half their size.
void DirectSums::load(const DenseInput& input, int64_t first, int64_t count, int64_t exponent, const Wide& out) const {
  load_wide(input.slice(first, count), exponent, out);
  if (input.parts == 1) clear(out.part(1), count, 1);
  if (shape_.output.parts == 2) return;
  const int64_t columns = box_.back().count;
  const int64_t n = shape_.axes.back().modulus;
  const auto halve = [&](int64_t point) {
    if (point >= first && point < first + count) load_wide(input.slice(point, 1), exponent + 1, out + (point - first));
  };
  for (int64_t row = first / columns * columns; row < first + count; row += columns) {
    if (box_.back().start == 0) halve(row);
    if (n % 2 == 0 && box_.back().holds(n / 2)) halve(row + columns - 1);
  }
}

// Folds the outermost axis away, then the next. The input is scaled so that no partial sum exceeds 1, and every factor
// has modulus 1, so the errors of all the products simply add. Each fold at least halves, so there are fewer than three
// products for each input. A box that does not start at 0 is then turned by the harmonics at its start, which takes at
// most two products more for each such axis.
Enclosure DirectSums::sum(int64_t point, const DenseInput& input, int64_t top, int limbs, Workspace& workspace) const {
  const int64_t exponent = top + 1 + ceil_log2(shape_.input.points);
  const Wide w = take_wide(workspace.arena, 1, limbs);
  Wide sums = {};
  Wide turn = take_wide(workspace.arena, 1, limbs);
  set_constant(turn, 1, 0);
  int64_t turns = 0;
  int64_t inner = input.points;
  int64_t out_inner = shape_.output.points;
  for (size_t axis = 0; axis < shape_.axes.size() && input.points > 0; ++axis) {
    const int64_t order = shape_.axes[axis].modulus;
    out_inner /= shape_.axes[axis].count;
    inner /= box_[axis].count;
    const int64_t k = point / out_inner % shape_.axes[axis].count;
    const auto frequency = static_cast<uint64_t>(shape_.sign < 0 ? k : order - k);
    const Roots& roots = roots_.get({order, limbs}, [&] { return std::make_shared<Roots>(order, limbs); });
    const auto set_harmonic = [&](int64_t index) {
      const auto power = multiply_mod(frequency, static_cast<uint64_t>(index), static_cast<uint64_t>(order));
      roots.fill(
          w, 1, [&](int64_t) { return static_cast<int64_t>(power); }, workspace);
    };
    for (int64_t n = box_[axis].count; n > 1 || (inner == 1 && sums.data == nullptr);) {
      const int64_t kept = divide_up(n, kMostFoldedRows);
      set_harmonic(kept);
      const auto row = [&](int64_t first, int64_t count, const Wide& spare) {
        if (sums.data != nullptr) return sums + first;
        load(input, first, count, exponent, spare);
        return spare;
      };
      const Wide folded = take_wide(workspace.arena, kept * inner, limbs);
      if (n == order && n % 4 == 0) {
        fold_quarters(n * inner, kept * inner, static_cast<int>(frequency % 4), w, row, folded, workspace);
      } else {
        fold(n * inner, kept * inner, w, row, folded, workspace);
      }
      sums = folded;
      n = kept;
    }
    if (box_[axis].start == 0) continue;
    const Wide so_far = turn;
    turn = take_wide(workspace.arena, 1, limbs);
    set_harmonic(box_[axis].start);
    wide_kernels().multiply(so_far, w, Factor::same, nullptr, turn, 1);
    ++turns;
  }
  if (input.points == 0) {
    sums = take_wide(workspace.arena, 1, limbs);
    clear(sums, 1);
  } else if (turns > 0) {
    wide_kernels().multiply(sums, turn, Factor::same, nullptr, w, 1);
    sums = w;
  }
  const double each = load_error(*input.format, exponent + 1, limbs) + load_error(*input.format, exponent, limbs) +
                      3 * (product_error(limbs) + Roots::kError);
  Enclosure result = {sums, exponent + (shape_.output.parts == 1 ? 1 : 0), kLargestMagnitude,
                      static_cast<double>(input.points + turns) * each * kBoundSlack};
  scaling_.apply(result, 1, 2, workspace);
  return result;
}

// On the scale of a sum, an output of noise is about 1 / (8 sqrt(n)).
bool DirectSums::seems_to_cancel(const DenseInput& input, int64_t top, Workspace& workspace) const {
  const Arena::Scope scope(workspace.arena);
  const Enclosure result = sum(shape_.output.points * 3 / 7 | 1, input, top, 1, workspace);
  double size = 0;
  for (int part = 0; part < shape_.output.parts; ++part) size += std::abs(*result.values.plane(part, 0));
  return size < 0x1p-16 / std::sqrt(static_cast<double>(input.points));
}

int DirectSums::limbs_for(int64_t bits) const {
  return static_cast<int>(divide_up(bits + ceil_log2(shape_.input.points), kLimbBits));
}

bool DirectSums::store(const Enclosure& sum, Attempt& attempt, int64_t real) {
  const Format& format = *attempt.out.format;
  Dyadic value(sum.values, sum.exponent);
  if (!format.round(format, value, error_exponent(sum), attempt.out.real(real))) return false;
  attempt.close(real);
  return true;
}

void DirectSums::settle(Attempt& attempt, const DenseInput& input, int64_t top, int64_t bits,
                        Workspace& workspace) const {
  const int parts = shape_.output.parts;
  for (int64_t real = attempt.next_open(0); real < attempt.out.reals(); real = attempt.next_open(real + 1)) {
    const Arena::Scope scope(workspace.arena);
    Enclosure result = sum(real / parts, input, top, limbs_for(bits), workspace);
    result.values = result.values.part(static_cast<int>(real % parts));
    if (!store(result, attempt, real)) return;
  }
}

}  // namespace ozfft
