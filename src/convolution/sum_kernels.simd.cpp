#include "convolution/sum_kernels.h"

#include <algorithm>

#include "support/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {
namespace {

// GCC would read a vector from memory again for each of its uses, and these loads straddle cache lines.
HWY_INLINE Lanes load_once(const double* from) {
  Lanes x = load(from);
#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_AVX3
  asm("" : "+v"(x.raw));
#endif
  return x;
}

// A sum in the binade of a shifter, where its last place is fixed, and the sum of what its products lost there.
struct SplitSum {
  Lanes high, low;

  HWY_INLINE void add(Lanes a, Lanes b) {
    const Lanes next = fma(a, b, high);
    low = low + fma(a, b, high - next);
    high = next;
  }
};

HWY_INLINE Lanes nearest_integer(Lanes x) { return round_to_grid(x, broadcast(kIntegerShifter)); }

// One column of sums: the products of limb i of the entries and limb index - i of the taps.
struct Column {
  const std::span<const TapLimb>* taps;
  Wide entries;
  int index;

  // Calls add(entries, factor) for each product, and settle() after at most kRun of them.
  template <size_t kRun, class Add, class Settle>
  HWY_INLINE void for_each_product(int64_t output, Add add, Settle settle) const {
    for (int limb = 0; limb <= index && limb < entries.limbs; ++limb) {
      const double* plane = entries.plane(0, limb) + output;
      const std::span<const TapLimb> list = taps[index - limb];
      for (size_t tap = 0; tap < list.size();) {
        for (const size_t end = std::min(tap + kRun, list.size()); tap < end; ++tap) {
          add(plane + list[tap].offset, broadcast(list[tap].factor));
        }
        settle();
      }
    }
  }
};

// The column's plane starts with what the column before it lost, at most 1/2. A product is at most (9/16)^2, so eight
// more keep `high` within 3.1 of the shifter, among the multiples of 1/B. Each loses a multiple of B^-2, at most 1/2B,
// so `low` is exact too. Settling brings `high` back within 1/2 and `low` within 1/2B.
template <bool kFirst>
HWY_NOINLINE void sum_exact_column(Column column, Wide out, int64_t count) {
  constexpr int kVectors = 4;  // enough to hide the latency of `high`
  const Lanes shifter = broadcast(kLimbShifter);
  for (int64_t output = 0; output < count; output += kVectors * kLanes) {
    double* limb = out.plane(0, column.index) + output;
    std::array<SplitSum, kVectors> sums;
    std::array<Lanes, kVectors> carries;
    unrolled<kVectors>([&](int i) OZFFT_LAMBDA {
      sums[i] = {kFirst ? shifter : shifter + load(limb + i * kLanes), zero()};
      carries[i] = zero();
    });
    const auto add = [&](const double* entries, Lanes factor) OZFFT_LAMBDA {
      unrolled<kVectors>([&](int i) OZFFT_LAMBDA { sums[i].add(load_once(entries + i * kLanes), factor); });
    };
    const auto settle = [&]() OZFFT_LAMBDA {
      unrolled<kVectors>([&](int i) OZFFT_LAMBDA {
        const Lanes high = sums[i].high + sums[i].low;
        sums[i] = {high, sums[i].low - (high - sums[i].high)};
        if constexpr (!kFirst) {
          const Lanes whole = nearest_integer(high) - shifter;
          sums[i].high = high - whole;
          carries[i] = carries[i] + whole;
        }
      });
    };
    // The first column never comes to 1, so only `low` limits its runs: 31 / 2B is below 2^53 B^-2.
    column.for_each_product<kFirst ? 30 : 8>(output, add, settle);
    unrolled<kVectors>([&](int i) OZFFT_LAMBDA {
      double* here = limb + i * kLanes;
      store(sums[i].high - shifter, here);
      store(sums[i].low * broadcast(kLimbBase), here + out.limb_stride);
      if constexpr (!kFirst) {
        double* above = here - out.limb_stride;
        store(fma(carries[i], broadcast(1 / kLimbBase), load(above)), above);
      }
    });
  }
}

// Sixteen products on top of 1/2 stay below 8, and a column that is also the first stays below 1: hence
// last_product_error. Products that are multiples of 1/B are added exactly.
template <bool kFirst>
HWY_NOINLINE void sum_last_column(Column column, Wide out, int64_t count) {
  constexpr int kVectors = 8;
  static_assert(kOutputGroup % (kVectors * kLanes) == 0);
  for (int64_t output = 0; output < count; output += kVectors * kLanes) {
    double* limb = out.plane(0, column.index) + output;
    std::array<Lanes, kVectors> sums;
    unrolled<kVectors>([&](int i) OZFFT_LAMBDA { sums[i] = kFirst ? zero() : load(limb + i * kLanes); });
    const auto add = [&](const double* entries, Lanes factor) OZFFT_LAMBDA {
      unrolled<kVectors>([&](int i) OZFFT_LAMBDA { sums[i] = fma(load(entries + i * kLanes), factor, sums[i]); });
    };
    const auto settle = [&]() OZFFT_LAMBDA {
      unrolled<kFirst ? 0 : kVectors>([&](int i) OZFFT_LAMBDA {
        double* above = limb + i * kLanes - out.limb_stride;
        const Lanes whole = nearest_integer(sums[i]);
        sums[i] = sums[i] - whole;
        store(fma(whole, broadcast(1 / kLimbBase), load(above)), above);
      });
    };
    column.for_each_product<16>(output, add, settle);
    unrolled<kVectors>([&](int i) OZFFT_LAMBDA { store(sums[i], limb + i * kLanes); });
  }
}

void sum_taps(const std::span<const TapLimb>* taps, const Wide& entries, const Wide& out, int64_t count) {
  const int last = out.limbs - 1;
  const int64_t whole = (count + kOutputGroup - 1) / kOutputGroup * kOutputGroup;
  for (int index = 0; index < last; ++index) {
    (index == 0 ? sum_exact_column<true> : sum_exact_column<false>)({taps, entries, index}, out, whole);
  }
  (last == 0 ? sum_last_column<true> : sum_last_column<false>)({taps, entries, last}, out, whole);
}

int32_t greatest_sum(const int32_t* a, const int32_t* b) {
  constexpr hn::CappedTag<int32_t, kChunk> kTag;
  constexpr int kStep = hn::MaxLanes(kTag);
  auto greatest = hn::LoadU(kTag, a) + hn::LoadU(kTag, b);
  for (int i = kStep; i < kChunk; i += kStep) {
    greatest = hn::Max(greatest, hn::LoadU(kTag, a + i) + hn::LoadU(kTag, b + i));
  }
  return hn::GetLane(hn::MaxOfLanes(kTag, greatest));
}

// Every `high` is a multiple of scale / B within the scale of the shifter, so they are joined exactly.
void sum_chunks(const ChunkProducts& products, double scale, double* limbs) {
  constexpr int kVectors = 4;
  static_assert(kChunk % (kVectors * kLanes) == 0);
  const Lanes shifter = broadcast(kLimbShifter * scale);
  std::array<SplitSum, kVectors> sums;
  unrolled<kVectors>([&](int i) OZFFT_LAMBDA { sums[i] = {shifter, zero()}; });
  for (const int64_t chunk : products.chosen) {
    const double* taps = products.taps + chunk * kChunk;
    const double* entries = products.entries + (products.start + products.offsets[chunk]);
    for (int first = 0; first < kChunk; first += kVectors * kLanes) {
      unrolled<kVectors>([&](int i) OZFFT_LAMBDA {
        sums[i].add(load_once(taps + first + i * kLanes), load_once(entries + first + i * kLanes));
      });
    }
  }
  SplitSum total = {zero(), zero()};
  unrolled<kVectors>([&](int i) OZFFT_LAMBDA {
    total = {total.high + (sums[i].high - shifter), total.low + sums[i].low};
  });
  const Lanes inverse = broadcast(1 / scale);
  const Lanes low = hn::SumOfLanes(Doubles(), total.low) * inverse * broadcast(kLimbBase);
  const Lanes whole = nearest_integer(low);
  limbs[0] = hn::GetLane(fma(whole, broadcast(1 / kLimbBase), hn::SumOfLanes(Doubles(), total.high) * inverse));
  limbs[1] = hn::GetLane(low - whole);
}

constexpr SumKernels kSumKernels = {sum_taps, greatest_sum, sum_chunks};

}  // namespace
}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace ozfft {
OZFFT_EXPORT_KERNELS(SumKernels, kSumKernels);
}  // namespace ozfft
