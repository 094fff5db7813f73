#include <gtest/gtest.h>

#include <algorithm>

#include "common/families.h"
#include "common/problem.h"
#include "core/exact.h"
#include "formats/dense.h"
#include "formats/ieee.h"
#include "oracle/transform.h"
#include "plan/plan.h"

namespace ozfft::test {
namespace {

// The whole of a new format, as docs/extending.md has it.
constinit const ozfft::Format half_format = Ieee<uint16_t, 11, 5>::format("half", Native::no);
constexpr oracle::Format binary16 = {"half", 11, -13, 16, true, 1, 2};

Array transformed(const oracle::Transform& transform, const ozfft::Format& format, const Array& input, bool shortcut) {
  ozfft::Problem problem = problem_of(transform);
  problem.format = &format;
  problem.shortcut = shortcut;
  int64_t in_stride = transform.input_parts();
  int64_t out_stride = transform.output_parts();
  for (size_t axis = problem.axes.size(); axis-- > 0;) {
    problem.axes[axis].in_stride = std::exchange(in_stride, in_stride * transform.input_shape()[axis]);
    problem.axes[axis].out_stride = std::exchange(out_stride, out_stride * transform.output_shape()[axis]);
  }
  Array output(input.format(), transform.output_size());
  const Arrays arrays = {input.at(0), transform.input_parts() == 2 ? input.at(1) : nullptr, output.at(0),
                         transform.output_parts() == 2 ? output.at(1) : nullptr};
  EXPECT_EQ(plan_transform(problem)->execute(arrays, Placement::independent), Status::ok);
  return output;
}

TEST(Formats, ANewOneOfTwoBytesIsSolvedLikeAnyOther) {
  Random random(1);
  for (const char* family :
       {"uniform", "integers", "constant", "even", "periodic", "gaussian", "huge", "subnormal", "ties"}) {
    for (int trial = 0; trial < 12; ++trial) {
      const oracle::Transform transform = random_transform(random, 1 + trial % 2, 100);
      ozfft::Format format = half_format;
      format.direction = static_cast<Direction>(trial % 4);
      const Array input = make_input(family, binary16, transform, trial);
      Array expected(binary16, transform.output_size());
      transform_array(transform, binary16.rounded(oracle::directions[trial % 4]), input.at(0), expected.at(0));
      const Array output = transformed(transform, format, input, random.one_in(2));
      ASSERT_EQ(first_difference(output, expected), output.size()) << describe(transform) << ", " << input.name();
    }
  }
}

// The one number that decides lies anywhere among zeros or coarser and smaller ones.
TEST(Formats, TopAndQuantumAreThoseOfTheExactValues) {
  Random random(2);
  Workspace workspace;
  for (const auto& [format, layout] : format_pairs()) {
    for (int trial = 0; trial < 400; ++trial) {
      const long width = random.between(1, layout.precision);
      const long highest = layout.max_exponent - width;
      const long quantum = random.between(layout.smallest_power(), random.one_in(2) ? layout.min_exponent : highest);
      const mpz_class odd = oracle::shifted(1, width - 1) | abs(random.integer(width)) % oracle::shifted(1, width) | 1;
      const long count = random.between(1, 70);
      Array array(layout, count);
      if (width > 2) array.set(random.below(count), {-1, quantum + 1});
      array.set(random.below(count), {random.sign() * odd, quantum});
      const DenseInput input = {format, array.at(0), count, 1};
      ASSERT_EQ(quantum_exponent(input, workspace), quantum) << layout.name;
      const int64_t top = top_exponent(input, workspace).value_or(kNoExponent);
      ASSERT_GE(top, quantum + width) << layout.name;
      ASSERT_LE(top, std::max(quantum + width, layout.min_exponent) + layout.words - 1) << layout.name;
      array.set(random.below(count),
                special_number(random.one_in(2) ? oracle::Special::nan : oracle::Special::negative_infinity));
      ASSERT_FALSE(top_exponent(input, workspace).has_value()) << layout.name;
    }
  }
}

// Whole vectors and the numbers after them are scanned in different ways, and a subnormal may have no leading bits.
TEST(Formats, ASmallerSubnormalAtTheEndDoesNotHideTheTop) {
  Workspace workspace;
  for (const auto& [format, layout] : format_pairs()) {
    for (long count = 2; count <= 40; ++count) {
      for (long power = layout.smallest_power() + 1; power <= layout.min_exponent; ++power) {
        Array array(layout, count);
        array.set(0, {1, power});
        array.set(count - 1, {1, layout.smallest_power()});
        ASSERT_GT(top_exponent({format, array.at(0), count, 1}, workspace).value(), power)
            << layout.name << ", " << count << " numbers";
      }
    }
  }
}

}  // namespace
}  // namespace ozfft::test
