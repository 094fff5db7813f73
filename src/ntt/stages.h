// The kernels of ntt/kernels.h in any arithmetic, for *.simd.cpp files only.
#pragma once

#include "ntt/butterflies.h"
#include "ntt/leaves.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {

template <class Arithmetic>
class Stages {
 public:
  using Field = typename Arithmetic::Field;

  static constexpr NttKernels<Field> table() {
    NttKernels<Field> result = {any_stage<true>, any_stage<false>, Leaves<Arithmetic, false>::table(), {}};
    if constexpr (Field::kHasPairs) result.paired_leaves = Leaves<Arithmetic, true>::table();
    return result;
  }

 private:
  using Word = typename Field::Word;
  static constexpr int kWidth = hn::MaxLanes(typename Arithmetic::Tag());

  template <int kRadix, bool kForward>
  static HWY_NOINLINE void stage(const NttConstants<Field>& constants, const NttStage<Field>& shape, Word* data) {
    const Butterflies<Arithmetic> butterflies(constants);
    const auto [radix, span, columns, blocks, twiddles] = shape;
    for (int64_t block = 0; block < blocks; ++block) {
      std::array<typename Arithmetic::Twiddles, kRadix - 1> powers;
      const auto* first = twiddles + block * (kRadix - 1);
      unrolled<kRadix - 1>([&](auto leg) OZFFT_LAMBDA { powers[leg] = butterflies.field().broadcast(first[leg]); });
      const int64_t stride = span;
      Word* column = data + block * kRadix * stride;
      for (const Word* end = column + columns; column < end; column += kWidth) {
        std::array<typename Arithmetic::Vector, kRadix> x;
        unrolled<kRadix>([&](auto leg) OZFFT_LAMBDA { x[leg] = butterflies.field().load(column + leg * stride); });
        x = kForward ? butterflies.dft(butterflies.twist(x, powers.data()))
                     : butterflies.twist(butterflies.dft(x), powers.data());
        unrolled<kRadix>([&](auto leg) OZFFT_LAMBDA { butterflies.field().store(x[leg], column + leg * stride); });
      }
    }
  }

  template <bool kForward>
  static void any_stage(const NttConstants<Field>& constants, const NttStage<Field>& shape, Word* data) {
    switch (shape.radix) {
      case 2: return stage<2, kForward>(constants, shape, data);
      case 3: return stage<3, kForward>(constants, shape, data);
      case 4: return stage<4, kForward>(constants, shape, data);
      case 5: return stage<5, kForward>(constants, shape, data);
      default: return stage<8, kForward>(constants, shape, data);
    }
  }
};

}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
