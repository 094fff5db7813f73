#include "grading/grade.h"

#include <cmath>
#include <complex>
#include <random>

#include "cli/reading.h"
#include "grading/diagnosis.h"

namespace ozfft::cli {
namespace {

Grade grade_text(const char* result, const char* reference, const Format& format = double_format) {
  ReadOptions options;
  options.allow_not_finite = true;
  return grade(read_samples(result, format, options).signal, read_samples(reference, format, options).signal);
}

TEST(Grade, AnErrorCountsTheStepsBetweenTwoValues) {
  EXPECT_EQ(grade_text("-0", "0").worst_ulps, 0);
  EXPECT_EQ(grade_text("0x1.0000000000003p0", "1").worst_ulps, 3);
  EXPECT_EQ(grade_text("0x1.fffffffffffffp-1", "0x1.0000000000001p0").worst_ulps, 2);
  EXPECT_EQ(grade_text("-0x1p-1074", "0x1p-1073").worst_ulps, 3);
  EXPECT_EQ(grade_text("1", "0", float_format).worst_ulps, 0x3F800000);
  EXPECT_EQ(grade_text("-0x1.0000000000000000000000000005p0", "-1", quad_format).worst_ulps, 5);
  EXPECT_EQ(grade_text("0x1.000000000000000000000000000000001p0", "1", double_double_format).worst_ulps, 1);
  EXPECT_EQ(grade_text("0x1.008p0", "1", half_format).worst_ulps, 2);
  EXPECT_EQ(grade_text("-3", "1000", integer_format).worst_ulps, 1003);
  EXPECT_EQ(grade_text("inf", "inf").worst_ulps, 0);
  EXPECT_TRUE(std::isinf(grade_text("nan", "1").worst_ulps));
}

TEST(Grade, TheFiguresDescribeTheWholeResult) {
  const Grade marks = grade_text("3e300+4e300j\n0+0.5e300j\n", "3e300+4e300j\n0+0j\n");
  EXPECT_EQ(marks.numbers, 4U);
  EXPECT_EQ(marks.misrounded(), 1U);
  EXPECT_EQ(marks.histogram.back(), 1U);
  EXPECT_EQ(marks.worst_index, 1U);
  EXPECT_EQ(marks.worst_part, 1);
  EXPECT_NEAR(static_cast<double>(marks.relative_l2), 0.1, 1e-15);
  EXPECT_EQ(grade_text("1\n0x1p-50\n", "1\n0\n").worst_ulps_of_peak, 4);
}

using Complex = std::complex<double>;

// The diagnosis of the result whose bin k is change(reference, k), with a little noise.
template <typename Change>
std::string diagnosis_of(Change change, double noise = 1e-7) {
  std::mt19937 random(4);
  const auto uniform = [&] { return Complex(random() / 0x1p31 - 1, random() / 0x1p31 - 1); };
  Complex bins[8];
  for (Complex& bin : bins) bin = uniform();
  Signal reference(double_format, 8, 2), result(double_format, 8, 2);
  for (int k = 0; k < 8; ++k) {
    const Complex changed = change(bins, k) * (1.0 + noise * uniform());
    std::memcpy(reference.at(k, 0), &bins[k], sizeof(Complex));
    std::memcpy(result.at(k, 0), &changed, sizeof(Complex));
  }
  const auto diagnosis = diagnose(result, reference, {});
  return diagnosis ? diagnosis->description : "nothing";
}

TEST(Diagnosis, EachConventionIsNamedAloneOrWithOthers) {
  static constexpr int reversed_bits[] = {0, 4, 2, 6, 1, 5, 3, 7};
  EXPECT_EQ(diagnosis_of([](Complex* x, int k) { return x[k] / 8.0; }), "scaled by 0.125 (1/n)");
  EXPECT_EQ(diagnosis_of([](Complex* x, int k) { return -3.0 * x[k]; }), "scaled by -3");
  EXPECT_EQ(diagnosis_of([](Complex* x, int k) { return std::conj(x[k]); }), "conjugated");
  EXPECT_EQ(diagnosis_of([](Complex* x, int k) { return x[reversed_bits[k]]; }), "bit-reversed");
  EXPECT_EQ(diagnosis_of([](Complex* x, int k) { return 8.0 * std::conj(x[reversed_bits[k]]); }),
            "bit-reversed and conjugated and scaled by 8 (n)");
  EXPECT_TRUE(diagnosis_of([](Complex* x, int k) { return x[(8 - k) % 8]; }).starts_with("reversed"));
  EXPECT_TRUE(diagnosis_of([](Complex* x, int k) { return x[(k + 4) % 8]; }).starts_with("shifted"));
}

TEST(Diagnosis, AScaleIsNamedThroughNoise) {
  for (const double noise : {0.003, 0.01, 0.03, 0.1}) {
    EXPECT_EQ(diagnosis_of([](Complex* x, int k) { return x[k] / 8.0; }, noise), "scaled by 0.125 (1/n)") << noise;
    EXPECT_EQ(diagnosis_of([](Complex* x, int k) { return x[k] / 64.0; }, noise), "scaled by 0.015625 (2^-6)") << noise;
    EXPECT_EQ(diagnosis_of([](Complex* x, int k) { return std::conj(x[k]); }, noise), "conjugated") << noise;
    EXPECT_EQ(diagnosis_of([](Complex* x, int k) { return x[k]; }, noise), "nothing") << noise;
  }
}

TEST(Diagnosis, AnOrderIsSoughtAlongTheAxesOfTheTransform) {
  Signal reference = read_samples("3 1 4 1 5 9 2 6 -5 3 5 8", double_format, {}).signal;
  Signal result = read_samples("1 0.25 0.75 0.25 0.5 1.5 1.25 2.25 1.25 2 -1.25 0.75", double_format, {}).signal;
  reference.reshape({3, 4});
  result.reshape({3, 4});
  for (const Origin& origin : {Origin{}, Origin{{1}}}) {
    EXPECT_EQ(diagnose(result, reference, origin).value().description,
              "shifted (index 0 in the middle, as by fftshift) and scaled by 0.25 (1/n)");
  }
  EXPECT_FALSE(diagnose(result, reference, {{0}}));
}

TEST(Diagnosis, NoiseAndPlainMistakesGetNone) {
  EXPECT_EQ(diagnosis_of([](Complex* x, int k) { return x[k]; }), "nothing");
  EXPECT_EQ(diagnosis_of([](Complex* x, int k) { return k == 3 ? 0.0 : x[k]; }), "nothing");
  EXPECT_EQ(diagnosis_of([](Complex*, int) { return Complex(); }), "nothing");
}

}  // namespace
}  // namespace ozfft::cli
