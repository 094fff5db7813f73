#include "ozaki/residue_kernels.h"

#include "ntt/field49_lanes.h"
#include "wide/columns.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {
namespace {

// The residues of one vector in a channel. Those of a pair come in whole turns.
template <class SomeLanes>
struct ChannelLanes {
  SomeLanes lanes;
  bool paired;
  int64_t index;

  HWY_INLINE Lanes load(const double* channel) const {
    if (!paired) return lanes.load(channel + index);
    const double* from = channel + in_pair();
#if HWY_TARGET == HWY_AVX3
    const hn::Half<Doubles> half;
    const auto upper = lanes.count > kPairTurn ? hn::LoadU(half, from + kLeafRadix) : hn::Zero(half);
    return hn::Combine(Doubles(), upper, hn::LoadU(half, from));
#else
    static_assert(kLanes <= kPairTurn);
    return HWY_NAMESPACE::load(from);
#endif
  }

  HWY_INLINE void store(Lanes x, double* channel) const {
    if (!paired) return lanes.store(x, channel + index);
    double* to = channel + in_pair();
#if HWY_TARGET == HWY_AVX3
    const hn::Half<Doubles> half;
    hn::StoreU(hn::LowerHalf(half, x), half, to);
    if (lanes.count > kPairTurn) hn::StoreU(hn::UpperHalf(half, x), half, to + kLeafRadix);
#else
    HWY_NAMESPACE::store(x, to);
#endif
  }

  [[nodiscard]] HWY_INLINE int64_t in_pair() const { return index + (index & -kPairTurn); }
};

// A digit is at most 1.01 * 2^50 and a weight p / 2, so each product is at most 0.63p. Five of them and a reduced sum
// are below 4p, and the two parts together below 8p.
template <int kDigits, int kParts>
HWY_NOINLINE void split_digits(const ResidueBasis& basis, Split split, Wide numbers, double* const* channels,
                               int64_t first, int64_t count) {
  const int digits = kDigits == 0 ? split.digits : kDigits;
  const bool paired = basis.paired;
  for_each_vector(count, [&](int64_t index, auto lanes) OZFFT_LAMBDA {
    unrolled<kParts>([&](int part) OZFFT_LAMBDA {
      double* last = numbers.plane(part, digits - 1) + index;
      lanes.store(round_to_grid(lanes.load(last), broadcast(split.shifter)), last);
    });
  });
  for (int prime = 0; prime < basis.primes; ++prime) {
    const Arithmetic49 field(basis.moduli[prime]);
    const double* weights = split.weights + int64_t{prime} * kParts * digits;
    double* plus = channels[prime * kParts];
    double* minus = channels[prime * kParts + kParts - 1];
    for_each_vector(count, [&](int64_t index, auto lanes) OZFFT_LAMBDA {
      const auto residue = [&](int part) OZFFT_LAMBDA {
        Lanes sum = zero();
        for_each_limb<kDigits>(digits, [&](int digit) OZFFT_LAMBDA {
          const Lanes term =
              field.multiply(lanes.load(numbers.plane(part, digit) + index), broadcast(weights[part * digits + digit]));
          sum = digit == 0 ? term : (digit % 4 == 0 ? field.reduce(sum) : sum) + term;
        });
        return sum;
      };
      if constexpr (kParts == 1) {
        lanes.store(residue(0), plus + first + index);
      } else {
        const Lanes real = residue(0);
        const Lanes imaginary = residue(1);
        const ChannelLanes<decltype(lanes)> place = {lanes, paired, first + index};
        place.store(real + imaginary, plus);
        place.store(real - imaginary, minus);
      }
    });
  }
}

void split(const ResidueBasis& basis, const Split& split, const Wide& numbers, double* const* channels, int64_t first,
           int64_t count) {
  with_limbs(split.digits, [&](auto digits) OZFFT_LAMBDA {
    (basis.parts == 1 ? split_digits<digits, 1> : split_digits<digits, 2>)(basis, split, numbers, channels, first,
                                                                           count);
  });
}

// Each r is at most 0.62p, so as a limb r / B is at most 9/16, and its product with the first limb of B / p at most
// 0.62. Only the fraction of the sum matters, so the first limb drops its integer part.
template <int kLimbs, int kParts>
HWY_NOINLINE void recombine_limbs(ResidueBasis basis, double* const* channels, int64_t first, Wide out, int64_t count,
                                  double* scratch) {
  const Lanes step = broadcast(1 / kLimbBase);
  for_each_vector(count, [&](int64_t index, auto lanes) OZFFT_LAMBDA {
    const ChannelLanes<decltype(lanes)> place = {lanes, kParts == 2 && basis.paired, first + index};
    for (int prime = 0; prime < basis.primes; ++prime) {
      const Arithmetic49 field(basis.moduli[prime]);
      double* residues = scratch + prime * kParts * kLanes;
      const Lanes plus = place.load(channels[prime * kParts]);
      if constexpr (kParts == 1) {
        store(field.reduce(plus) * step, residues);
      } else {
        const Lanes minus = place.load(channels[prime * kParts + 1]);
        store(field.reduce(plus + minus) * step, residues);
        store(field.multiply(plus - minus, broadcast(basis.inverse_roots[prime])) * step, residues + kLanes);
      }
    }
    unrolled<kParts>([&](int part) OZFFT_LAMBDA {
      sum_columns<kLimbs, Carry::drop>(
          kLimbs == 0 ? out.limbs : kLimbs,
          [&](int j, auto& column) OZFFT_LAMBDA {
            const double* reciprocals = basis.reciprocals.plane(0, j);
            for (int prime = 0; prime < basis.primes; ++prime) {
              column.add(load(scratch + (prime * kParts + part) * kLanes), broadcast(reciprocals[prime]));
            }
          },
          [](int /*j*/, Lanes x) OZFFT_LAMBDA { return x; },
          [&](int j, Lanes x) OZFFT_LAMBDA {
            lanes.store(j == 0 ? x - round_to_grid(x, broadcast(kIntegerShifter)) : x, out.plane(part, j) + index);
          });
    });
  });
}

void recombine(const ResidueBasis& basis, double* const* channels, int64_t first, const Wide& out, int64_t count,
               double* scratch) {
  with_limbs(out.limbs, [&](auto limbs) OZFFT_LAMBDA {
    const auto kernel = basis.parts == 1 ? recombine_limbs<limbs, 1> : recombine_limbs<limbs, 2>;
    kernel(basis, channels, first, out, count, scratch);
  });
}

constexpr ResidueKernels kResidueKernels = {split, recombine};

}  // namespace
}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace ozfft {
OZFFT_EXPORT_KERNELS(ResidueKernels, kResidueKernels);
}  // namespace ozfft
