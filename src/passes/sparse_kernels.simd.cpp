#include "passes/sparse_kernels.h"

#include "support/contract.h"
#include "wide/columns.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {
namespace {

// In these three, number(t, limb, index) and coefficient(t, limb, index) give term t of the vector of sums at `index`,
// and put(limb, index, x) takes the result. The first two run kVectors sums at once, since each is a chain.
template <int kVectors, class Number, class Coefficient, class Put>
HWY_INLINE void sum_one_limb(int terms, int64_t first, Number number, Coefficient coefficient, Put put) {
  std::array<Lanes, kVectors> sum;
  unrolled<kVectors>([&](int v) OZFFT_LAMBDA { sum[v] = zero(); });
  for (int t = 0; t < terms; ++t) {
    unrolled<kVectors>([&](int64_t v) OZFFT_LAMBDA {
      sum[v] = fma(number(t, 0, first + v * kLanes), coefficient(t, 0, first + v * kLanes), sum[v]);
    });
  }
  unrolled<kVectors>([&](int64_t v) OZFFT_LAMBDA { put(0, first + v * kLanes, sum[v]); });
}

// The columns of columns.h, side by side. The first stays below 1.03 and so never spills. What it loses is a multiple
// of B^-2 and at most 1/(2B) a term, so `lost` is exact for kMostTerms.
template <int kVectors, class Number, class Coefficient, class Put>
HWY_INLINE void sum_two_limbs(int terms, int64_t first, Number number, Coefficient coefficient, Put put) {
  struct Sums {
    Lanes high, lost, by_low_coefficients, by_low_numbers;
  };
  const Lanes shifter = broadcast(kLimbShifter);
  std::array<Sums, kVectors> sums;
  unrolled<kVectors>([&](int v) OZFFT_LAMBDA { sums[v] = {shifter, zero(), zero(), zero()}; });
  for (int t = 0; t < terms; ++t) {
    unrolled<kVectors>([&](int64_t v) OZFFT_LAMBDA {
      const int64_t index = first + v * kLanes;
      Sums& sum = sums[v];
      const Lanes x = number(t, 0, index);
      const Lanes c = coefficient(t, 0, index);
      const Lanes high = fma(x, c, sum.high);
      sum = {high, sum.lost + fma(x, c, sum.high - high), fma(x, coefficient(t, 1, index), sum.by_low_coefficients),
             fma(number(t, 1, index), c, sum.by_low_numbers)};
    });
  }
  unrolled<kVectors>([&](int64_t v) OZFFT_LAMBDA {
    const Sums& sum = sums[v];
    const Lanes low = fma(sum.lost, broadcast(kLimbBase), sum.by_low_coefficients + sum.by_low_numbers);
    const Lanes whole = round_to_grid(low, broadcast(kIntegerShifter));
    put(0, first + v * kLanes, fma(whole, broadcast(1 / kLimbBase), sum.high - shifter));
    put(1, first + v * kLanes, low - whole);
  });
}

template <int kLimbs, int kVectors, class Number, class Coefficient, class Put>
HWY_INLINE void sum_any_limbs(int limbs, int terms, int64_t index, Number number, Coefficient coefficient, Put put) {
  using Vector = std::conditional_t<kVectors == 2, LanePair, Lanes>;
  const auto get = [index](auto source, int t, int limb) OZFFT_LAMBDA -> Vector {
    if constexpr (kVectors == 2) {
      return {source(t, limb, index), source(t, limb, index + kLanes)};
    } else {
      return source(t, limb, index);
    }
  };
  sum_columns<kLimbs, Carry::keep, Vector>(
      limbs,
      [&](int j, auto& column) OZFFT_LAMBDA {
        for (int t = 0; t < terms; ++t) {
          for_each_limb<kLimbs>(j + 1,
                                [&](int i) OZFFT_LAMBDA { column.add(get(number, t, i), get(coefficient, t, j - i)); });
        }
      },
      [](int /*j*/, Vector x) OZFFT_LAMBDA { return x; },
      [&](int j, Vector x) OZFFT_LAMBDA {
        if constexpr (kVectors == 2) {
          put(j, index, x.first);
          put(j, index + kLanes, x.second);
        } else {
          put(j, index, x);
        }
      });
}

// Writes `count` sums to `out`. operand(t, limb, index, lanes) gives the numbers of term t, and `factor` likewise their
// coefficients.
template <int kLimbs, class Operand, class Multiplier>
HWY_INLINE void sum_products(int terms, Operand operand, Multiplier factor, const Wide& out, int64_t count) {
  const auto sum = [&](auto vectors, int64_t first, auto lanes) OZFFT_LAMBDA {
    const auto number = [&](int t, int limb, int64_t i) OZFFT_LAMBDA { return operand(t, limb, i, lanes); };
    const auto coefficient = [&](int t, int limb, int64_t i) OZFFT_LAMBDA { return factor(t, limb, i, lanes); };
    const auto put = [&](int limb, int64_t i, Lanes x) OZFFT_LAMBDA { lanes.store(x, out.plane(0, limb) + i); };
    if constexpr (kLimbs == 1) {
      sum_one_limb<vectors>(terms, first, number, coefficient, put);
    } else if constexpr (kLimbs == 2) {
      sum_two_limbs<vectors>(terms, first, number, coefficient, put);
    } else {
      sum_any_limbs<kLimbs, vectors>(kLimbs == 0 ? out.limbs : kLimbs, terms, first, number, coefficient, put);
    }
  };
  int64_t done = 0;
  if constexpr (kLimbs >= 1 && kLimbs <= 3) {
    constexpr int64_t kStep = int64_t{2} * kLanes;
    for (; done + kStep <= count; done += kStep) sum(std::integral_constant<int, 2>(), done, AllLanes());
  }
  for_each_vector(count - done, [&](int64_t index, auto lanes)
                                    OZFFT_LAMBDA { sum(std::integral_constant<int, 1>(), done + index, lanes); });
}

// The views are taken by value, so that the compiler knows that no store changes them.
template <int kLimbs>
HWY_NOINLINE void across_limbs(SparseView matrix, Wide in, Wide out, int64_t rows, int64_t width) {
  for (int64_t row = 0; row < rows; ++row) {
    sum_products<kLimbs>(
        matrix.terms,
        [&](int t, int limb, int64_t index, auto lanes) OZFFT_LAMBDA {
          return lanes.load(in.plane(0, limb) + matrix.columns[t * matrix.pitch + row] * width + index);
        },
        [&](int t, int limb, int64_t /*index*/, auto /*lanes*/)
            OZFFT_LAMBDA { return broadcast(matrix.coefficients.plane(0, limb)[t * matrix.pitch + row]); },
        out + row * width, width);
  }
}

void multiply_across(const SparseView& matrix, const Wide& in, const Wide& out, int64_t rows, int64_t width) {
  with_limbs(in.limbs, [&](auto limbs) OZFFT_LAMBDA { across_limbs<limbs>(matrix, in, out, rows, width); });
}

// The rows lie across the lanes.
template <int kLimbs, class Operand>
HWY_NOINLINE void along_limbs(const SparseView& view, Operand operand, const Wide& to, int64_t rows) {
  const SparseView matrix = view;
  const Wide out = to;
  sum_products<kLimbs>(
      matrix.terms, operand,
      [&](int t, int limb, int64_t index, auto lanes)
          OZFFT_LAMBDA { return lanes.load(matrix.coefficients.plane(0, limb) + t * matrix.pitch + index); },
      out, rows);
}

// A gather instruction is slower than single loads on many processors.
void multiply_one(const SparseView& matrix, const Wide& in, const Wide& out, int64_t rows) {
  const auto same = [in](int t, int limb, int64_t /*row*/, auto /*lanes*/)
                        OZFFT_LAMBDA { return broadcast(in.plane(0, limb)[t]); };
  const auto own = [in, columns = matrix.columns, pitch = matrix.pitch](int t, int limb, int64_t row, auto /*lanes*/)
                       OZFFT_LAMBDA {
                         std::array<double, kLanes> numbers;
                         unrolled<kLanes>([&](int lane) OZFFT_LAMBDA {
                           numbers[lane] = in.plane(0, limb)[columns[t * pitch + row + lane]];
                         });
                         return load(numbers.data());
                       };
  const auto run = [&](auto operand) OZFFT_LAMBDA {
    switch (in.limbs) {
      case 1: return along_limbs<1>(matrix, operand, out, rows);
      case 2: return along_limbs<2>(matrix, operand, out, rows);
      default: OZFFT_UNEXPECTED("number of limbs");
    }
  };
  return matrix.columns == nullptr ? run(same) : run(own);
}

void multiply_along(const SparseView& matrix, const Wide& operands, int64_t pitch, const Wide& out, int64_t rows) {
  const auto operand = [operands, pitch](int t, int limb, int64_t row, auto lanes)
                           OZFFT_LAMBDA { return lanes.load(operands.plane(0, limb) + t * pitch + row); };
  with_limbs(out.limbs, [&](auto limbs) OZFFT_LAMBDA { along_limbs<limbs>(matrix, operand, out, rows); });
}

void copy_across(const SparseView& matrix, double scale, const Wide& in, const Wide& out, int64_t rows, int64_t width) {
  const double* coefficients = matrix.coefficients.plane(0, 0);
  const int64_t* columns = matrix.columns;
  for (int limb = 0; limb < in.limbs; ++limb) {
    const double* plane = in.plane(0, limb);
    double* to = out.plane(0, limb);
    for (int64_t row = 0; row < rows; ++row, to += width) {
      const Lanes sign = broadcast(scale * coefficients[row]);
      const double* from = plane + columns[row] * width;
      for_each_vector(width,
                      [&](int64_t i, auto lanes) OZFFT_LAMBDA { lanes.store(sign * lanes.load(from + i), to + i); });
    }
  }
}

void copy_rows(const Wide& in, int64_t in_pitch, const Wide& out, int64_t out_pitch, int64_t rows, int64_t width) {
  for (int limb = 0; limb < in.limbs; ++limb) {
    const double* from = in.plane(0, limb);
    double* to = out.plane(0, limb);
    for (int64_t row = 0; row < rows; ++row, from += in_pitch, to += out_pitch)
      for_each_vector(width, [&](int64_t i, auto lanes) OZFFT_LAMBDA { lanes.store(lanes.load(from + i), to + i); });
  }
}

constexpr SparseKernels kSparseKernels = {multiply_across, copy_across, multiply_one, multiply_along, copy_rows};

}  // namespace
}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace ozfft {
OZFFT_EXPORT_KERNELS(SparseKernels, kSparseKernels);
}  // namespace ozfft
