// The last stage of an NTT, for *.simd.cpp files only.
//
// It takes one block in each lane, which makes a group. Its twiddles would be most of the table, so only t is stored.
#pragma once

#include <algorithm>
#include <utility>

#include "ntt/butterflies.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {

template <class Arithmetic>
class Leaves {
 public:
  using Field = typename Arithmetic::Field;

  static constexpr typename NttKernels<Field>::LeafKernels table() {
    return {leaves<true, false>, leaves<false, true>, leaves<true, true>};
  }

 private:
  using Word = typename Field::Word;
  using Twiddle = typename Field::Twiddle;
  static constexpr int kWidth = hn::MaxLanes(typename Arithmetic::Tag());
  static_assert(kLeafRadix % kWidth == 0);

  using Leaf = std::array<typename Arithmetic::Vector, kLeafRadix>;
  using LeafPowers = std::array<decltype(std::declval<Arithmetic>().load_twiddles(nullptr)), kLeafRadix - 1>;
  static constexpr int kGroupWords = kLeafRadix * kWidth;
  static constexpr int kGroupsAtOnce = 16;

  HWY_INLINE explicit Leaves(const NttConstants<Field>& constants) : butterflies_(constants) {}
  HWY_INLINE const Arithmetic& field() const { return butterflies_.field(); }

  HWY_INLINE void find_powers(const Twiddle* twiddles, LeafPowers& powers) const {
    powers[0] = field().load_twiddles(twiddles);
    unrolled<kLeafRadix - 1, 1>([&](auto leg) OZFFT_LAMBDA {
      powers[leg] = field().multiply_twiddles(powers[leg / 2], powers[(leg - 1) / 2]);
    });
  }

  // A group lies block by block outside the last stage. Inside it, and as a spectrum, it lies leg by leg: word r of
  // every block, then word r + 1.
  enum class Order { by_block, by_leg };

  static constexpr int offset_of(int leg, Order order) {
    return order == Order::by_leg ? leg * kWidth : leg % kWidth * kLeafRadix + leg / kWidth * kWidth;
  }
  static HWY_INLINE void turn_squares(Leaf& x) {
    unrolled<kLeafRadix / kWidth>([&](auto square)
                                      OZFFT_LAMBDA { transpose(typename Arithmetic::Tag(), &x[square * kWidth]); });
  }
  template <Order kOrder>
  HWY_INLINE Leaf load_group(const Word* group) const {
    Leaf x;
    unrolled<kLeafRadix>([&](auto leg) OZFFT_LAMBDA { x[leg] = field().load(group + offset_of(leg, kOrder)); });
    if constexpr (kOrder == Order::by_block) turn_squares(x);
    return x;
  }
  template <Order kOrder>
  HWY_INLINE void store_group(Leaf x, Word* group) const {
    if constexpr (kOrder == Order::by_block) turn_squares(x);
    unrolled<kLeafRadix>([&](auto leg) OZFFT_LAMBDA { field().store(x[leg], group + offset_of(leg, kOrder)); });
  }

  template <Order kFrom, Order kTo>
  HWY_INLINE void twist_groups(int groups, const LeafPowers* powers, Word* data) const {
    for (int group = 0; group < groups; ++group, data += kGroupWords) {
      store_group<kTo>(butterflies_.twist(load_group<kFrom>(data), powers[group].data()), data);
    }
  }

  // As one loop this would be a chain of products so long that the CPU could not overlap one group with the next.
  template <bool kForward, bool kTransposed>
  HWY_INLINE void run_groups(int groups, const Twiddle* twiddles, const Word* spectrum, Word* data) const {
    std::array<LeafPowers, kGroupsAtOnce> powers;
    for (int group = 0; group < groups; ++group) find_powers(twiddles + group * kWidth, powers[group]);
    if constexpr (kForward) twist_groups<Order::by_block, Order::by_leg>(groups, powers.data(), data);
    for (int first = 0; first < groups * kGroupWords; first += kGroupWords) {
      Leaf x = butterflies_.dft(load_group<Order::by_leg>(data + first));
      if constexpr (kForward && kTransposed) {
        const Leaf factors = load_group<Order::by_leg>(spectrum + first);
        unrolled<kLeafRadix>([&](auto leg) OZFFT_LAMBDA { x[leg] = field().multiply_spectrum(x[leg], factors[leg]); });
        x = butterflies_.dft(x);
      } else if constexpr (kForward) {
        x = butterflies_.reduce(x);
      }
      store_group<Order::by_leg>(x, data + first);
    }
    if constexpr (kTransposed) twist_groups<Order::by_leg, Order::by_block>(groups, powers.data(), data);
  }

  // Fewer blocks than lanes go through padded copies. Their spectrum is stored without the padding.
  template <bool kForward, bool kTransposed>
  static HWY_NOINLINE void last_leaves(const NttConstants<Field>& constants, int blocks, const Twiddle* twiddles,
                                       const Word* spectrum, Word* data) {
    std::array<Twiddle, kWidth> padded_twiddles{};
    std::array<Word, kGroupWords> padded_spectrum{};
    std::array<Word, kGroupWords> padded{};
    const auto copy_legs = [blocks](const Word* from, int from_pitch, Word* to, int to_pitch) {
      for (int leg = 0; leg < kLeafRadix; ++leg) std::copy_n(from + leg * from_pitch, blocks, to + leg * to_pitch);
    };
    std::copy_n(twiddles, blocks, padded_twiddles.data());
    if (kForward && kTransposed) copy_legs(spectrum, blocks, padded_spectrum.data(), kWidth);
    copy_legs(data, blocks, padded.data(), kForward ? blocks : kWidth);
    leaves<kForward, kTransposed>(constants, kWidth, padded_twiddles.data(), padded_spectrum.data(), padded.data());
    copy_legs(padded.data(), kTransposed ? blocks : kWidth, data, blocks);
  }

  template <bool kForward, bool kTransposed>
  static HWY_NOINLINE void leaves(const NttConstants<Field>& constants, int64_t blocks, const Twiddle* twiddles,
                                  const Word* spectrum, Word* data) {
    const Leaves self(constants);
    while (blocks >= kWidth) {
      const auto groups = static_cast<int>(std::min<int64_t>(blocks / kWidth, kGroupsAtOnce));
      self.template run_groups<kForward, kTransposed>(groups, twiddles, spectrum, data);
      blocks -= groups * kWidth;
      twiddles += groups * kWidth;
      data += groups * kGroupWords;
      if (kForward && kTransposed) spectrum += groups * kGroupWords;
    }
    if (blocks > 0) last_leaves<kForward, kTransposed>(constants, static_cast<int>(blocks), twiddles, spectrum, data);
  }

  Butterflies<Arithmetic> butterflies_;
};

}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
