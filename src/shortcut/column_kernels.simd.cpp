#include "shortcut/column_kernels.h"

#include "shortcut/butterflies.h"
#include "support/integers.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {
namespace {

// The two places that a stage can read and write: one vector of columns of wide numbers, and the kernels' own numbers.
template <class Real, class SomeLanes>
struct InLimbs {
  Rows rows;
  SomeLanes lanes;
  double scale;

  HWY_INLINE Complex<Real> get(int64_t row) const {
    const Wide z = rows.first + row * rows.pitch;
    return {Real::from_limbs(z.part(0), lanes), Real::from_limbs(z.part(1), lanes)};
  }
  HWY_INLINE void put(int64_t row, const Complex<Real>& y) const {
    const Wide z = rows.first + row * rows.pitch;
    y.re.to_limbs(broadcast(scale), z.part(0), lanes);
    y.im.to_limbs(broadcast(scale), z.part(1), lanes);
  }
};

template <class Real>
struct InNumbers {
  Complex<Real>* data;

  HWY_INLINE Complex<Real> get(int64_t row) const { return data[row]; }
  HWY_INLINE void put(int64_t row, const Complex<Real>& y) const { data[row] = y; }
};

// The first stage has no twiddles, and the numbers that it starts from are on its grid already.
template <int kRadix, class Real, class Source>
HWY_NOINLINE void first_stage(const ColumnStage& stage, Source in, const int64_t* rows, Complex<Real>* out,
                              int64_t count) {
  const Lanes shifter = broadcast(stage.shifter);
  for (const int64_t* end = rows + count; rows < end; rows += kRadix, out += kRadix) {
    butterfly<kRadix>(
        stage, shifter, [&](int r) OZFFT_LAMBDA { return in.get(rows[r]); },
        [&](int k, const Complex<Real>& y) OZFFT_LAMBDA { out[k] = y; });
  }
}

template <int kRadix, class Real, class Sink>
HWY_NOINLINE void later_stage(const ColumnStage& stage, const Complex<Real>* in, Sink out, int64_t count) {
  const Lanes shifter = broadcast(stage.shifter);
  const int64_t span = stage.span;
  for (int64_t block = 0; block < count; block += kRadix * span) {
    const Rotation* twiddles = stage.twiddles;
    for (int64_t row = block; row < block + span; ++row, twiddles += kRadix - 1) {
      const auto leg = [&](int r) OZFFT_LAMBDA -> Complex<Real> {
        const Complex<Real>& z = in[row + r * span];
        if (r == 0) return {z.re.on_grid(shifter), z.im.on_grid(shifter)};
        return rotate(z, twiddles[r - 1], shifter);
      };
      butterfly<kRadix>(stage, shifter, leg,
                        [&](int k, const Complex<Real>& y) OZFFT_LAMBDA { out.put(row + k * span, y); });
    }
  }
}

template <class Body>
HWY_INLINE void with_radix(int radix, Body body) {
  switch (radix) {
    case 2: return body(std::integral_constant<int, 2>());
    case 3: return body(std::integral_constant<int, 3>());
    case 4: return body(std::integral_constant<int, 4>());
    case 5: return body(std::integral_constant<int, 5>());
    case 7: return body(std::integral_constant<int, 7>());
    default: return body(std::integral_constant<int, 8>());
  }
}

// One vector of columns on its way through the stages. Whole vectors are read by the first stage and written by the
// last. The few others take a loop of their own for that, which halves the size of the code.
template <class Real>
class Columns {
 public:
  HWY_INLINE Columns(const ColumnProgram& program, double* scratch)
      : n_(program.n), stages_(program.stages), rows_(program.rows), data_(reinterpret_cast<Complex<Real>*>(scratch)) {}

  template <class Source>
  HWY_INLINE const Complex<Real>* transform(Source in) const {
    run(in, stages_.size());
    return data_;
  }

  template <class Source, class SomeLanes>
  HWY_INLINE void transform(Source in, InLimbs<Real, SomeLanes> out) const {
    if constexpr (std::is_same_v<SomeLanes, AllLanes>) {
      if (stages_.size() > 1) {
        run(in, stages_.size() - 1);
        return run_later(stages_.back(), data_, out, n_);
      }
    }
    run(in, stages_.size());
    for (int64_t row = 0; row < n_; ++row) out.put(row, data_[row]);
  }

 private:
  static constexpr int64_t kCachedRows = (20 << 10) / sizeof(Complex<Real>);

  // Runs the first `count` stages. The early ones take one block at a time, while it is in the first-level cache.
  template <class Source>
  HWY_NOINLINE void run(Source in, size_t count) const {
    size_t early = 1;
    while (early < count && stages_[early].span * stages_[early].radix <= kCachedRows) ++early;
    const int64_t block = early < stages_.size() ? stages_[early].span : n_;
    for (int64_t first = 0; first < n_; first += block) {
      run_first(in, rows_ + first, data_ + first, block);
      for (size_t stage = 1; stage < early; ++stage) {
        run_later(stages_[stage], data_ + first, InNumbers<Real>{data_ + first}, block);
      }
    }
    for (size_t stage = early; stage < count; ++stage) run_later(stages_[stage], data_, InNumbers<Real>{data_}, n_);
  }

  template <class Source>
  HWY_INLINE void run_first(Source in, const int64_t* rows, Complex<Real>* out, int64_t count) const {
    with_radix(stages_[0].radix,
               [&](auto radix) OZFFT_LAMBDA { first_stage<radix>(stages_[0], in, rows, out, count); });
  }

  HWY_INLINE void run_first(InLimbs<Real, FirstLanes> in, const int64_t* rows, Complex<Real>* out,
                            int64_t count) const {
    static constexpr std::array<int64_t, 8> kInOrder = {0, 1, 2, 3, 4, 5, 6, 7};
    for (int64_t i = 0; i < count; ++i) out[i] = in.get(rows[i]);
    const int radix = stages_[0].radix;
    for (int64_t i = 0; i < count; i += radix) run_first(InNumbers<Real>{out + i}, kInOrder.data(), out + i, radix);
  }

  template <class Sink>
  static HWY_NOINLINE void run_later(const ColumnStage& stage, const Complex<Real>* in, Sink out, int64_t count) {
    with_radix(stage.radix, [&](auto radix) OZFFT_LAMBDA { later_stage<radix>(stage, in, out, count); });
  }

  int64_t n_;
  std::span<const ColumnStage> stages_;
  const int64_t* rows_;
  Complex<Real>* data_;
};

template <class Real, class SomeLanes>
HWY_INLINE InLimbs<Real, SomeLanes> in_limbs(const Rows& rows, int64_t column, SomeLanes lanes, double scale = 1) {
  return {{rows.first + column, rows.pitch}, lanes, scale};
}

// The vector of columns that starts at `column`.
template <class Real>
HWY_INLINE Complex<Real>* in_turned(const Turned& turned, int64_t column) {
  return reinterpret_cast<Complex<Real>*>(turned.data) + column / kLanes * turned.pitch;
}

// Multiplies a square of numbers by their twiddles and transposes it. One part at a time fits in the registers.
template <class Real>
HWY_INLINE void turn_square(const Complex<Real>* in, const double* twiddles, Lanes shifter, Complex<Real>* out) {
  unrolled<2>([&](auto part) OZFFT_LAMBDA {
    std::array<Real, kLanes> square;
    unrolled<kLanes>([&](int row) OZFFT_LAMBDA {
      const double* words = twiddles + row * 2 * Real::kLimbs * kStrip;
      const double* low_words = words + (Real::kLimbs - 1) * 2 * kStrip;  // plain doubles do not look at them
      const Constant c = {load(words), load(low_words)};
      const Constant s = {load(words + kStrip), load(low_words + kStrip)};
      square[row] = rotated_part<part>(in[row], c, s, shifter).renormalised(shifter);
    });
    Real::transpose(square);
    unrolled<kLanes>([&](int row) OZFFT_LAMBDA { (part == 0 ? out[row].re : out[row].im) = square[row]; });
  });
}

template <class Real>
struct Kernels {
  static void transform(const ColumnProgram& program, const Rows& in, const Rows& out, int64_t count, double scale,
                        double* scratch) {
    const Columns<Real> columns(program, scratch);
    for_each_vector(count, [&](int64_t column, auto lanes) OZFFT_LAMBDA {
      columns.transform(in_limbs<Real>(in, column, lanes), in_limbs<Real>(out, column, lanes, scale));
    });
  }

  static void first_half(const ColumnProgram& program, const Rows& in, const Turn& turn, const Turned& out,
                         int64_t begin, int64_t end, double* scratch) {
    constexpr int64_t kNumberWords = 2 * Real::kLimbs;
    const Columns<Real> columns(program, scratch);
    const int64_t rows = round_up(program.n, kStrip);
    std::fill(scratch + program.n * kNumberWords * kLanes, scratch + rows * kNumberWords * kLanes, 0.0);
    for_each_vector(end - begin, [&](int64_t index, auto lanes) OZFFT_LAMBDA {
      const int64_t column = begin + index;
      const double* twiddles = turn.twiddles + (column / kStrip * rows * kNumberWords * kStrip + column % kStrip);
      turn_columns(columns.transform(in_limbs<Real>(in, column, lanes)), program.n, twiddles, turn.shifter, out,
                   column);
    });
  }

  static void second_half(const ColumnProgram& program, const Turned& in, const Rows& out, int64_t begin, int64_t end,
                          double scale, double* scratch) {
    const Columns<Real> columns(program, scratch);
    for_each_vector(end - begin, [&](int64_t index, auto lanes) OZFFT_LAMBDA {
      const int64_t column = begin + index;
      columns.transform(InNumbers<Real>{in_turned<Real>(in, column)}, in_limbs<Real>(out, column, lanes, scale));
    });
  }

 private:
  static HWY_NOINLINE void turn_columns(const Complex<Real>* in, int64_t rows, const double* twiddles, double shifter,
                                        Turned out, int64_t column) {
    for (int64_t row = 0; row < rows; row += kLanes) {
      turn_square(in + row, twiddles + row * 2 * Real::kLimbs * kStrip, broadcast(shifter),
                  in_turned<Real>(out, row) + column);
    }
  }
};

template <class Real>
constexpr ColumnKernels kKernels = {Kernels<Real>::transform, Kernels<Real>::first_half, Kernels<Real>::second_half};
constexpr ShortcutKernels kShortcutKernels = {kKernels<PlainDouble>, kKernels<GridDoubleDouble>};

}  // namespace
}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace ozfft {
OZFFT_EXPORT_KERNELS(ShortcutKernels, kShortcutKernels);
}  // namespace ozfft
