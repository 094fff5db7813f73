// The kernels of ntt/kernels.h in any arithmetic, for *.simd.cpp files only.
#pragma once

#include "ntt/butterflies.h"
#include "ntt/leaves.h"
#include "support/contract.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {

template <class Arithmetic>
class Stages {
 public:
  using Field = typename Arithmetic::Field;

  static constexpr NttKernels<Field> table(typename NttKernels<Field>::Leaves strip_products = nullptr) {
    return {any_stage<true>, any_stage<false>, Leaves<Arithmetic>::table(), strip_products};
  }

 private:
  using Word = typename Field::Word;
  static constexpr int kWidth = hn::MaxLanes(typename Arithmetic::Tag());

  // Replaces each column of one block by step(legs).
  template <int kRadix, class Step>
  static HWY_INLINE void for_each_column(const Arithmetic& field, int64_t span, int64_t columns, Word* column,
                                         Step step) {
    for (const Word* end = column + columns; column < end; column += kWidth) {
      std::array<typename Arithmetic::Vector, kRadix> x;
      unrolled<kRadix>([&](auto leg) OZFFT_LAMBDA { x[leg] = field.load(column + leg * span); });
      x = step(x);
      unrolled<kRadix>([&](auto leg) OZFFT_LAMBDA { field.store(x[leg], column + leg * span); });
    }
  }

  // An NTT takes words of at most twice the small size, so four of them can be summed as they are.
  template <int kRadix, bool kForward>
  static HWY_NOINLINE void first_stage(const NttConstants<Field>& constants, NttStage<Field> shape, Word* data) {
    const Butterflies<Arithmetic> butterflies(constants);
    for (int64_t copy = 0; copy < shape.copies; ++copy, data += kRadix * shape.span) {
      for_each_column<kRadix>(butterflies.field(), shape.span, shape.columns, data, [&](const auto& x) OZFFT_LAMBDA {
        return butterflies.dft(kForward && kRadix > 4 ? butterflies.reduce(x) : x);
      });
    }
  }

  template <int kRadix, bool kForward>
  static HWY_NOINLINE void later_stage(const NttConstants<Field>& constants, NttStage<Field> shape, Word* data) {
    const Butterflies<Arithmetic> butterflies(constants);
    for (int64_t copy = 0; copy < shape.copies; ++copy) {
      const auto* twiddles = shape.twiddles;
      for (int64_t block = 0; block < shape.blocks; ++block, twiddles += kRadix - 1, data += kRadix * shape.span) {
        std::array<typename Arithmetic::Twiddles, kRadix - 1> powers;
        unrolled<kRadix - 1>([&](auto leg)
                                 OZFFT_LAMBDA { powers[leg] = butterflies.field().broadcast(twiddles[leg]); });
        for_each_column<kRadix>(butterflies.field(), shape.span, shape.columns, data, [&](const auto& x) OZFFT_LAMBDA {
          return kForward ? butterflies.dft(butterflies.twist(x, powers.data()))
                          : butterflies.twist(butterflies.dft(x), powers.data());
        });
      }
    }
  }

  template <int kRadix, bool kForward>
  static HWY_INLINE void stage(const NttConstants<Field>& constants, const NttStage<Field>& shape, Word* data) {
    if constexpr (kRadix % 2 == 1 && !Field::kHasOddRadices) {
      OZFFT_UNEXPECTED("odd radix");
    } else if (shape.twiddles == nullptr) {
      first_stage<kRadix, kForward>(constants, shape, data);
    } else {
      later_stage<kRadix, kForward>(constants, shape, data);
    }
  }

  template <bool kForward>
  static void any_stage(const NttConstants<Field>& constants, const NttStage<Field>& shape, Word* data) {
    switch (shape.radix) {
      case 2: return stage<2, kForward>(constants, shape, data);
      case 3: return stage<3, kForward>(constants, shape, data);
      case 4: return stage<4, kForward>(constants, shape, data);
      case 5: return stage<5, kForward>(constants, shape, data);
      case 7: return stage<7, kForward>(constants, shape, data);
      case 8: return stage<8, kForward>(constants, shape, data);
      default: OZFFT_UNEXPECTED("radix");
    }
  }
};

}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
