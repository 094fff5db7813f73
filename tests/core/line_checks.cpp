#include "core/line_checks.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>
#include <utility>
#include <vector>

#include "core/exact.h"

namespace ozfft::test {
namespace {

// Sets the number at position j of a line.
using Signal = std::function<void(const Wide& number, int64_t j)>;

constexpr double kModulus = kLargestMagnitude - 0x1p-20;

struct Measurement {
  double share;
  Number bound;
};

// The exact input lies `input_error` units to the right of the one that the transform is given.
Measurement measure(const LineTransform& transform, const LineCase& given, const Signal& signal,
                    double input_error = 0) {
  const int64_t outer = given.lines.outer;
  const int64_t inner = given.lines.inner;
  const int64_t count = outer * given.n * inner;
  const WideBuffer buffer(count, given.limbs);
  for (int64_t i = 0; i < count; ++i) signal(buffer.view() + i, i / inner % given.n);

  Numbers exact = values_of(buffer.view(), count);
  const Number offset = scaled(exactly(input_error), -49L * given.limbs);
  for (int64_t line = 0; line < outer * inner; ++line) {
    const auto at = [&](int64_t real) -> Number& {
      return exact[2 * ((line / inner * given.n + real / 2) * inner + line % inner) + real % 2];
    };
    Numbers numbers;
    for (int64_t real = 0; real < 2 * given.n; ++real) numbers.push_back(real % 2 == 0 ? at(real) + offset : at(real));
    numbers = transform_exactly({.shape = {given.n}}, numbers, reference_bits(given.limbs));
    for (int64_t real = 0; real < 2 * given.n; ++real) at(real) = numbers[real];
  }

  Workspace workspace(given.threads);
  Enclosure data = {buffer.view(), 0, kLargestMagnitude, input_error};
  transform.transform(data, given.lines, workspace);
  return {data.magnitude <= kLargestMagnitude ? share_of_bound(data, exact) : INFINITY,
          scaled(exactly(data.error), data.exponent - 49L * given.limbs)};
}

Signal noise(Random& random) {
  return [&random](const Wide& number, int64_t) {
    const double real = 0.7 * uniform(random);
    set_near(number, real, 0.7 * uniform(random), Tail::random, random);
  };
}

}  // namespace

double share_on_hard_signals(const LineTransform& transform, const LineCase& given) {
  Random random(given.n);
  const auto corners = [&](const Wide& number, int64_t) {
    const double real = 0.7 * random.sign();
    set_near(number, real, 0.7 * random.sign(), Tail::largest_of_either_sign, random);
  };
  const auto tone = [&](int64_t bin, double phase) {
    return [&, bin, phase](const Wide& number, int64_t j) {
      const double turns = static_cast<double>(j * bin % given.n) / static_cast<double>(given.n);
      const double angle = phase + 2 * std::numbers::pi * turns;
      set_near(number, kModulus * std::cos(angle), kModulus * std::sin(angle), Tail::largest, random);
    };
  };
  const auto impulse = [&](const Number& floor) {
    return [&, floor](const Wide& number, int64_t j) {
      for (int part = 0; part < 2; ++part) assign(number.part(part), part == 0 ? floor : Number{});
      if (j == given.n / 3) set_near(number, 0.6, -0.78, Tail::random, random);
    };
  };

  const Measurement alone = measure(transform, given, impulse({}));
  const Number floor = product(alone.bound, exactly(0.2 / static_cast<double>(given.n)));
  double worst = alone.share;
  for (const Signal& signal : {noise(random), Signal(corners), Signal(tone(0, 0)), Signal(tone(given.n / 3 | 1, 0.8)),
                               Signal(impulse(floor))}) {
    worst = std::max(worst, measure(transform, given, signal).share);
  }
  return worst;
}

// The square wave has the largest first harmonic that parts of its size can make.
double share_on_faint_signals(const LineTransform& transform, const LineCase& given) {
  Random random(given.n);
  double worst = 0;
  for (const double size : {0x1p-6, kLargestMagnitude / 4 - 0x1p-20, 9.0 / 16 - 0x1p-20}) {
    for (const int64_t loud : {int64_t{-1}, given.n - 1}) {
      int64_t drawn = 0;
      const auto square_wave = [&](const Wide& number, int64_t j) {
        const double angle = 2 * std::numbers::pi * static_cast<double>(j) / static_cast<double>(given.n);
        const Wide lower = {number.plane(0, 1), number.limb_stride, number.part_stride, number.limbs - 1};
        set_near(lower, std::copysign(size, std::cos(angle)), std::copysign(size, std::sin(angle)), Tail::random,
                 random);
        *number.plane(0, 0) = 0;
        *number.plane(1, 0) = j == loud && drawn++ == 0 ? 0.5 : 0;
      };
      worst = std::max(worst, measure(transform, given, square_wave).share);
    }
  }
  return worst;
}

double share_after_search(const LineTransform& transform, const LineCase& given, int steps) {
  Random random(given.n);
  std::vector<uint64_t> seeds(given.n);
  for (uint64_t& seed : seeds) seed = random.next();
  const auto signal = [&](const Wide& number, int64_t j) {
    Random own(seeds[j]);
    const double angle = 0.5 + 2 * std::numbers::pi * static_cast<double>(j) / static_cast<double>(given.n);
    set_near(number, kModulus * std::cos(angle), kModulus * std::sin(angle), Tail::largest, own);
  };
  double worst = 0;
  for (int step = 0; step < steps; ++step) {
    uint64_t& seed = seeds[step % given.n];
    const uint64_t before = std::exchange(seed, random.next());
    const double share = measure(transform, given, signal).share;
    if (share < worst) seed = before;
    worst = std::max(worst, share);
  }
  return worst;
}

double share_of_inherited_error(const LineTransform& transform, const LineCase& given) {
  Random random(given.n);
  return measure(transform, given, noise(random), 0x1p50).share;
}

}  // namespace ozfft::test
