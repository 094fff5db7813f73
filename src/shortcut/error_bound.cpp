#include "shortcut/error_bound.h"

#include <bit>
#include <cmath>
#include <vector>

#include "wide/roots.h"

namespace ozfft {
namespace {

constexpr double kRoundoff = 0x1p-53;
constexpr double kRootError = Roots::kError / (kLimbBase * kLimbBase);

// What the bound needs to know of a butterfly.
struct Butterfly {
  int reach;     // a product with a constant, and what it multiplies, sum at most this many legs
  int products;  // products with a constant that reach one output
  int depth;     // rounded operations on the way from a leg to an output, counting a product as four
};

Butterfly butterfly_of(int radix) {
  if (radix == 2) return {1, 0, 1};
  if (radix == 4) return {1, 0, 2};
  if (radix == 8) return {4, 1, 8};
  return {2, radix - 1, 6 + radix / 2};
}

// A stage of the whole FFT. The turn between two halves is the product with the twiddles of the stage after it, which
// then renormalises its legs.
struct Step {
  int radix;
  int64_t span;
  bool after_turn;
};

// All quantities are moduli. An error made in a stage reaches an output once, times a root of unity, so the error of a
// stage's outputs is the sum of its legs' errors and its own. Each layer of a butterfly's operations rounds numbers
// whose sum, weighted by their way to one output, is at most sqrt(2) times the sum of the legs.
double plain_error(const std::vector<Step>& stages) {
  double error = 0;
  for (const Step& stage : stages) {
    const auto leg = static_cast<double>(stage.span);
    const Butterfly butterfly = butterfly_of(stage.radix);
    if (stage.span > 1) error += leg * kRoundoff * (2 + 0.71);  // a product, a fused one, and the twiddle's low words
    // In plain doubles a product with a constant rounds twice, the constant included.
    const double layers = butterfly.products == 0 ? butterfly.depth : (butterfly.depth - 2) * kModulusOfParts;
    error = stage.radix * (error + layers * kRoundoff * leg);
  }
  return error;
}

// High words are exact, so only the low words are rounded, and `low` bounds them. Underflow in one of them costs
// 2^-1075, which kBoundSlack covers many times over.
double grid_error(const std::vector<Step>& stages) {
  double low = kModulusOfParts * 9 / 16 / kLimbBase;
  double error = 0;
  for (const Step& stage : stages) {
    const double leg = kLargestMagnitude * static_cast<double>(stage.span);
    const double grid = grid_of(stage.radix, stage.span);
    if (stage.span > 1) {
      // In each part: two remainders of half a grid, their sum, two sums with high * twiddle.low, and two with
      // low * twiddle.high. Then low * twiddle.low is dropped, and the twiddle is inexact.
      const double with_twiddle_low = grid + leg * kRoundoff;
      error += kModulusOfParts * kRoundoff * (2 * grid + 2 * with_twiddle_low + 2 * (with_twiddle_low + low));
      error += low * kRoundoff + leg * kRootError;
      low = stage.after_turn ? kModulusOfParts * grid / 2 : low + kModulusOfParts * grid + leg * kRoundoff;
    }
    const Butterfly butterfly = butterfly_of(stage.radix);
    const double operand = kModulusOfParts * butterfly.reach * leg;
    low = stage.radix * low + butterfly.products * (kModulusOfParts * grid / 2 + operand * kRoundoff);
    const double layers = butterfly.depth * (butterfly.products == 0 ? 1 : 1.5);
    error = stage.radix * error + layers * kRoundoff * low + butterfly.products * operand * kRootError;
  }
  return error;
}

}  // namespace

// Legs are at most 0.99 span. So everything that is rounded to the grid is below 2^51 steps of it, and every sum of
// high words below 2^53 steps. The first grid is at most 1/B.
double grid_of(int radix, int64_t span) {
  return 0x1p-51 * static_cast<double>(std::bit_ceil(static_cast<uint64_t>(butterfly_of(radix).reach * span)));
}

FftBound::FftBound(std::span<const int> first, std::span<const int> second, int limbs) {
  std::vector<Step> stages;
  for (const auto radices : {first, second}) {
    for (const int radix : radices) {
      stages.push_back({radix, n_, stages.size() == first.size()});
      n_ *= radix;
    }
  }
  error_ = (limbs == 1 ? plain_error(stages) : grid_error(stages)) * kBoundSlack;
}

double FftBound::account(Enclosure& data) const {
  const double magnitude = static_cast<double>(n_) * data.magnitude * kBoundSlack;
  const int growth = std::ilogb(magnitude / kLargestMagnitude) + 1;
  const double scale = power_of_two(-growth);
  const int limbs = data.values.limbs;
  const double own_error = (limbs == 1 ? error_ * data.magnitude : error_) * power_of_two(int64_t{kLimbBits} * limbs);
  const double to_limbs_error = kModulusOfParts / 16;
  data.error = ((static_cast<double>(n_) * data.error + own_error) * scale + to_limbs_error) * kBoundSlack;
  data.magnitude = magnitude * scale;
  data.exponent += growth;
  return scale;
}

}  // namespace ozfft
