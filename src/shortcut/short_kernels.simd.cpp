#include "shortcut/short_kernels.h"

#include <algorithm>

#include "shortcut/wide_words.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {
namespace {

template <int kLimbs, class Load>
HWY_INLINE LaneNumber<kLimbs> number_at(const Wide& place, Load load_word) {
  const auto word = [&](int index) OZFFT_LAMBDA { return from_wide(load_word(plane(place, index)), index); };
  return LaneNumber<kLimbs>::of([&](int limb) OZFFT_LAMBDA { return Word<Lanes>{word(2 * limb), word(2 * limb + 1)}; });
}

template <class Z>
HWY_INLINE auto& word_of(Z& z, int word) {
  return word % 2 == 0 ? z.limbs[word / 2].re : z.limbs[word / 2].im;
}

template <int kLimbs>
HWY_INLINE LaneNumber<kLimbs> lower_halves(LaneNumber<kLimbs> first,
                                           [[maybe_unused]] const LaneNumber<kLimbs>& second) {
#if HWY_TARGET != HWY_SCALAR
  unrolled<2 * kLimbs>([&](int word) OZFFT_LAMBDA {
    word_of(first, word) = hn::ConcatLowerLower(Doubles(), word_of(second, word), word_of(first, word));
  });
#endif
  return first;
}

// Every lane computes all the outputs, and then keeps its own.
template <int kLimbs, int kRadix>
void single(const Stage& stage, const Wide& numbers, const Ending& ending) {
  const Wide line = numbers;
  std::array<LaneNumber<kLimbs>, (kRadix + kLanes - 1) / kLanes> outputs{};
  butterfly<kRadix>(
      kRadix, StageRoots<kLimbs>{stage.roots}, LaneGrids{stage.root_grids.data()},
      [&](int r, bool /*is_first*/) OZFFT_LAMBDA {
        return number_at<kLimbs>(line + r, [](const double* from) OZFFT_LAMBDA { return broadcast(*from); });
      },
      [&](int k, const LaneNumber<kLimbs>& y) OZFFT_LAMBDA {
        const auto own_lane = hn::Iota(Doubles(), 0) == broadcast(k % kLanes);
        unrolled<2 * kLimbs>([&](int word) OZFFT_LAMBDA {
          Lanes& kept = word_of(outputs[k / kLanes], word);
          kept = hn::IfThenElse(own_lane, word_of(y, word), kept);
        });
      });
  for_each_vector(kRadix, [&](int64_t k, auto lanes) OZFFT_LAMBDA {
    to_wide(outputs[k / kLanes], ending,
            [&](int word, Lanes x) OZFFT_LAMBDA { lanes.store(x, plane(line, word) + k); });
  });
}

// In the transposition, a row beyond the last repeats it.
template <int kLimbs, int kHeight, int kWidth>
void matrix(const Stage& first, const double* twiddles, const Stage& second, const Wide& numbers,
            const Ending& ending) {
  static_assert(kWidth <= kStrip);
  using Z = LaneNumber<kLimbs>;
  constexpr int kWords = 2 * kLimbs;
  constexpr int kColumnVectors = (kWidth + kLanes - 1) / kLanes;
  const Wide line = numbers;
  std::array<std::array<Z, kHeight>, kColumnVectors> turned;
  for_each_vector(kWidth, [&](int64_t column, auto lanes) OZFFT_LAMBDA {
    butterfly<kHeight>(
        kHeight, StageRoots<kLimbs>{first.roots}, LaneGrids{first.root_grids.data()},
        [&](int row, bool /*is_first*/) OZFFT_LAMBDA {
          return number_at<kLimbs>(line + (row * kWidth + column),
                                   [&](const double* from) OZFFT_LAMBDA { return lanes.load(from); });
        },
        [&](int row, const Z& y) OZFFT_LAMBDA {
          const GroupOfConstants twiddle = {twiddles + row * kWords * kStrip + column};
          turned[column / kLanes][row] = turned_leg<false>(y, twiddle, twiddle, LaneGrids{second.leg_grids.data()});
        });
  });
  for_each_vector(kHeight, [&](int64_t row, auto lanes) OZFFT_LAMBDA {
    std::array<Z, kColumnVectors * kLanes> legs;
    unrolled<kColumnVectors>([&](int vector) OZFFT_LAMBDA {
      unrolled<kWords>([&](int word) OZFFT_LAMBDA {
        std::array<Lanes, kLanes> square;
        unrolled<kLanes>([&](int lane) OZFFT_LAMBDA {
          square[lane] = word_of(turned[vector][row + (lane < lanes.count ? lane : lanes.count - 1)], word);
        });
        transpose(Doubles(), square.data());
        unrolled<kLanes>([&](int lane) OZFFT_LAMBDA { word_of(legs[vector * kLanes + lane], word) = square[lane]; });
      });
    });
    // Outputs that fill half a vector go in pairs, since a load must wait for the two stores that it spans.
    constexpr bool kPairs = 2 * kHeight == kLanes && kWidth % 2 == 0;
    std::array<Z, kWidth> outputs;
    butterfly<kWidth>(
        kWidth, StageRoots<kLimbs>{second.roots}, LaneGrids{second.root_grids.data()},
        [&](int column, bool /*is_first*/) OZFFT_LAMBDA { return legs[column]; },
        [&](int k, const Z& y) OZFFT_LAMBDA {
          if constexpr (kPairs) {
            outputs[k] = y;
          } else {
            to_wide(y, ending,
                    [&](int word, Lanes x) OZFFT_LAMBDA { lanes.store(x, plane(line, word) + (k * kHeight + row)); });
          }
        });
    if constexpr (kPairs) {
      unrolled<kWidth / 2>([&](int pair) OZFFT_LAMBDA {
        to_wide(lower_halves(outputs[2 * pair], outputs[2 * pair + 1]), ending,
                [&](int word, Lanes x) OZFFT_LAMBDA { store(x, plane(line, word) + pair * kLanes); });
      });
    }
  });
}

// With more limbs the arithmetic outweighs what these kernels save.
constexpr int kMostLimbs = 2;

ShortKernels::Single find_single(int64_t radix, int limbs) {
  if (limbs > kMostLimbs) return nullptr;
  if (radix == 4) return limbs == 1 ? single<1, 4> : single<2, 4>;
  if (radix == 8) return limbs == 1 ? single<1, 8> : single<2, 8>;
  return nullptr;
}

ShortKernels::Matrix find_matrix(int64_t height, int64_t width, int limbs) {
  struct Entry {
    int height, width;
    std::array<ShortKernels::Matrix, kMostLimbs> by_limbs;
  };
  static constexpr std::array<Entry, 5> kEntries = {{{3, 4, {matrix<1, 3, 4>, matrix<2, 3, 4>}},
                                                     {4, 4, {matrix<1, 4, 4>, matrix<2, 4, 4>}},
                                                     {4, 5, {matrix<1, 4, 5>, matrix<2, 4, 5>}},
                                                     {4, 8, {matrix<1, 4, 8>, matrix<2, 4, 8>}},
                                                     {8, 8, {matrix<1, 8, 8>, matrix<2, 8, 8>}}}};
  for (const Entry& entry : kEntries) {
    if (entry.height == height && entry.width == width && limbs <= kMostLimbs) return entry.by_limbs[limbs - 1];
  }
  return nullptr;
}

constexpr ShortKernels kShortKernels = {find_single, find_matrix};

}  // namespace
}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace ozfft {
OZFFT_EXPORT_KERNELS(ShortKernels, kShortKernels);
}  // namespace ozfft
