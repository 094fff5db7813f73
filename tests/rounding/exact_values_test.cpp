#include "rounding/exact_values.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "common/problem.h"
#include "core/exact.h"
#include "oracle/enclosure.h"
#include "oracle/transform.h"
#include "passes/pipeline.h"
#include "rounding/orbits.h"
#include "rounding/zero_orbits.h"

namespace ozfft::test {
namespace {

std::vector<oracle::Transform> small_transforms(Random& random) {
  std::vector<oracle::Transform> transforms;
  for (long n = 1; n <= 16; ++n) {
    for (const oracle::Transform& transform : every_kind({n})) transforms.push_back(transform);
  }
  for (int trial = 0; trial < 90; ++trial) transforms.push_back(random_transform(random, 1 + trial % 3, 30));
  return transforms;
}

// Each also in its orthonormal form.
std::vector<oracle::Transform> with_orthonormal(std::vector<oracle::Transform> transforms) {
  for (size_t index = transforms.size(); index-- > 0;) {
    transforms.push_back(transforms[index]);
    transforms.back().normalize = false;
    transforms.back().orthonormal = true;
  }
  return transforms;
}

Numbers integers(const oracle::Transform& transform, long largest, Random& random) {
  Numbers input(transform.input_size());
  for (size_t i = 0; i < input.size(); ++i) {
    if (!transform.ignores_input(i)) input[i] = {random.between(-largest, largest)};
  }
  return input;
}

// The images of all outputs under z -> z^t, for each t = 1 (mod 4) that is a unit: the definition with t times the
// frequencies.
std::vector<std::vector<double>> conjugates_of(const oracle::Transform& transform, const Numbers& input) {
  const std::vector<oracle::Axis> axes = axes_of(transform);
  long period = 4;
  for (const oracle::Axis& axis : axes) period = std::lcm(period, axis.period);
  std::vector<std::vector<double>> images;
  for (long t = 1; t < period; t += 4) {
    if (std::gcd(t, period) != 1) continue;
    std::vector<oracle::Axis> turned = axes;
    for (oracle::Axis& axis : turned) axis.frequency = {axis.frequency.slope * t, axis.frequency.offset * t};
    const oracle::Enclosure image = enclose(turned, oracle::to_integers(input, transform.input_parts()), 80);
    images.emplace_back();
    for (const oracle::Complex& centre : image.centres) {
      images.back().push_back(to_double({centre.real, image.exponent}));
      if (transform.output_parts() == 2) images.back().push_back(to_double({centre.imaginary, image.exponent}));
    }
  }
  return images;
}

bool includes(const std::vector<double>& set, const std::vector<double>& subset) {
  return std::all_of(subset.begin(), subset.end(), [&](double x) {
    return std::any_of(set.begin(), set.end(), [x](double y) { return std::abs(x - y) < 1e-5; });
  });
}

// Outputs of such input are about 10^7, so two that differ are told apart.
TEST(Orbits, AreExactlyTheAlgebraicConjugates) {
  Random random(1);
  for (const oracle::Transform& transform : small_transforms(random)) {
    const auto images = conjugates_of(transform, integers(transform, 1000000, random));
    const Shape shape = shape_of(problem_of(transform));
    Arena arena;
    Orbits orbits(shape, arena);
    for (int64_t real = 0; real < shape.output.reals(); ++real) {
      std::vector<double> conjugates(images.size());
      for (size_t t = 0; t < images.size(); ++t) conjugates[t] = images[t][real];
      std::vector<double> visited;
      orbits.all_of(real, [&](int64_t member, bool negated) {
        visited.push_back((negated ? -1 : 1) * images[0].at(member));
        return true;
      });
      ASSERT_TRUE(includes(visited, conjugates) && includes(conjugates, visited))
          << describe(transform) << ", " << real;
    }
  }
}

// The enclosure is as wide as the proof allows, and each value lies at one end of it. So many irrational outputs look
// like zeros or ties on their own.
TEST(ExactValues, TheWidestEnclosureAllowedSettlesTheRationalOutputsAndNoOthers) {
  Random random(2);
  int64_t settled = 0;
  int64_t refused = 0;
  for (const oracle::Transform& transform : with_orthonormal(small_transforms(random))) {
    const Shape shape = shape_of(problem_of(transform));
    const int64_t reals = shape.output.reals();
    const int parts = shape.output.parts;
    for (const long largest : {1, 1, 4}) {
      const Numbers input = integers(transform, largest, random);
      const WideBuffer buffer(shape.output.points, 2, parts);
      Enclosure enclosure = {buffer.view(), 16, kLargestMagnitude, 0x1.ffp90};
      while (bits_short_of_exact(enclosure, shape, 0) > 0) enclosure.error /= 2;
      Array out(oracle::binary128, reals);
      std::vector<Verdict> verdicts(reals);
      Attempt attempt = {enclosure, {&binary128_format, out.at(0), shape.output.points, parts}, verdicts.data(), {}};
      const Numbers exact = transform_exactly(transform, input, reference_bits(2));
      for (int64_t real = 0; real < reals; ++real) {
        const Number offset = scaled(exactly(0.999 * random.sign() * enclosure.error), -98);
        assign(attempt.limbs(real), scaled(exact[real], -enclosure.exponent) + offset);
      }

      Workspace workspace;
      attempt.counts = round_enclosure(enclosure, nullptr, attempt.out, verdicts.data(), workspace);
      ASSERT_EQ(attempt.counts.open, reals);
      settle_exact_values(attempt, shape, 0, reals, workspace.arena);

      const std::vector<oracle::Axis> axes = axes_of(transform);
      oracle::CyclotomicSum sum(axes);
      for (int64_t real = 0; real < reals; ++real) {
        sum.assign(oracle::to_integers(input, transform.input_parts()), real / parts, static_cast<int>(real % parts));
        const unsigned long odd = transform.divisor() >> std::countr_zero(transform.divisor());
        const bool is_dyadic = sum.is_rational() && sum.rational_value().mantissa % odd == 0;
        ASSERT_EQ(verdicts[real] == Verdict::proved, is_dyadic) << describe(transform) << ", " << real;
        ++(is_dyadic ? settled : refused);
        if (!is_dyadic) continue;
        ASSERT_EQ(to_hex(out.get(real)),
                  to_hex(round_to(oracle::binary128, sum.rational_value(), transform.divisor()).high));
      }
    }
  }
  EXPECT_GT(std::min(settled, refused), 1000);
}

// Most sets of outputs are no union of orbits. The sweep must find the largest that is, as walking does.
TEST(ExactValues, TheSweepClosesJustTheOrbitsThatAreWhollyNearZero) {
  Random random(4);
  for (int trial = 0; trial < 400; ++trial) {
    oracle::Transform transform = random_transform(random, trial % 4, 400);
    transform.orthonormal = !transform.normalize && random.one_in(2);
    const Shape shape = shape_of(problem_of(transform));
    const int64_t reals = shape.output.reals();
    std::vector<Verdict> verdicts(2 * reals, Verdict::near_zero);
    for (int64_t others = random.between(0, 8); others > 0; --others)
      verdicts[random.below(verdicts.size())] = random.one_in(2) ? Verdict::open : Verdict::proved;
    Arena arena;
    Orbits orbits(shape, arena);
    std::vector<Verdict> expected = verdicts;
    for (int64_t real = 0; real < 2 * reals; ++real) {
      const auto is_near_zero = [&](int64_t member) {
        return verdicts[real / reals * reals + member] == Verdict::near_zero;
      };
      if (orbits.all_members(real % reals, is_near_zero)) expected[real] = Verdict::proved;
    }
    Attempt attempt = {{}, {&double_format, nullptr, 2 * reals, 1}, verdicts.data(), {}};
    settle_zero_orbits(attempt, shape, arena);
    ASSERT_EQ(verdicts, expected) << describe(transform);
  }
}

// The input has the format's full precision, so many of the sums that are their own orbits are ties.
TEST(ExactValues, TheVectorTestRoundsKnownMultiplesInTheWidestEnclosureAllowed) {
  Random random(3);
  int64_t marked = 0;
  for (const oracle::Transform& transform : with_orthonormal(small_transforms(random))) {
    const Shape shape = shape_of(problem_of(transform));
    const int parts = shape.output.parts;
    const RationalOutputs rational(shape, 1, parts);
    for (const FormatPair& pair : format_pairs()) {
      if (random.one_in(2)) continue;
      const Format format = pair.oracle.rounded(random.pick(oracle::directions));
      const ozfft::Format* engine = &directed(*pair.engine, static_cast<Direction>(format.direction));
      const long precision = random.one_in(3) ? 4 : format.total_precision();
      const int limbs = static_cast<int>((precision + 16) / 49 + 1);
      Numbers input = integers(transform, 1, random);
      for (Number& x : input) x.mantissa *= random.integer(precision);
      const bool real_input = shape.input.parts == 2 && random.one_in(2);
      for (size_t imaginary = 1; real_input && imaginary < input.size(); imaginary += 2) input[imaginary] = {};
      const WideBuffer buffer(shape.output.points, limbs, parts);
      Enclosure enclosure = {buffer.view(), precision + 12, kLargestMagnitude, 0x1.ffp90};
      while (enclosure.error > 1 && !rational.in(enclosure, 0, real_input)) enclosure.error /= 2;
      if (!rational.in(enclosure, 0, real_input)) continue;
      Array out(format, shape.output.reals());
      std::vector<Verdict> verdicts(out.size());
      const Attempt attempt = {enclosure, {engine, out.at(0), shape.output.points, parts}, verdicts.data(), {}};
      const Numbers exact = transform_exactly(transform, input, reference_bits(limbs));
      for (int64_t real = 0; real < shape.output.reals(); ++real) {
        const Number offset = scaled(exactly(0.999 * random.sign() * enclosure.error), -49L * limbs);
        assign(attempt.limbs(real), scaled(exact[real], -enclosure.exponent) + offset);
      }

      const KnownMultiples known = rational.in(enclosure, 0, real_input).value();
      Workspace workspace;
      round_enclosure(enclosure, &known, attempt.out, verdicts.data(), workspace);
      const std::vector<oracle::Rounded> expected = oracle::ExactTransform(transform, input).round_all(format);
      for (int64_t real = 0; real < shape.output.reals(); ++real) {
        const bool is_known = known.marks.plane(static_cast<int>(real % parts), 0)[real / parts] != 0;
        if (!is_known && verdicts[real] != Verdict::proved) continue;
        marked += is_known ? 1 : 0;
        ASSERT_EQ(verdicts[real], Verdict::proved) << describe(format) << " " << describe(transform) << ", " << real;
        ASSERT_EQ(to_hex(out.get(real)), to_hex(expected[real].high + expected[real].low))
            << describe(format) << " " << describe(transform) << ", " << real;
      }
    }
  }
  EXPECT_GT(marked, 1000);
}

// The cosine of a third or a sixth of a turn is rational, and its sine is not.
TEST(ExactValues, RealInputMakesTheRealPartsOfAllSixBinsKnown) {
  const Shape shape = shape_of(problem_of({.shape = {6}}));
  const RationalOutputs rational(shape, 1, 2);
  const Enclosure enclosure = {{nullptr, 0, 0, 2}, 20, kLargestMagnitude, 100};
  const auto marks = [&](const std::vector<double>& reals, int part) {
    const DenseInput input = {&double_format, reinterpret_cast<const std::byte*>(reals.data()), 6, 2};
    const double* plane = rational.in(enclosure, 0, rational.counts_as_real(input)).value().marks.plane(part, 0);
    return std::vector(plane, plane + 6);
  };
  const std::vector<double> ends = {1, 0, 0, 1, 0, 0};
  std::vector<double> input = {1, 0, 2, 0, 3, -0.0, 4, 0, 5, 0, 6, 0};
  EXPECT_EQ(marks(input, 0), std::vector<double>(6, 1));
  EXPECT_EQ(marks(input, 1), ends);
  input.back() = 1;
  EXPECT_EQ(marks(input, 0), ends);
}

}  // namespace
}  // namespace ozfft::test
