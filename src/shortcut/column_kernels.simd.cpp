// Brings lines from wide numbers into the kernels' own rows, and back.
#include "shortcut/column_kernels.h"

#include <algorithm>

#include "shortcut/wide_words.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {
namespace {

// The rows of a column lie too far apart for the processor to see them coming.
constexpr int64_t kRowsAhead = 6;
constexpr int64_t kNearPoints = 2048;

template <int kLimbs>
class Kernels {
 public:
  static void columns(const ColumnProgram& program, const Rows& data, int64_t count, const Ending& ending,
                      double* own) {
    gather(program, data, count, Own(own));
    second_half(program, own, data, count, ending);
  }

  // A lane beyond the last line repeats it.
  static void rows(const ColumnProgram& program, const Rows& data, int64_t count, const Ending& ending, double* own) {
    for (int64_t line = 0; line < count; line += kLanes) {
      const Rows lines = {data.first + line * data.pitch, data.pitch};
      std::array<int64_t, kLanes> starts;
      for (int lane = 0; lane < kLanes; ++lane) starts[lane] = std::min<int64_t>(lane, count - line - 1) * lines.pitch;
      gather_rows(program, lines.first, starts, Own(own));
      transform(program, Own(own));
      scatter_rows(program.n, Own(own), ending, lines.first, starts);
    }
  }

  static void first_half(const ColumnProgram& program, const Rows& in, int64_t first, int64_t count, const Turn& turn,
                         double* turned, double* own) {
    gather(program, {in.first + first, in.pitch}, count, Own(own));
    for (int64_t column = 0; column < count; column += kLanes) {
      const Own lines = Own(own) + column / kLanes * program.pitch();
      transform(program, lines);
      (turn.coarse != nullptr ? turn_columns<true> : turn_columns<false>)(lines, program.n, turn, first + column,
                                                                          Own(turned));
    }
  }

  static void second_half(const ColumnProgram& program, double* turned, const Rows& out, int64_t count,
                          const Ending& ending) {
    for (int64_t column = 0; column < count; column += kLanes) {
      transform(program, Own(turned) + column / kLanes * program.pitch());
    }
    scatter(program, Own(turned), ending, out, count);
  }

 private:
  using Own = OwnRows<kLimbs>;
  using Starts = std::array<int64_t, kLanes>;
  using Square = std::array<Lanes, kLanes>;
  static constexpr int kWords = 2 * kLimbs;

  static HWY_INLINE void transform(const ColumnProgram& program, Own lines) {
    lines.transform(&program.stages.front(), &program.stages.back());
  }

  static HWY_INLINE void prefetch(const Wide& row, int64_t count) {
    for (int64_t column = 0; column < count + kStrip - 1; column += kStrip) {
      unrolled<kWords>([&](int word)
                           OZFFT_LAMBDA { __builtin_prefetch(plane(row, word) + std::min(column, count - 1)); });
    }
  }

  // The views are taken by value, so that the compiler knows that no store changes them.
  static HWY_NOINLINE void gather(ColumnProgram program, Rows in, int64_t count, Own own) {
    const int64_t ahead = program.n * in.pitch > kNearPoints ? program.n - kRowsAhead : 0;
    for (int64_t point = 0; point < program.n; ++point) {
      const Wide row = in.first + point * in.pitch;
      if (point < ahead) prefetch(row + kRowsAhead * in.pitch, count);
      Own to = own + program.positions[point];
      for_each_vector(count, [&](int64_t column, auto lanes) OZFFT_LAMBDA {
        unrolled<kWords>([&](int word) OZFFT_LAMBDA {
          store(from_wide(lanes.load(plane(row, word) + column), word), to.word(word));
        });
        to = to + program.pitch();
      });
    }
  }

  static HWY_NOINLINE void scatter(ColumnProgram program, Own own, Ending ending, Rows out, int64_t count) {
    const int64_t ahead = program.n * out.pitch > kNearPoints ? program.n - kRowsAhead : 0;
    for (int64_t point = 0; point < program.n; ++point) {
      const Wide row = out.first + point * out.pitch;
      if (point < ahead) prefetch(row + kRowsAhead * out.pitch, count);
      Own from = own + point;
      for_each_vector(count, [&](int64_t column, auto lanes) OZFFT_LAMBDA {
        to_wide(from.get(), ending, [&](int word, Lanes x) OZFFT_LAMBDA { lanes.store(x, plane(row, word) + column); });
        from = from + program.pitch();
      });
    }
  }

  static HWY_NOINLINE void gather_rows(ColumnProgram program, Wide in, Starts starts, Own own) {
    for_each_vector(program.n, [&](int64_t point, auto lanes) OZFFT_LAMBDA {
      unrolled<kWords>([&](int word) OZFFT_LAMBDA {
        Square square;
        unrolled<kLanes>([&](int line)
                             OZFFT_LAMBDA { square[line] = lanes.load(plane(in, word) + starts[line] + point); });
        transpose(Doubles(), square.data());
        unrolled<kLanes>([&](int lane) OZFFT_LAMBDA {
          if (lane < lanes.count)
            store(from_wide(square[lane], word), (own + program.positions[point + lane]).word(word));
        });
      });
    });
  }

  static HWY_NOINLINE void scatter_rows(int64_t n, Own own, Ending ending, Wide out, Starts starts) {
    for (int64_t point = 0; point < n; ++point) {
      const Own row = own + point;
      to_wide(row.get(), ending, [&](int word, Lanes x) OZFFT_LAMBDA { store(x, row.word(word)); });
    }
    for_each_vector(n, [&](int64_t point, auto lanes) OZFFT_LAMBDA {
      unrolled<kWords>([&](int word) OZFFT_LAMBDA {
        Square square;
        unrolled<kLanes>([&](int lane) OZFFT_LAMBDA {
          square[lane] = load((own + (point + (lane < lanes.count ? lane : 0))).word(word));
        });
        transpose(Doubles(), square.data());
        unrolled<kLanes>([&](int line)
                             OZFFT_LAMBDA { lanes.store(square[line], plane(out, word) + starts[line] + point); });
      });
    });
  }

  // Multiplies a vector of columns by their twiddles, and transposes it square by square. A row beyond the last repeats
  // it, and a column beyond the last is left out.
  template <bool kFactored>
  static HWY_NOINLINE void turn_columns(Own own, int64_t height, const Turn& turn, int64_t column, Own turned) {
    const ColumnProgram second = *turn.second;
    const Shifters shifters = second.stages.front().leg_grids;
    const int64_t first_of_strip = column / kStrip * height * kWords;
    const double* fine = turn.fine + (kFactored ? 0 : first_of_strip * kStrip) + column % kStrip;
    const double* coarse = kFactored ? turn.coarse + first_of_strip : turn.fine;
    const int64_t present = std::min<int64_t>(kLanes, second.n - column);
    std::array<int64_t, kLanes> positions;
    unrolled<kLanes>([&](int lane)
                         OZFFT_LAMBDA { positions[lane] = second.positions[column + (lane < present ? lane : 0)]; });

    for (int64_t row = 0; row < height; ++row) {
      if (kFactored) {
        const Own target = turned + (row / kLanes * second.pitch() + positions[row % kLanes]);
        for (int word = 0; word < kWords; word += kStrip / kLanes) __builtin_prefetch(target.word(word), 1, 2);
      }
      (own + row).put(turned_leg<kFactored>((own + row).get(), GroupOfConstants{fine + row * kWords * kStrip},
                                            SameConstant{coarse + row * kWords}, LaneGrids{shifters.data()}));
    }
    for_each_vector(height, [&](int64_t row, auto rows) OZFFT_LAMBDA {
      unrolled<kWords>([&](int word) OZFFT_LAMBDA {
        Square square;
        unrolled<kLanes>([&](int lane) OZFFT_LAMBDA {
          square[lane] = load((own + (row + (lane < rows.count ? lane : 0))).word(word));
        });
        transpose(Doubles(), square.data());
        // Backwards, so that the first column overwrites what stands in for the missing ones.
        unrolled<kLanes>([&](int done) OZFFT_LAMBDA {
          store(square[kLanes - 1 - done], (turned + positions[kLanes - 1 - done]).word(word));
        });
      });
      turned = turned + second.pitch();
    });
  }
};

template <int kLimbs>
constexpr ColumnKernels kKernels = {Kernels<kLimbs>::columns, Kernels<kLimbs>::rows, Kernels<kLimbs>::first_half,
                                    Kernels<kLimbs>::second_half};
constexpr ShortcutKernels kShortcutKernels = {kLanes, {kKernels<1>, kKernels<2>, kKernels<3>, kKernels<4>}};

}  // namespace
}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace ozfft {
OZFFT_EXPORT_KERNELS(ShortcutKernels, kShortcutKernels);
}  // namespace ozfft
