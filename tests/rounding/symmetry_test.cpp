#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "common/problem.h"
#include "core/exact.h"
#include "rounding/symmetric_zeros.h"

namespace ozfft::test {
namespace {

// Adds to the input its image under j -> offset +- j along one axis, times the sign.
Numbers folded(const Numbers& input, const Extent& extent, size_t axis, long offset, long slope, int sign) {
  const long n = extent.counts[axis];
  long inner = extent.parts;
  for (size_t later = axis + 1; later < extent.counts.size(); ++later) inner *= extent.counts[later];
  Numbers result = input;
  for (long real = 0; real < extent.reals(); ++real) {
    const long j = real / inner % n;
    const Number& image = input[real + ((offset + slope * j + n) % n - j) * inner];
    result[real] = input[real] + (sign > 0 ? image : -image);
  }
  return result;
}

// Noise with up to one symmetry along each axis. Complex noise may lose a part.
Numbers symmetric_noise(const Shape& shape, Random& random) {
  Numbers input(shape.input.reals());
  const long dropped = shape.input.parts == 2 ? random.between(0, 2) : 2;
  for (long real = 0; real < shape.input.reals(); ++real) {
    if (real % 2 != dropped) input[real] = {random.between(-100000, 100000)};
  }
  for (size_t axis = 0; axis < shape.axes.size(); ++axis) {
    const long n = shape.input.counts[axis];
    const long mirrors[] = {0, n - 1, n % 2 == 0 ? n / 2 : 0};
    const auto choice = random.below(6);
    if (choice < 3) input = folded(input, shape.input, axis, random.pick(mirrors), -1, random.sign());
    if (choice == 3 && n % 2 == 0) input = folded(input, shape.input, axis, n / 2, 1, random.sign());
    const Numbers once = input;
    for (long shift = 1; choice == 4 && shift < n; ++shift) {
      const Numbers twice = folded(once, shape.input, axis, shift, 1, 1);
      for (size_t real = 0; real < input.size(); ++real) input[real] = input[real] + twice[real] - once[real];
    }
  }
  return input;
}

// The verdicts of a box in which every output looked like a zero.
std::vector<Verdict> closed(const Shape& shape, const Symmetries& symmetries, const OutputBox& box) {
  int64_t points = 1;
  for (const int64_t count : box.counts) points *= count;
  const int64_t reals = points * shape.output.parts;
  std::vector<Verdict> verdicts(reals, Verdict::near_zero);
  Attempt attempt = {{}, {&double_format, nullptr, points, shape.output.parts}, verdicts.data(), {reals, reals}};
  close_symmetric_zeros(attempt, shape, symmetries, box);
  EXPECT_EQ(attempt.counts.near_zero, std::count(verdicts.begin(), verdicts.end(), Verdict::near_zero));
  return verdicts;
}

void expect_a_random_box_to_agree(const Shape& shape, const Symmetries& symmetries, const std::vector<Verdict>& whole,
                                  Random& random) {
  std::vector<int64_t> starts;
  std::vector<int64_t> counts;
  for (const int64_t count : shape.output.counts) {
    starts.push_back(random.between(0, count - 1));
    counts.push_back(random.between(1, count - starts.back()));
  }
  const std::vector<Verdict> part = closed(shape, symmetries, {starts, counts});
  for (int64_t real = 0; real < std::ssize(part); ++real) {
    int64_t place = real % shape.output.parts;
    int64_t rest = real / shape.output.parts;
    int64_t stride = shape.output.parts;
    for (size_t axis = counts.size(); axis-- > 0; rest /= counts[axis], stride *= shape.output.counts[axis])
      place += (starts[axis] + rest % counts[axis]) * stride;
    ASSERT_EQ(part[real], whole[place]) << real;
  }
}

// In a DFT of such input, nothing but these symmetries makes zeros.
TEST(Symmetry, ClosesOnlyZerosAndAllThoseOfADft) {
  Random random(1);
  int64_t zeros = 0;
  for (int trial = 0; trial < 600; ++trial) {
    const oracle::Transform transform = [&] {
      oracle::Transform drawn = random_transform(random, 1 + trial % 3, trial % 30 == 0 ? 700 : 100);
      drawn.orthonormal = !drawn.normalize && random.one_in(2);
      return drawn;
    }();
    if (transform.kind == oracle::Kind::c2r) continue;
    SCOPED_TRACE(describe(transform) + ", trial " + std::to_string(trial));
    const Shape shape = shape_of(problem_of(transform));
    const Numbers numbers = symmetric_noise(shape, random);
    if (std::all_of(numbers.begin(), numbers.end(), [](const Number& x) { return x.mantissa == 0; })) continue;
    const FormatPair& pair = format_pairs()[random.between(1, 2)];
    const Array input(pair.oracle, numbers);
    const Symmetries symmetries =
        find_symmetries(shape, DenseImages({pair.engine, input.at(0), shape.input.points, shape.input.parts}, shape));
    const std::vector<Verdict> verdicts = closed(shape, symmetries, {{}, shape.output.counts});
    const Numbers exact = transform_exactly(transform, numbers, 100);
    for (size_t real = 0; real < exact.size(); ++real) {
      const bool is_zero = std::abs(to_double(exact[real])) < 1e-12;
      const bool is_closed = verdicts[real] == Verdict::proved;
      ASSERT_TRUE(is_closed == is_zero || (is_zero && !shape.is_fourier()))
          << real << (is_zero ? " is" : " is not") << " zero";
      zeros += is_closed ? 1 : 0;
    }
    ASSERT_NO_FATAL_FAILURE(expect_a_random_box_to_agree(shape, symmetries, verdicts, random));
  }
  EXPECT_GT(zeros, 5000);
}

TEST(Symmetry, OneChangedNumberBreaksARelationWhereverItLies) {
  for (const auto& [format, layout] : format_pairs()) {
    for (const int64_t points : {1, 7, 8, 13, 263}) {
      Numbers numbers;
      for (int64_t real = 0; real < 2 * points; ++real) numbers.push_back({real + 1});
      const Array a(layout, numbers);
      Array b(layout, a.size());
      for (int64_t real = 0; real < 2 * points; ++real)
        b.set((points - 1 - real / 2) * 2 + real % 2, real % 2 == 0 ? numbers[real] : -numbers[real]);
      const auto found = [&, engine = format] {
        return relate({engine, a.at(0), points, 2}, {engine, b.at(0), points, 2}, true,
                      kEqual | kOpposite | kConjugate | kOppositeConjugate);
      };
      ASSERT_EQ(found(), kConjugate);
      for (int64_t real = 0; real < 2 * points; ++real) {
        const Number kept = b.get(real);
        b.set(real, {});
        ASSERT_EQ(found(), 0U) << layout.name << ", " << real << " of " << points;
        b.set(real, kept);
      }
    }
  }
}

}  // namespace
}  // namespace ozfft::test
