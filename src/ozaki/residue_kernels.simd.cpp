#include "ozaki/residue_kernels.h"

#include <algorithm>

#include "ntt/field49_lanes.h"
#include "wide/columns.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {
namespace {

// How the channels of one prime lie.
enum class Channels { real, complex, strip };

template <class Body>
HWY_INLINE void with_channels(const ResidueBasis& basis, Body body) {
  if (basis.parts == 1) return body(std::integral_constant<Channels, Channels::real>());
  if (basis.strips) return body(std::integral_constant<Channels, Channels::strip>());
  return body(std::integral_constant<Channels, Channels::complex>());
}

// Loads and stores the residues of one vector of numbers. Those of a strip come in whole turns.
template <Channels kChannels, class SomeLanes>
struct ChannelLanes {
  SomeLanes lanes;
  int64_t index;

  HWY_INLINE Lanes load(const double* channel) const {
    if constexpr (kChannels != Channels::strip) return lanes.load(channel + index);
    const double* from = channel + in_strip();
#if HWY_MAX_BYTES > 32
    const hn::Half<Doubles> half;
    const auto upper = lanes.count > kStripLines ? hn::LoadU(half, from + kLeafRadix) : hn::Zero(half);
    return hn::Combine(Doubles(), upper, hn::LoadU(half, from));
#else
    static_assert(kLanes <= kStripLines);
    return HWY_NAMESPACE::load(from);
#endif
  }

  HWY_INLINE void store(Lanes x, double* channel) const {
    if constexpr (kChannels != Channels::strip) return lanes.store(x, channel + index);
    double* to = channel + in_strip();
#if HWY_MAX_BYTES > 32
    const hn::Half<Doubles> half;
    hn::StoreU(hn::LowerHalf(half, x), half, to);
    if (lanes.count > kStripLines) hn::StoreU(hn::UpperHalf(half, x), half, to + kLeafRadix);
#else
    HWY_NAMESPACE::store(x, to);
#endif
  }

  [[nodiscard]] HWY_INLINE int64_t in_strip() const {
    return index + (kLanes >= kStripLines ? index : index & -kStripLines);
  }
};

// One step of Horner's rule modulo p, on integers that are held over a power of two, as limbs are. From r / B and
// digit / base it gives (r base + digit) / base, less a multiple of p / base.
//
// Needs |r| base <= 2^51 p, for the shifter. The quotient q is then within 1/2 + 2^-53 |q| of r base / p, so what is
// left of r base is an integer of at most 3p / 4. Both fused operations are therefore exact.
class HornerStep {
 public:
  HWY_INLINE HornerStep(const Field49::Modulus& modulus, double base, double inverse_base)
      : reciprocal_(broadcast(modulus.reciprocal * kLimbBase * base)),
        p_(broadcast(modulus.p / kLimbBase * inverse_base)) {}

  HWY_INLINE Lanes operator()(Lanes sum, Lanes digit) const {
    const Lanes quotient = round_product(sum, reciprocal_, broadcast(kIntegerShifter));
    return fma(fnma(quotient, p_, sum), broadcast(kLimbBase), digit);
  }

 private:
  Lanes reciprocal_, p_;
};

// A prime is above 0.67 B, so a first digit is at most 1.51p and a later one 0.84p, or twice that if it is the last. So
// Horner's rule keeps the 2p that a step needs, and ends below 3.1p. Its product with a weight of p / 2 is at most
// 0.68p.
template <int kDigits, Channels kChannels>
HWY_NOINLINE void split_digits(ResidueBasis basis, Split split, Wide numbers, double* const* channels, int64_t first,
                               int64_t count) {
  constexpr int kParts = kChannels == Channels::real ? 1 : 2;
  const int digits = kDigits == 0 ? split.digits : kDigits;
  const double last_base = power_of_two(split.last_bits);
  const double last_step = power_of_two(-split.last_bits);
  for_each_vector(count, [&](int64_t index, auto lanes) OZFFT_LAMBDA {
    unrolled<kParts>([&](int part) OZFFT_LAMBDA {
      double* last = numbers.plane(part, digits - 1) + index;
      lanes.store(round_to_grid(lanes.load(last), broadcast(kIntegerShifter * last_step)), last);
    });
  });
  for (int prime = 0; prime < basis.primes; ++prime) {
    const Arithmetic49 field(basis.moduli[prime]);
    const HornerStep inner(basis.moduli[prime], kLimbBase, 1 / kLimbBase);
    const HornerStep last(basis.moduli[prime], last_base, last_step);
    std::array<Lanes, kParts> weights;
    unrolled<kParts>([&](int part) OZFFT_LAMBDA {
      const double plain = part == 0 ? 1 : basis.roots[prime];
      weights[part] = broadcast((split.weights != nullptr ? split.weights[prime * kParts + part] : plain) * last_base);
    });
    double* plus = channels[prime * kParts];
    double* minus = channels[prime * kParts + kParts - 1];
    for_each_vector(count, [&](int64_t index, auto lanes) OZFFT_LAMBDA {
      std::array<Lanes, kParts> sums;
      unrolled<kParts>([&](int part) OZFFT_LAMBDA { sums[part] = lanes.load(numbers.plane(part, 0) + index); });
      for_each_limb<kDigits>(digits - 1, [&](int digit) OZFFT_LAMBDA {
        unrolled<kParts>([&](int part) OZFFT_LAMBDA {
          const Lanes next = lanes.load(numbers.plane(part, digit + 1) + index);
          sums[part] = digit + 2 < digits ? inner(sums[part], next) : last(sums[part], next);
        });
      });
      unrolled<kParts>([&](int part) OZFFT_LAMBDA { sums[part] = field.multiply(sums[part], weights[part]); });
      const ChannelLanes<kChannels, decltype(lanes)> place = {lanes, first + index};
      if constexpr (kParts == 1) {
        place.store(sums[0], plus);
      } else {
        place.store(sums[0] + sums[1], plus);
        place.store(sums[0] - sums[1], minus);
      }
    });
  }
}

void split(const ResidueBasis& basis, const Split& split, const Wide& numbers, double* const* channels, int64_t first,
           int64_t count) {
  with_limbs(split.digits, [&](auto digits) OZFFT_LAMBDA {
    with_channels(basis, [&](auto kind) OZFFT_LAMBDA {
      split_digits<decltype(digits)::value, decltype(kind)::value>(basis, split, numbers, channels, first, count);
    });
  });
}

// Writes each r to scratch[part][prime][index], in whole vectors. 1 / I is -I, and each r is at most 0.53p.
template <Channels kChannels>
HWY_NOINLINE void separate_parts(ResidueBasis basis, double* const* channels, int64_t first, int64_t count,
                                 double* scratch) {
  for (int prime = 0; prime < basis.primes; ++prime, channels += basis.parts, scratch += kRecombineScratch) {
    const Arithmetic49 field(basis.moduli[prime]);
    const Lanes root = broadcast(basis.roots[prime]);
    const double* plus_channel = channels[0];
    const double* minus_channel = channels[basis.parts - 1];
    for_each_vector(count, [&](int64_t index, auto lanes) OZFFT_LAMBDA {
      const ChannelLanes<kChannels, decltype(lanes)> place = {lanes, first + index};
      const Lanes plus = place.load(plus_channel);
      if constexpr (kChannels == Channels::real) {
        store(field.reduce(plus), scratch + index);
      } else {
        const Lanes minus = place.load(minus_channel);
        store(field.reduce(plus + minus), scratch + index);
        store(field.multiply(field.reduce(minus - plus), root), scratch + basis.primes * kRecombineScratch + index);
      }
    });
  }
}

// Each product is that of r / B, a limb of at most 9/16, and a limb of B / p. With the first it is at most 0.62. Only
// the fraction of the sum matters, so the first limb drops its integer part. kPrimes, like kLimbs, is 0 if it is not
// known.
template <int kLimbs, int kPrimes>
HWY_NOINLINE void sum_fractions(int primes, Wide reciprocals, const double* residues, Wide out, int64_t count) {
  for_each_vector_pair(count, [&](int64_t index, auto lanes) OZFFT_LAMBDA {
    using Vector = decltype(lanes.load(nullptr));
    sum_columns<kLimbs, Carry::drop, Vector>(
        kLimbs == 0 ? out.limbs : kLimbs,
        [&](int j, auto& column) OZFFT_LAMBDA {
          for_each_limb<kPrimes>(kPrimes == 0 ? primes : kPrimes, [&](int prime) OZFFT_LAMBDA {
            column.add(lanes.load(residues + prime * kRecombineScratch + index),
                       filled<Vector>(reciprocals.plane(0, j)[prime]));
          });
        },
        [](int /*j*/, Vector x) OZFFT_LAMBDA { return x; },
        [&](int j, Vector x) OZFFT_LAMBDA {
          lanes.store(j == 0 ? x - round_to_grid(x, filled<Vector>(kIntegerShifter)) : x, out.plane(0, j) + index);
        });
  });
}

// A transform of L limbs mostly has 2L primes, or one more or less. Those sums are unrolled.
template <int kLimbs>
HWY_INLINE auto choose_sum(int primes) {
  if constexpr (kLimbs > 0) {
    if (primes == 2 * kLimbs - 1) return sum_fractions<kLimbs, 2 * kLimbs - 1>;
    if (primes == 2 * kLimbs) return sum_fractions<kLimbs, 2 * kLimbs>;
    if (primes == 2 * kLimbs + 1) return sum_fractions<kLimbs, 2 * kLimbs + 1>;
  }
  return sum_fractions<kLimbs, 0>;
}

void recombine(const ResidueBasis& basis, double* const* channels, int64_t first, const Wide& out, int64_t count,
               double* scratch) {
  decltype(&sum_fractions<0, 0>) sum = nullptr;
  with_limbs(out.limbs, [&](auto limbs) OZFFT_LAMBDA { sum = choose_sum<decltype(limbs)::value>(basis.primes); });
  for (int64_t done = 0; done < count; done += kRecombineScratch) {
    const int64_t size = std::min<int64_t>(kRecombineScratch, count - done);
    with_channels(basis, [&](auto kind) OZFFT_LAMBDA {
      separate_parts<decltype(kind)::value>(basis, channels, first + done, size, scratch);
    });
    for (int part = 0; part < basis.parts; ++part) {
      sum(basis.primes, basis.reciprocals, scratch + part * basis.primes * kRecombineScratch, out.part(part) + done,
          size);
    }
  }
}

constexpr ResidueKernels kResidueKernels = {split, recombine};

}  // namespace
}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace ozfft {
OZFFT_EXPORT_KERNELS(ResidueKernels, kResidueKernels);
}  // namespace ozfft
