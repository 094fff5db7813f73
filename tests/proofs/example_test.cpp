// The worked example of docs/error-bound.md. It prints the numbers that the page quotes.
#include <gmpxx.h>
#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <cstdio>

#include "rounding/attempt.h"
#include "shortcut/shortcut.h"

namespace ozfft {
namespace {

constexpr int64_t kPoints = 8;
constexpr double kStep = 0x1p-53;

// The doubles on either side of sqrt(2) / 2, and the one nearest to their midpoint less that root.
constexpr double kBelow = 0x1.6a09e667f3bccp-1;
constexpr double kAbove = kBelow + kStep;
constexpr double kOffset = -0x1.08b2fb1366ea9p-57;

mpq_class midpoint() { return mpq_class(kBelow) + kStep / 2; }

// Output 1 of the DFT of (kOffset, 1, 0, ..., 0), which is kOffset + sqrt(2) / 2 - i sqrt(2) / 2.
struct Output {
  std::array<double, 2> parts;
  std::array<Verdict, 2> verdicts;
};

Output attempt_with(int limbs) {
  const std::array<double, 2 * kPoints> x = {kOffset, 0, 1};
  Workspace workspace;
  Enclosure data = {take_wide(workspace.arena, kPoints, limbs), 2, kModulusOfParts / 2 * kBoundSlack,
                    load_error(double_format, 2, limbs)};
  load_wide({&double_format, reinterpret_cast<const std::byte*>(x.data()), kPoints, 2}, data.exponent, data.values);
  make_shortcut(kPoints, limbs, workspace)->transform(data, {1, 1}, workspace);
  data.values = data.values + 1;

  Output y{};
  round_enclosure(data, nullptr, {&double_format, reinterpret_cast<std::byte*>(y.parts.data()), 1, 2},
                  y.verdicts.data(), workspace);

  const auto place = [&](int limb) { return power_of_two(data.exponent - int64_t{kLimbBits} * limb); };
  for (int part = 0; part < 2; ++part) {
    mpq_class value = 0;
    for (int limb = 0; limb < limbs; ++limb) value += mpq_class(*data.values.plane(part, limb)) * place(limb);
    const mpq_class distance = abs(value) - midpoint();
    std::printf("%d limbs, part %d: %+.3g steps from the midpoint, with an error of at most %.3g\n", limbs, part,
                distance.get_d() / kStep, data.error * place(limbs) / kStep);
  }
  return y;
}

TEST(WorkedExample, TwoLimbsProveOnePartAndThreeTheOther) {
  const Output two = attempt_with(2);
  EXPECT_EQ(two.verdicts, (std::array{Verdict::open, Verdict::proved}));
  EXPECT_EQ(two.parts[1], -kAbove);

  const mpq_class root_at_a_tie = midpoint() - kOffset;
  const Output three = attempt_with(3);
  EXPECT_EQ(three.verdicts, (std::array{Verdict::proved, Verdict::proved}));
  EXPECT_EQ(three.parts[0], 2 * root_at_a_tie * root_at_a_tie < 1 ? kAbove : kBelow);
}

}  // namespace
}  // namespace ozfft
