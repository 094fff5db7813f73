// The shortcut's numbers in memory, and the stages that transform them there, for *.simd.cpp files only.
#pragma once

#include "shortcut/butterflies.h"
#include "shortcut/column_kernels.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {

template <int kLimbs>
using LaneNumber = Number<Word<Lanes>, kLimbs>;

// The grids of limb_numbers.h, from a stage's shifters.
struct LaneGrids {
  const double* shifters;

  HWY_INLINE Lanes operator()(int level) const { return broadcast(shifters[level]); }
};

// The constants of limb_numbers.h: one for all lanes, one part of one, and a group with one for each lane.
struct SameConstant {
  const double* words;

  HWY_INLINE ComplexFactor<Lanes> operator()(int limb) const {
    return {broadcast(words[2 * limb]), broadcast(words[2 * limb + 1])};
  }
};
struct ConstantPart {
  const double* words;

  HWY_INLINE RealFactor<Lanes> operator()(int limb) const { return {broadcast(words[2 * limb])}; }
};
struct GroupOfConstants {
  const double* words;

  HWY_INLINE ComplexFactor<Lanes> operator()(int limb) const {
    return {load(words + 2 * limb * kStrip), load(words + (2 * limb + 1) * kStrip)};
  }
};

template <int kLimbs>
struct StageRoots {
  const double* words;

  [[nodiscard]] HWY_INLINE ConstantPart part(int power, int index) const {
    return {words + (power * 2 * kLimbs + index)};
  }
};

template <int kLimbs>
class OwnRows {
 public:
  static constexpr int64_t kRowWords = int64_t{2} * kLimbs * kLanes;

  HWY_INLINE explicit OwnRows(double* data) : data_(data) {}

  HWY_INLINE OwnRows operator+(int64_t rows) const { return OwnRows(data_ + rows * kRowWords); }

  // Word 2 * limb + part of the first row.
  [[nodiscard]] HWY_INLINE double* word(int index) const { return data_ + index * kLanes; }

  [[nodiscard]] HWY_INLINE LaneNumber<kLimbs> get() const {
    return LaneNumber<kLimbs>::of([&](int limb) OZFFT_LAMBDA {
      return Word<Lanes>{load(word(2 * limb)), load(word(2 * limb + 1))};
    });
  }
  HWY_INLINE void put(const LaneNumber<kLimbs>& z) const {
    unrolled<kLimbs>([&](int limb) OZFFT_LAMBDA {
      store(z.limbs[limb].re, word(2 * limb));
      store(z.limbs[limb].im, word(2 * limb + 1));
    });
  }

  // Runs the stages up to `last` on one of that stage's blocks. A block that the first-level cache cannot hold takes
  // its parts one by one.
  HWY_NOINLINE void transform(const Stage* first, const Stage* last) const {
    constexpr int64_t kCachedRows = (20 << 10) / (kRowWords * sizeof(double));
    const int64_t rows = last->span * last->radix;
    if (rows > kCachedRows && first != last) {
      for (int64_t row = 0; row < rows; row += last->span) (*this + row).transform(first, last - 1);
      first = last;
    }
    for (; first <= last; ++first) {
      with_radix(first->radix, [&](auto radix) OZFFT_LAMBDA {
        (first->legs == Legs::twiddled ? twiddled_stage<radix> : first_stage<radix>)(*first, *this, rows);
      });
    }
  }

 private:
  template <int kRadix>
  static HWY_NOINLINE void first_stage(const Stage& stage, OwnRows block, int64_t rows) {
    const int radix = kRadix == kAnyOddRadix ? stage.radix : kRadix;
    const StageRoots<kLimbs> roots = {stage.roots};
    for (; rows > 0; rows -= radix, block = block + radix) {
      butterfly<kRadix>(
          radix, roots, LaneGrids{stage.root_grids.data()},
          [&](int r, bool /*is_first*/) OZFFT_LAMBDA { return (block + r).get(); },
          [&](int k, const LaneNumber<kLimbs>& y) OZFFT_LAMBDA { (block + k).put(y); });
    }
  }

  template <int kRadix>
  static HWY_NOINLINE void twiddled_stage(const Stage& stage, OwnRows row, int64_t rows) {
    const int radix = kRadix == kAnyOddRadix ? stage.radix : kRadix;
    const int64_t span = stage.span;
    const bool carries = stage.carries;
    const StageRoots<kLimbs> roots = {stage.roots};
    for (; rows > 0; rows -= radix * span, row = row + (radix - 1) * span) {
      const double* twiddles = stage.twiddles;
      for (int64_t j = 0; j < span; ++j, row = row + 1, twiddles += (radix - 1) * 2 * kLimbs) {
        butterfly<kRadix>(
            radix, roots, LaneGrids{stage.root_grids.data()},
            [&](int r, bool is_first) OZFFT_LAMBDA {
              return twiddled_leg(is_first, carries, (row + r * span).get(),
                                  SameConstant{twiddles + (is_first ? 0 : r - 1) * 2 * kLimbs},
                                  LaneGrids{stage.leg_grids.data()});
            },
            [&](int k, const LaneNumber<kLimbs>& y) OZFFT_LAMBDA { (row + k * span).put(y); });
      }
    }
  }

  double* data_;
};

}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
