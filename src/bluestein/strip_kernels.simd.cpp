#include "bluestein/strip_kernels.h"

#include "support/contract.h"
#include "support/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {
namespace {

// A row of a square is one vector, or several narrower ones: its pieces.
using RowTag = hn::CappedTag<double, kStripLines>;
using Piece = hn::Vec<RowTag>;
constexpr int kPieceWidth = hn::MaxLanes(RowTag());
constexpr int kPieces = kStripLines / kPieceWidth;

// One limb of one part, as [piece][row].
using Square = std::array<std::array<Piece, kStripLines>, kPieces>;

template <class Body>
HWY_INLINE void for_each_piece(Body body) {
  unrolled<kPieces>([&](int piece)
                        OZFFT_LAMBDA { unrolled<kStripLines>([&](int row) OZFFT_LAMBDA { body(piece, row); }); });
}

using RowStarts = std::array<int64_t, kStripLines>;
constexpr RowStarts rows_apart(int64_t step) { return {0, step, 2 * step, 3 * step}; }

HWY_INLINE Square load_square(const double* from, const RowStarts& rows) {
  Square x;
  for_each_piece([&](int piece, int row)
                     OZFFT_LAMBDA { x[piece][row] = hn::LoadU(RowTag(), from + rows[row] + piece * kPieceWidth); });
  return x;
}

HWY_INLINE void store_square(const Square& x, double* to, const RowStarts& rows) {
  for_each_piece([&](int piece, int row)
                     OZFFT_LAMBDA { hn::StoreU(x[piece][row], RowTag(), to + rows[row] + piece * kPieceWidth); });
}

HWY_INLINE Square turned(const Square& x) {
  Square y;
  for_each_piece([&](int piece, int row)
                     OZFFT_LAMBDA { y[piece][row] = x[row / kPieceWidth][piece * kPieceWidth + row % kPieceWidth]; });
  unrolled<kPieces * kPieces>(
      [&](int block) OZFFT_LAMBDA { transpose(RowTag(), &y[block / kPieces][block % kPieces * kPieceWidth]); });
  return y;
}

// Lines that are neighbours go a row at a time, lines of consecutive points a square at a time, and the rest singly.
template <bool kGathers>
HWY_INLINE void copy_plane(double* array, const StripPlace& place, double* strip, int64_t points) {
  const RowStarts& starts = place.starts;
  int64_t j = 0;
  if (starts == RowStarts{starts[0], starts[0] + 1, starts[0] + 2, starts[0] + 3}) {
    for (double* row = array + starts[0]; j < points; ++j, row += place.step) {
      unrolled<kPieces>([&](int piece) OZFFT_LAMBDA {
        double* outside = row + piece * kPieceWidth;
        double* inside = strip + j * kStripLines + piece * kPieceWidth;
        hn::StoreU(hn::LoadU(RowTag(), kGathers ? outside : inside), RowTag(), kGathers ? inside : outside);
      });
    }
  } else if (place.step == 1) {
    constexpr RowStarts kStripRows = rows_apart(kStripLines);
    for (; j + kStripLines <= points; j += kStripLines) {
      if (kGathers) store_square(turned(load_square(array + j, starts)), strip + j * kStripLines, kStripRows);
      if (!kGathers) store_square(turned(load_square(strip + j * kStripLines, kStripRows)), array + j, starts);
    }
  }
  for (; j < points; ++j) {
    unrolled<kStripLines>([&](int line) OZFFT_LAMBDA {
      double& outside = array[starts[line] + j * place.step];
      double& inside = strip[j * kStripLines + line];
      (kGathers ? inside : outside) = kGathers ? outside : inside;
    });
  }
}

template <bool kGathers>
void copy_strip(const Wide& array, const StripPlace& place, const Wide& strip, int64_t points) {
  const StripPlace own = place;  // which no store can change
  for (int plane = 0; plane < 2 * array.limbs; ++plane) {
    copy_plane<kGathers>(array.plane(plane % 2, plane / 2), own, strip.plane(plane % 2, plane / 2), points);
  }
}

// One limb of the DFTs of a square's columns, as its real and imaginary parts.
HWY_INLINE std::array<Square, 2> four_point_sums(const Square& real, const Square& imaginary) {
  std::array<Square, 2> y;
  unrolled<kPieces>([&](int piece) OZFFT_LAMBDA {
    const auto& a = real[piece];
    const auto& b = imaginary[piece];
    const std::array<Piece, 4> c = {a[0] + a[2], a[0] - a[2], a[1] + a[3], a[1] - a[3]};
    const std::array<Piece, 4> d = {b[0] + b[2], b[0] - b[2], b[1] + b[3], b[1] - b[3]};
    y[0][piece] = {c[0] + c[2], c[1] + d[3], c[0] - c[2], c[1] - d[3]};
    y[1][piece] = {d[0] + d[2], d[1] - c[3], d[0] - d[2], d[1] + c[3]};
  });
  return y;
}

// Sums of limbs are exact but in the last. Each limb is then rounded to a multiple of 1/B, with the next limb counted
// in, and hands that one the difference. The estimate that is rounded is below 1, and so off by at most 1/32 of 1/B.
// That keeps the next limb at 17/32. Every product here is by a power of two, so it does not matter whether it is
// fused.
//
// A limb of `out` is written only when that limb of `in` has been read.
template <bool kTurns>
void sum_squares(const Squares& in, const Squares& out, int64_t count, double scale) {
  OZFFT_NEEDS(scale == 0.25 || scale == 0.5 || scale == 1);
  const Wide from = in.first;
  const Wide to = out.first;
  const RowStarts in_rows = rows_apart(in.row_step);
  const RowStarts out_rows = rows_apart(out.row_step);
  const Piece factor = hn::Set(RowTag(), scale);
  const Piece step = hn::Set(RowTag(), 1 / kLimbBase);
  const Piece base = hn::Set(RowTag(), kLimbBase);
  const Piece shifter = hn::Set(RowTag(), kLimbShifter);
  for (int64_t square = 0; square < count; ++square) {
    const auto scaled_sums = [&](int limb) OZFFT_LAMBDA {
      const auto part = [&](int index) OZFFT_LAMBDA {
        const Square x = load_square(from.plane(index, limb) + square * in.square_step, in_rows);
        return kTurns ? turned(x) : x;
      };
      std::array<Square, 2> sums = four_point_sums(part(0), part(1));
      unrolled<2>([&](int index) OZFFT_LAMBDA {
        for_each_piece([&](int piece, int row) OZFFT_LAMBDA { sums[index][piece][row] *= factor; });
      });
      return sums;
    };
    const auto put = [&](const Square& x, int part, int limb)
                         OZFFT_LAMBDA { store_square(x, to.plane(part, limb) + square * out.square_step, out_rows); };
    std::array<Square, 2> pending = scaled_sums(0);
    for (int limb = 1; limb < from.limbs; ++limb) {
      const std::array<Square, 2> next = scaled_sums(limb);
      unrolled<2>([&](int part) OZFFT_LAMBDA {
        Square rounded;
        for_each_piece([&](int piece, int row) OZFFT_LAMBDA {
          Piece& x = pending[part][piece][row];
          const Piece below = next[part][piece][row];
          rounded[piece][row] = (hn::MulAdd(below, step, x) + shifter) - shifter;
          x = hn::MulAdd(x - rounded[piece][row], base, below);
        });
        put(rounded, part, limb - 1);
      });
    }
    unrolled<2>([&](int part) OZFFT_LAMBDA { put(pending[part], part, from.limbs - 1); });
  }
}

constexpr StripKernels kStripKernels = {copy_strip<true>, copy_strip<false>, sum_squares<false>, sum_squares<true>};

}  // namespace
}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace ozfft {
OZFFT_EXPORT_KERNELS(StripKernels, kStripKernels);
}  // namespace ozfft
