#include "wide/wide_arithmetic.h"

#include <algorithm>
#include <array>

#include "support/contract.h"
#include "wide/columns.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {
namespace {

// The views are taken by value, so that the compiler knows that no store changes them.
//
// The two parts of a product are a LanePair.
template <int kLimbs, Factor kFactor, bool kAdds>
HWY_NOINLINE void multiply_limbs(Wide a, Wide b, Wide addend, Wide out, int64_t count) {
  const int limbs = kLimbs == 0 ? a.limbs : kLimbs;
  for_each_vector(count, [&](int64_t index, auto lanes) OZFFT_LAMBDA {
    const auto limb_of = [&](const Wide& x, int limb) OZFFT_LAMBDA {
      return LanePair{lanes.load(x.plane(0, limb) + index), lanes.load(x.plane(1, limb) + index)};
    };
    const auto factor = [&](int limb) OZFFT_LAMBDA {
      if constexpr (kFactor == Factor::each) return limb_of(b, limb);
      return LanePair{broadcast(*b.plane(0, limb)), broadcast(*b.plane(1, limb))};
    };
    sum_columns<kLimbs, Carry::keep, LanePair>(
        limbs,
        [&](int j, auto& column) OZFFT_LAMBDA {
          for_each_limb<kLimbs>(j + 1,
                                [&](int i) OZFFT_LAMBDA { add_complex_product(column, limb_of(a, i), factor(j - i)); });
        },
        [&](int j, LanePair x) OZFFT_LAMBDA { return kAdds ? x + limb_of(addend, j) : x; },
        [&](int j, LanePair x) OZFFT_LAMBDA {
          lanes.store(x.first, out.plane(0, j) + index);
          lanes.store(x.second, out.plane(1, j) + index);
        });
  });
}

template <int kLimbs, bool kAdds>
HWY_INLINE auto choose_product(Factor factor) {
  return factor == Factor::same ? multiply_limbs<kLimbs, Factor::same, kAdds>
                                : multiply_limbs<kLimbs, Factor::each, kAdds>;
}

void multiply(const Wide& a, const Wide& b, Factor factor, const Wide* addend, const Wide& out, int64_t count) {
  with_limbs(a.limbs, [&](auto limbs) OZFFT_LAMBDA {
    const auto kernel = addend != nullptr ? choose_product<limbs, true>(factor) : choose_product<limbs, false>(factor);
    kernel(a, b, addend != nullptr ? *addend : a, out, count);
  });
}

template <int kLimbs>
HWY_NOINLINE void scale_limbs(Wide a, Wide b, Wide out, int64_t count) {
  for_each_vector(count, [&](int64_t index, auto lanes) OZFFT_LAMBDA {
    const auto load_limb = [&](int i) OZFFT_LAMBDA { return lanes.load(a.plane(0, i) + index); };
    std::array<Lanes, std::max(kLimbs, 1)> loaded;
    if constexpr (kLimbs > 0) unrolled<kLimbs>([&](int i) OZFFT_LAMBDA { loaded[i] = load_limb(i); });
    sum_columns<kLimbs>(
        kLimbs == 0 ? a.limbs : kLimbs,
        [&](int j, auto& column) OZFFT_LAMBDA {
          for_each_limb<kLimbs>(j + 1, [&](int i) OZFFT_LAMBDA {
            column.add(kLimbs > 0 ? loaded[i] : load_limb(i), broadcast(*b.plane(0, j - i)));
          });
        },
        [](int /*j*/, Lanes x) OZFFT_LAMBDA { return x; },
        [&](int j, Lanes x) OZFFT_LAMBDA { lanes.store(x, out.plane(0, j) + index); });
  });
}

void scale(const Wide& a, const Wide& b, const Wide& out, int64_t count) {
  with_limbs(a.limbs, [&](auto limbs) OZFFT_LAMBDA {
    OZFFT_NEEDS(limbs > 0 || out.data != a.data);
    scale_limbs<limbs>(a, b, out, count);
  });
}

void mirror(const Wide& last, double real_sign, double imaginary_sign, const Wide& out, int64_t count) {
  for (int part = 0; part < 2; ++part) {
    const double sign = part == 0 ? real_sign : imaginary_sign;
    for (int limb = 0; limb < last.limbs; ++limb) {
      const double* from = last.plane(part, limb);
      double* to = out.plane(part, limb);
      int64_t k = 0;
      for (; k + kLanes <= count; k += kLanes) {
        store(broadcast(sign) * hn::Reverse(Doubles(), load(from - k - (kLanes - 1))), to + k);
      }
      for (; k < count; ++k) to[k] = sign * from[-k];
    }
  }
}

// A square of which only `rows` by `columns` exist.
HWY_NOINLINE void transpose_edge(const double* in, int64_t in_pitch, double* out, int64_t out_pitch, int rows,
                                 int columns) {
  std::array<Lanes, kLanes> square;
  unrolled<kLanes>(
      [&](int row) OZFFT_LAMBDA { square[row] = row < rows ? FirstLanes{columns}.load(in + row * in_pitch) : zero(); });
  transpose(Doubles(), square.data());
  unrolled<kLanes>([&](int column) OZFFT_LAMBDA {
    if (column < columns) FirstLanes{rows}.store(square[column], out + column * out_pitch);
  });
}

void transpose_planes(const Wide& in, int64_t in_pitch, const Wide& out, int64_t out_pitch, int64_t rows,
                      int64_t columns) {
  const int step = out.part_stride == 0 ? 2 : 1;  // a view of one part has no other
  for (int plane = 0; plane < 2 * in.limbs; plane += step) {
    const double* in_plane = in.plane(plane % 2, plane / 2);
    double* out_plane = out.plane(plane % 2, plane / 2);
    for (int64_t row = 0; row < rows; row += kLanes) {
      for (int64_t column = 0; column < columns; column += kLanes) {
        const double* from = in_plane + row * in_pitch + column;
        double* to = out_plane + column * out_pitch + row;
        if (row + kLanes > rows || column + kLanes > columns) {
          transpose_edge(from, in_pitch, to, out_pitch, static_cast<int>(std::min<int64_t>(kLanes, rows - row)),
                         static_cast<int>(std::min<int64_t>(kLanes, columns - column)));
          continue;
        }
        std::array<Lanes, kLanes> square;
        unrolled<kLanes>([&](int i) OZFFT_LAMBDA { square[i] = load(from + i * in_pitch); });
        transpose(Doubles(), square.data());
        unrolled<kLanes>([&](int i) OZFFT_LAMBDA { store(square[i], to + i * out_pitch); });
      }
    }
  }
}

double leading_norm(const Wide& a, int64_t count) {
  Lanes sum = zero();
  for_each_vector(count, [&](int64_t index, auto lanes) OZFFT_LAMBDA {
    sum = sum + (hn::Abs(lanes.load(a.plane(0, 0) + index)) + hn::Abs(lanes.load(a.plane(1, 0) + index)));
  });
  return hn::GetLane(hn::SumOfLanes(Doubles(), sum));
}

constexpr WideKernels kWideKernels = {multiply, scale, mirror, transpose_planes, leading_norm};

}  // namespace
}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace ozfft {
OZFFT_EXPORT_KERNELS(WideKernels, kWideKernels);
}  // namespace ozfft
