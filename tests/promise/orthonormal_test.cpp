// OZFFT_ORTHONORMAL.
#include <cmath>

#include "promise/check.h"

namespace ozfft::test {
namespace {

using oracle::Direction;

OZFFT_FORMAT_SUITE(Orthonormal);

Transform orthonormal(Transform transform) {
  transform.normalize = false;
  transform.orthonormal = true;
  return transform;
}

Transform cosine_or_sine(R2r kind, const std::vector<long>& shape) {
  return orthonormal({Kind::r2r, shape, -1, std::vector(shape.size(), kind)});
}

double as_double(const Array& array, std::size_t index) { return std::stod(to_hex(array.get(index))); }

// Small integers make many outputs rational, also where a root cancels one in the harmonics.
TEST_P(Orthonormal, EveryKindIsRoundedOnceInEveryDirection) {
  Random random(1);
  const char* const families[] = {"uniform",  "integers", "mask",       "mask",
                                  "constant", "impulse",  "palindrome", "smallest"};
  for (const long n : {1, 2, 3, 4, 5, 6, 8, 9, 12}) {
    for (const Transform& transform : every_kind({n})) {
      const Problem problem = {orthonormal(transform), {.batch = {random.between(1, 3)}}};
      ASSERT_TRUE(matches_oracle(problem, format().rounded(random.pick(oracle::directions)), random.pick(families)));
    }
  }
}

TEST_P(Orthonormal, EveryFamilyIsRoundedOnceInAnyRank) {
  Random random(2);
  for (const Family& family : families()) {
    if (span_in_bits(family.name, format()) > 4000) continue;
    for (int rank = 0; rank <= 3; ++rank) {
      const Transform transform = orthonormal(random_transform(random, rank, 36));
      const Direction direction = random.one_in(2) ? Direction::nearest : random.pick(oracle::directions);
      ASSERT_TRUE(matches_oracle({transform}, make_input(family.name, format(), transform, 1).rounded(direction)));
    }
  }
}

// Each input is 1 at one place, and at another half a step of either sign. At the bins where both harmonics are the
// root of the logical size times a power of two, their sum is a tie.
TEST_P(Orthonormal, TiesThatNeedTheRootAreProved) {
  struct Tie {
    Transform transform;
    std::size_t first, second;
  };
  const Tie ties[] = {{orthonormal({Kind::r2c, {8}}), 1, 5},     {orthonormal({Kind::r2c, {12}}), 1, 7},
                      {orthonormal({Kind::r2c, {4, 8}}), 1, 3},  {cosine_or_sine(R2r::redft10, {4}), 0, 1},
                      {cosine_or_sine(R2r::redft01, {4}), 0, 2}, {cosine_or_sine(R2r::redft00, {5}), 0, 1},
                      {cosine_or_sine(R2r::rodft01, {4}), 3, 1}, {cosine_or_sine(R2r::rodft10, {2, 8}), 0, 3}};
  for (const Tie& tie : ties) {
    for (const int sign : {1, -1}) {
      std::vector<Number> numbers(tie.transform.input_size());
      numbers[tie.first] = {1};
      numbers[tie.second] = {sign, -format().precision};
      for (const Direction direction : oracle::directions)
        ASSERT_TRUE(matches_oracle({tie.transform}, Array(format(), numbers).rounded(direction)));
    }
  }
}

// The real part of output 1 is exactly (1 + 2^-53) / 4, and the same with three half steps rounds the other way.
TEST(OrthonormalDouble, ATieGoesToEven) {
  for (const auto& [half_steps, expected] : {std::pair{1, 0.25}, {3, 0.25 + 0x1p-53}}) {
    const Array input = Array::of_doubles(binary64, {0, 1, 0, 0, 0, -0x1p-53 * half_steps, 0, 0});
    EXPECT_EQ(as_double(Plan(binary64, {orthonormal({Kind::r2c, {8}})}).execute(input).output, 2), expected);
  }
}

// This rests on no oracle: the weights at the ends are the only ones that make these matrices orthogonal.
TEST(OrthonormalDouble, CosineAndSineMatricesAreOrthogonal) {
  constexpr long n = 7;
  std::vector<double> identity(n * n);
  for (long j = 0; j < n; ++j) identity[j * n + j] = 1;
  for (auto kind = static_cast<int>(R2r::dht); kind < oracle::r2r_kind_count; ++kind) {
    const Problem problem = {cosine_or_sine(static_cast<R2r>(kind), {n}), {.batch = {n}}};
    const Array columns = Plan(binary64, problem).execute(Array::of_doubles(binary64, identity)).output;
    for (long entry = 0; entry < n * n; ++entry) {
      double product = 0;
      for (long k = 0; k < n; ++k)
        product += as_double(columns, entry / n * n + k) * as_double(columns, entry % n * n + k);
      EXPECT_NEAR(product, identity[entry], 1e-15) << describe(problem);
    }
  }
}

TEST(OrthonormalDouble, LongTransformsAndImageBlocksAreRoundedOnce) {
  Random random(3);
  for (const char* family : {"uniform", "integers", "offset_noise", "constant"}) {
    for (const long n : {8192, 6000, 1009}) {
      const Transform transform = orthonormal({random.one_in(2) ? Kind::dft : Kind::r2c, {n}});
      const Format format = (random.one_in(3) ? binary32 : binary64).rounded(random.pick(oracle::directions));
      ASSERT_TRUE(matches_oracle({transform}, format, family, {9, {1, 2}}));
    }
  }
  for (const R2r kind : {R2r::redft10, R2r::redft01}) {
    for (const Direction direction : {Direction::nearest, Direction::up})
      ASSERT_TRUE(matches_oracle({cosine_or_sine(kind, {8, 8}), {.batch = {40}}}, binary64.rounded(direction), "mask"));
  }
}

TEST(OrthonormalDouble, IsRefusedWithNormalizeAndForAConvolution) {
  const auto names = [](const char* flag) { return std::string(ozfft_last_error()).find(flag) != std::string::npos; };
  EXPECT_EQ(ozfft_plan_dft_1d(8, nullptr, nullptr, OZFFT_FORWARD, OZFFT_ORTHONORMAL | OZFFT_NORMALIZE), nullptr);
  EXPECT_TRUE(names("OZFFT_ORTHONORMAL") && names("OZFFT_NORMALIZE")) << ozfft_last_error();
  const int n = 1;
  const double kernel = 1;
  EXPECT_EQ(ozfft_plan_convolve(1, &n, nullptr, &n, &kernel, nullptr, OZFFT_FULL, OZFFT_ORTHONORMAL), nullptr);
  EXPECT_TRUE(names("OZFFT_ORTHONORMAL") && names("convolution")) << ozfft_last_error();
}

}  // namespace
}  // namespace ozfft::test
