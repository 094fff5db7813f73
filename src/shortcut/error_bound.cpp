// An error in a leg reaches each output of its butterfly once, times a root of unity. So if e bounds the error of every
// leg, then radix * e, plus what one butterfly adds to exact legs, bounds that of every output. That is the only step
// made by hand. What a butterfly adds, and how large each limb gets, is found by running it.
#include "shortcut/error_bound.h"

#include <algorithm>
#include <cmath>

#include "shortcut/bounded_word.h"
#include "shortcut/butterflies.h"
#include "shortcut/constants.h"
#include "shortcut/operation_log.h"

namespace ozfft {
namespace {

using HWY_NAMESPACE::Number;

// The grids of a number's limbs, as limb_numbers.h takes them.
struct Grids {
  mutable std::array<Grid, kMostShortcutLimbs - 1> levels;

  Grid* operator()(int level) const { return &levels[static_cast<size_t>(level)]; }

  [[nodiscard]] Shifters shifters() const {
    Shifters result;
    std::transform(levels.begin(), levels.end(), result.begin(), [](Grid grid) { return 0x1.8p52 * grid.step; });
    return result;
  }
};

struct AnyTwiddle {
  int limbs;

  BoundedFactor operator()(int limb) const {
    const ConstantLimb bound = constant_limb(limbs, limb);
    return {bound.modulus, bound.grid, false};
  }
};

// The few roots of a butterfly are bounded by their own values.
struct KnownRoots {
  const double* roots;
  int limbs;

  [[nodiscard]] auto part(int power, int index) const {
    return [first = roots + (power * 2 * limbs + index), count = limbs](int limb) -> BoundedFactor {
      const ConstantLimb bound = constant_limb(count, limb);
      return {limb < count ? std::abs(first[2 * limb]) : bound.modulus, bound.grid, true};
    };
  }
};

// What holds for every number between two stages.
template <int kLimbs>
class Bounds {
 public:
  using Z = Number<BoundedWord, kLimbs>;

  // Those of wide numbers.
  Bounds() {
    for (int limb = 0; limb < kLimbs; ++limb) {
      const double part = limb == 0 ? 2 : 9.0 / 16 * power_of_two(-int64_t{kLimbBits} * limb);
      const double step = limb + 1 < kLimbs ? power_of_two(-int64_t{kLimbBits} * (limb + 1)) : 0;
      number_.limbs[limb] = {kModulusOfParts * part, part, step};
    }
    limit_first_limb(number_, kLargestMagnitude);
  }

  // The grids only rise, and the ranges with them, so a run that raises none has found the finest that will do.
  void pass_through(Stage& stage, const Grids& finest) {
    const Grids leg_grids = finest;
    const Grids root_grids = finest;
    Outputs outputs;
    const size_t logged = logged_operations();
    do {
      forget_operations_after(logged);
      stage.leg_grids = leg_grids.shifters();
      stage.root_grids = root_grids.shifters();
      outputs = run(stage, leg_grids, root_grids);
    } while (stage.leg_grids != leg_grids.shifters() || stage.root_grids != root_grids.shifters());
    length_ *= stage.radix;
    error_ = stage.radix * error_ + outputs.error;
    number_ = outputs.number;
    limit_first_limb(number_, kLargestMagnitude * static_cast<double>(length_));
  }

  // Returns the error, in units, of results that are at most kLargestMagnitude once divided by 2^growth.
  double end(int growth, Ending& ending) const {
    const auto place = [growth](int limb) { return power_of_two(growth - int64_t{kLimbBits} * limb); };
    const Grids grids;
    for (int limb = 0; limb + 1 < kLimbs; ++limb) grids(limb)->step = place(limb + 1);
    ending.grids = grids.shifters();
    Z z = number_;
    limit_first_limb(z, kLargestMagnitude * place(0));
    const Z digits = in_digits(z, grids);
    OZFFT_NEEDS(grids.shifters() == ending.grids);
    for (int limb = 0; limb < kLimbs; ++limb) {
      OZFFT_NEEDS(limb == 0 || digits.limbs[limb].part <= 9.0 / 16 * place(limb));
      ending.scales[static_cast<size_t>(limb)] = 1 / place(limb);
    }
    return (error_ + error_of(digits)) / place(kLimbs) * kBoundSlack;
  }

 private:
  struct Outputs {
    Z number;
    double error = 0;
  };

  static double error_of(const Z& z) {
    double error = 0;
    for (const BoundedWord& limb : z.limbs) error += limb.error;
    return error;
  }

  // The first limb is the exact value, plus the error, less the other limbs.
  void limit_first_limb(Z& z, double exact_modulus) const {
    double most = exact_modulus + error_;
    for (int limb = 1; limb < kLimbs; ++limb) most += z.limbs[limb].modulus;
    z.limbs[0].modulus = std::min(z.limbs[0].modulus, most * (1 + 0x1p-40));
    z.limbs[0].part = std::min(z.limbs[0].part, z.limbs[0].modulus);
  }

  [[nodiscard]] Z leg(const Stage& stage, bool is_first, const Grids& grids) const {
    const AnyTwiddle w = {kLimbs};
    switch (stage.legs) {
      case Legs::plain: return number_;
      case Legs::twiddled: return twiddled_leg(is_first, stage.carries, number_, w, grids);
      case Legs::turned: return HWY_NAMESPACE::turned_leg<false>(number_, w, w, grids);
      case Legs::turned_twice: return HWY_NAMESPACE::turned_leg<true>(number_, w, w, grids);
    }
    OZFFT_UNEXPECTED("source of legs");
  }

  [[nodiscard]] Outputs run(const Stage& stage, const Grids& leg_grids, const Grids& root_grids) const {
    const std::array<Z, 2> legs = {leg(stage, false, leg_grids), leg(stage, true, leg_grids)};
    Outputs all;
    for (BoundedWord& limb : all.number.limbs) limb.step = INFINITY;
    const auto put = [&](int /*k*/, const Z& y) {
      all.error = std::max(all.error, error_of(y));
      for (int limb = 0; limb < kLimbs; ++limb) {
        BoundedWord& bound = all.number.limbs[limb];
        const BoundedWord& word = y.limbs[limb];
        bound = {std::max(bound.modulus, word.modulus), std::max(bound.part, word.part),
                 std::min(bound.step, word.step)};
      }
    };
    HWY_NAMESPACE::with_radix(stage.radix, [&](auto radix) {
      HWY_NAMESPACE::butterfly<radix>(
          stage.radix, KnownRoots{stage.roots, kLimbs}, root_grids,
          [&](int /*r*/, bool is_first) { return legs[is_first ? 1 : 0]; }, put);
    });
    return all;
  }

  Z number_;  // with no error and no grid to raise
  double error_ = 0;
  int64_t length_ = 1;  // of the transforms so far
};

}  // namespace

FftBound::FftBound(std::span<Stage> first, std::span<Stage> second, int limbs) {
  switch (limbs) {
    case 1: derive<1>(first, second); break;
    case 2: derive<2>(first, second); break;
    case 3: derive<3>(first, second); break;
    case 4: derive<4>(first, second); break;
    default: OZFFT_UNEXPECTED("number of limbs");
  }
}

template <int kLimbs>
void FftBound::derive(std::span<Stage> first, std::span<Stage> second) {
  for (const std::span<Stage> stages : {first, second}) {
    for (const Stage& stage : stages) n_ *= stage.radix;
  }
  int growth = ceil_log2(n_) + 1;

  // On these grids, what each digit of a result leaves over has at most 53 bits.
  const Grids finest_at_the_end;
  for (int limb = 1; limb + 1 < kLimbs; ++limb) {
    finest_at_the_end(limb)->step = power_of_two(growth - int64_t{kLimbBits} * limb - 53);
  }
  Bounds<kLimbs> bounds;
  const Stage* last = &(second.empty() ? first : second).back();
  for (const std::span<Stage> stages : {first, second}) {
    for (Stage& stage : stages) bounds.pass_through(stage, &stage == last ? finest_at_the_end : Grids());
  }
  for (Scaling& scaling : scalings_) {
    scaling.growth = growth--;
    scaling.error = bounds.end(scaling.growth, scaling.ending);
  }
}

void FftBound::include(const FftBound& other) {
  OZFFT_NEEDS(n_ == other.n_);
  for (size_t index = 0; index < scalings_.size(); ++index) {
    scalings_[index].error = std::max(scalings_[index].error, other.scalings_[index].error);
  }
}

// With one limb every bound is in proportion to the input's.
const Ending& FftBound::account(Enclosure& data) const {
  OZFFT_NEEDS(data.magnitude <= kLargestMagnitude);
  const double sum = static_cast<double>(n_) * data.magnitude * kBoundSlack;
  const Scaling* scaling = scalings_.data();
  while (scaling != &scalings_.back() && sum * scaling[1].ending.scales[0] <= kLargestMagnitude) ++scaling;
  const double scale = scaling->ending.scales[0];
  const double own_error =
      data.values.limbs == 1 ? scaling->error * data.magnitude * (1 / kLargestMagnitude) : scaling->error;
  data.error = (static_cast<double>(n_) * data.error * scale + own_error) * kBoundSlack;
  data.magnitude = sum * scale;
  data.exponent += scaling->growth;
  return scaling->ending;
}

}  // namespace ozfft
