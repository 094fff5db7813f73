// Transforms of whole arrays, in narrow formats and with a scale, against sums in MPFR.
#include <mpfr.h>

#include <cmath>
#include <random>

#include "cli/shell.h"
#include "cli/writing.h"

namespace ozfft::cli {
namespace {

using testing::IsSubstring;
using Arrays = Shell;
using Doubles = std::vector<double>;

// The numbers m 2^e with |m| < 2^digits and e >= finest.
struct Grid {
  const char* name;
  int digits;
  long finest;
};

constexpr Grid half{"half", 11, -24}, bfloat16{"bfloat16", 8, -133}, binary64{"double", 53, -1074}, integers{"", 53, 0};

const std::pair<std::string, mpfr_rnd_t> directions[] = {
    {"nearest", MPFR_RNDN}, {"down", MPFR_RNDD}, {"up", MPFR_RNDU}, {"zero", MPFR_RNDZ}};

// The forward transform of each row of n complex numbers, times p/sqrt(square). Sums of 400 bits are first rounded to
// 300 after the point, which makes exact those that should be.
Doubles direct_sums(const Doubles& x, std::size_t n, const Grid& grid, mpfr_rnd_t direction, double p = 1,
                    unsigned long square = 1) {
  mpfr_t sum, angle, trigonometric[2];
  mpfr_inits2(400, sum, angle, trigonometric[0], trigonometric[1], nullptr);
  Doubles result;
  for (std::size_t number = 0; number < x.size(); ++number) {
    const std::size_t part = number % 2, k = number / 2 % n, row = number / 2 - k;
    mpfr_set_zero(sum, 1);
    for (std::size_t j = 0; j < n; ++j) {
      mpfr_const_pi(angle, MPFR_RNDN);
      mpfr_mul_ui(angle, angle, 2 * j * k, MPFR_RNDN);
      mpfr_div_ui(angle, angle, n, MPFR_RNDN);
      mpfr_sin_cos(trigonometric[1], trigonometric[0], angle, MPFR_RNDN);
      mpfr_mul_d(trigonometric[0], trigonometric[0], x[2 * (row + j) + part], MPFR_RNDN);
      mpfr_mul_d(trigonometric[1], trigonometric[1], part == 0 ? x[2 * (row + j) + 1] : -x[2 * (row + j)], MPFR_RNDN);
      for (const auto& term : trigonometric) mpfr_add(sum, sum, term, MPFR_RNDN);
    }
    mpfr_sqrt_ui(angle, square, MPFR_RNDN);
    mpfr_div(sum, sum, angle, MPFR_RNDN);
    mpfr_mul_d(sum, sum, std::ldexp(p, 300), MPFR_RNDN);
    mpfr_rint(sum, sum, MPFR_RNDN);
    const long step = mpfr_zero_p(sum) ? 0 : std::max(mpfr_get_exp(sum) - 300 - grid.digits, grid.finest);
    mpfr_div_2si(sum, sum, 300 + step, MPFR_RNDN);
    mpfr_rint(sum, sum, direction);
    result.push_back(std::ldexp(mpfr_get_d(sum, MPFR_RNDN), static_cast<int>(step)));
  }
  mpfr_clears(sum, angle, trigonometric[0], trigonometric[1], nullptr);
  return result;
}

// Every format holds these, and their sums fall on its ties.
Doubles small_integers(std::size_t count) {
  std::mt19937 random(6);
  Doubles values(count);
  for (double& value : values) value = static_cast<double>(random() % 256);
  return values;
}

Doubles numbers_in(const std::string& text) {
  Doubles values;
  char* end = nullptr;
  for (const char* next = text.c_str(); *next != '\0'; next = end + 1) values.push_back(std::strtod(next, &end));
  return values;
}

TEST_F(Arrays, ABatchIsCorrectlyRoundedInEachNarrowFormatDirectionAndNorm) {
  const Doubles x = small_integers(2 * 4 * 18);
  write("x.npy", npy("<c16", "(4, 18)", raw(x)));
  for (const Grid& grid : {half, bfloat16, binary64}) {
    for (const auto& [round, direction] : directions) {
      for (const auto& [norm, square] :
           {std::pair("backward", 1), std::pair("ortho", 18), std::pair("forward", 18 * 18)}) {
        const std::string command =
            "ozfft fft x.npy --axes -1 --hex --round " + round + " --precision " + grid.name + " --norm " + norm;
        EXPECT_EQ(numbers_in(output_of(command)), direct_sums(x, 18, grid, direction, 1, square)) << command;
      }
    }
  }
}

TEST_F(Arrays, ANarrowResultIsRoundedOnceAndOverflowsAsItsDirectionSays) {
  // In double the sum is 257, which is a tie in bfloat16.
  EXPECT_EQ(output_of("echo 256 1 1e-30 | ozfft fft - --precision bfloat16 | head -n 1"), "258,0\n");
  EXPECT_EQ(output_of("printf '6e4\\n6e4\\n' | ozfft fft - --precision half"), "inf,0\n0,0\n");
  EXPECT_EQ(output_of("printf '6e4\\n6e4\\n' | ozfft fft - --precision half --round zero --hex"),
            "0x1.ffcp+15,0x0p+0\n0x0p+0,0x0p+0\n");
  EXPECT_EQ(output_of("echo -6e-8 0 0 | ozfft fft - --precision half --norm forward | uniq"), "0,0\n");
}

TEST_F(Arrays, TheChosenAxesAreTransformedAndTheRealOneIsTheLastNamed) {
  write("x.npy", npy("<f8", "(2, 1, 4)", raw<double>({1, 2, 3, 4, 0, 1, 0, 0})));
  EXPECT_EQ(output_of("ozfft fft x.npy --axes 0 | xargs"), "1,0 3,0 3,0 4,0 1,0 1,0 3,0 4,0\n");
  EXPECT_EQ(output_of("ozfft fft x.npy --axes 0,2 | xargs"), "11,0 -2,1 -3,0 -2,-1 9,0 -2,3 -1,0 -2,-3\n");
  EXPECT_EQ(output_of("ozfft fft x.npy --axes 0,2 --real | xargs"), "11,0 -2,1 -3,0 9,0 -2,3 -1,0\n");
  for (const std::string axes : {"2", "0,2", "2,0", "0,1,2"}) {
    const std::string options = " --real --axes " + axes;
    EXPECT_EQ(output_of("ozfft fft x.npy -o y.npy" + options + " && ozfft fft y.npy --inverse" + options + " | xargs"),
              "1 2 3 4 0 1 0 0\n");
    EXPECT_EQ(run("ozfft check y.npy x.npy --inverse --max-ulps 0" + options).status, 0);
  }
  EXPECT_EQ(output_of("printf '1 2\\n3 5\\n' | ozfft fft - --axes 0 | xargs"), "4,0 7,0 -2,0 -3,0\n");
  EXPECT_EQ(output_of("echo 1 2 3 5 | ozfft fft - --shape 2,2 --axes 1 | xargs"), "3,0 -1,0 8,0 -2,0\n");
  expect_failure("ozfft fft x.npy", 2, "--axes");
  expect_failure("ozfft fft x.npy --axes 3", 2, "no axis 3 in the shape (2, 1, 4)");
  expect_failure("ozfft fft x.npy --axes 2,-1", 2, "twice");
  expect_failure("ozfft fft x.npy --axes 0 --shape 3,3", 2, "do not make the shape");
}

TEST_F(Arrays, AResultIsGradedInItsOwnShapeOrFlat) {
  const Doubles x = small_integers(2 * 3 * 5);
  Doubles y = direct_sums(x, 5, binary64, MPFR_RNDN);
  y[2 * 7 + 1] = std::nextafter(y[2 * 7 + 1], 0);
  write("x.npy", npy("<c16", "(3, 5)", raw(x)));
  write("y.bin", raw(y));
  write("y.npy", npy("<f8", "(3, 5, 2)", raw(y)));
  write("turned.npy", npy("<c16", "(5, 3)", raw(y)));
  for (const std::string output : {"y.npy", "y.bin --output-raw cf64_le"}) {
    EXPECT_PRED_FORMAT2(IsSubstring, "1 of 30 (3.33%)\nworst error:        1 ulp at index (1, 2), imaginary part",
                        output_of("ozfft check --axes 1 x.npy " + output));
  }
  expect_failure("ozfft check --axes 1 x.npy turned.npy", 2,
                 "the shape (5, 3), but the transform has the shape (3, 5)");
}

TEST_F(Arrays, NarrowArraysAreWrittenWithALastAxisOfTwo) {
  write("x.npy", npy("<c16", "(3, 5)", raw(small_integers(30))));
  for (const auto& [precision, type] : {std::pair<std::string, std::string>("half", "<f2"), {"bfloat16", "<f4"}}) {
    const std::string options = " --axes 0,1 --precision " + precision;
    EXPECT_PRED_FORMAT2(IsSubstring, precision + "\nmisrounded:         0 of 30",
                        output_of("ozfft fft x.npy -o y.npy" + options + " && ozfft check x.npy y.npy" + options));
    EXPECT_PRED_FORMAT2(IsSubstring, type + "', 'fortran_order': False, 'shape': (3, 5, 2)", read("y.npy"));
  }
}

TEST_F(Arrays, AScaledResultIsGradedAgainstTheExactProductRoundedOnce) {
  const Doubles x = small_integers(2 * 4 * 12);
  write("x.npy", npy("<i2", "(4, 12, 2)", raw(std::vector<std::int16_t>(x.begin(), x.end()))));
  const std::tuple<std::string, double, unsigned long> scales[] = {
      {"0.25", 0.25, 1}, {"1/12", 1, 144}, {"-0.1", -0.1, 1}};
  for (const auto& [scale, p, square] : scales) {
    for (const auto& [round, direction] : directions) {
      const Doubles whole = direct_sums(x, 12, integers, direction, p, square);
      write("i.npy", npy("<i4", "(4, 12, 2)", raw(std::vector<std::int32_t>(whole.begin(), whole.end()))));
      write("d.npy", npy("<c16", "(4, 12)", raw(direct_sums(x, 12, binary64, direction, p, square))));
      const std::string check = "ozfft check --axes 1 --round " + round + " --scale " + scale + " x.npy ";
      EXPECT_PRED_FORMAT2(IsSubstring, "integer\nmisrounded:         0 of 96", output_of(check + "i.npy")) << check;
      EXPECT_PRED_FORMAT2(IsSubstring, "double\nmisrounded:         0 of 96", output_of(check + "d.npy")) << check;
    }
  }
}

TEST_F(Arrays, AFixedPointResultGetsAHintAndThenErrorsInItsLastBit) {
  const Doubles x = small_integers(2 * 16);
  Doubles y = direct_sums(x, 16, integers, MPFR_RNDN, 1.0 / 16);
  y[5] += 3;
  write("x.bin", raw(x));
  write("y.bin", raw(std::vector<std::int16_t>(y.begin(), y.end())));
  const std::string check = "ozfft check x.bin y.bin --raw cf64_le --output-raw ci16_le";
  EXPECT_PRED_FORMAT2(IsSubstring, "scaled by 0.0625 (1/n)", output_of(check));
  EXPECT_PRED_FORMAT2(IsSubstring, "say --scale 1/16.", output_of(check + " --scale 2"));
  EXPECT_PRED_FORMAT2(IsSubstring, "3 ulps at index 2, imaginary part", output_of(check + " --scale 1/16"));
  EXPECT_EQ(run(check + " --scale 1/16 --max-ulps 2").status, 1);
  expect_failure(check + " --scale 1/3 --precision quad", 2, "cannot be scaled exactly");
}

}  // namespace
}  // namespace ozfft::cli
