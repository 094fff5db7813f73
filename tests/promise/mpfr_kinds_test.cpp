// MPFR in every rank and kind.
#include "oracle/transform.h"
#include "promise/check.h"
#include "promise/mpfr_array.h"

namespace ozfft::test {
namespace {

using oracle::Kind;

struct Arrays {
  MpfrArray* in;
  MpfrArray* out;
};

// By the planner for any rank.
MpfrPlan make_plan(const Transform& transform, Arrays arrays, unsigned flags) {
  const std::vector<int> n(transform.shape.begin(), transform.shape.end());
  const int rank = static_cast<int>(n.size());
  std::vector<ozfft_r2r_kind> kinds;
  for (const oracle::R2r kind : transform.r2r_kinds) kinds.push_back(static_cast<ozfft_r2r_kind>(kind));
  MpfrArray* const in = arrays.in;
  MpfrArray* const out = arrays.out;
  flags |= scaling_flags(transform);
  const auto plan = [&] {
    switch (transform.kind) {
      case Kind::dft: return ozfft_mpfr_plan_dft(rank, n.data(), in->data(), out->data(), transform.sign, flags);
      case Kind::r2c: return ozfft_mpfr_plan_dft_r2c(rank, n.data(), in->reals(), out->data(), flags);
      case Kind::c2r: return ozfft_mpfr_plan_dft_c2r(rank, n.data(), in->data(), out->reals(), flags);
      default: return ozfft_mpfr_plan_r2r(rank, n.data(), in->reals(), out->reals(), kinds.data(), flags);
    }
  };
  return {plan(), ozfft_mpfr_destroy_plan};
}

ozfft_status execute(Kind kind, const MpfrPlan& plan, Arrays arrays) {
  const auto [in, out] = arrays;
  switch (kind) {
    case Kind::dft: return ozfft_mpfr_execute_dft(plan.get(), in->data(), out->data());
    case Kind::r2c: return ozfft_mpfr_execute_dft_r2c(plan.get(), in->reals(), out->data());
    case Kind::c2r: return ozfft_mpfr_execute_dft_c2r(plan.get(), in->data(), out->reals());
    default: return ozfft_mpfr_execute_r2r(plan.get(), in->reals(), out->reals());
  }
}

// Where real number `index` of a dense side lies, if the rows of a real side are padded to those of the complex one.
std::size_t place(const Transform& transform, int parts, bool in_place, std::size_t index) {
  const bool padded = in_place && parts == 1 && transform.kind != Kind::r2r && !transform.shape.empty();
  if (!padded) return index;
  const auto row = static_cast<std::size_t>(transform.shape.back());
  return index / row * 2 * (row / 2 + 1) + index % row;
}

// `precisions` are by place in the arrays. Numbers that are not outputs must stay as they were.
void check(const Transform& transform, std::vector<Number> input, const Precisions& precisions, bool in_place,
           oracle::Direction direction = oracle::Direction::nearest) {
  const std::size_t size = std::max(transform.input_size(), transform.output_size());
  std::vector<Number> stored(size, Number{1, 3});
  for (std::size_t i = 0; i < input.size(); ++i) {
    const std::size_t at = place(transform, transform.input_parts(), in_place, i);
    stored[at] = input[i] = round_to(mpfr_format(precisions(at)), input[i]).high;
  }
  oracle::ExactTransform exact(transform, input);
  std::vector<Number> expected = stored;
  for (std::size_t i = 0; i < transform.output_size(); ++i) {
    const std::size_t at = place(transform, transform.output_parts(), in_place, i);
    expected[at] = exact.round(i, mpfr_format(precisions(at)).rounded(direction)).high;
  }

  for (const unsigned flags : both_paths) {
    SCOPED_TRACE(describe(transform) + (in_place ? ", in place, " : ", ") + describe(Options{flags}));
    MpfrArray in(stored, precisions);
    MpfrArray separate(stored, precisions);
    const Arrays arrays{&in, in_place ? &in : &separate};
    const MpfrPlan plan = make_plan(transform, arrays, flags | direction_flags(mpfr_format(1).rounded(direction)));
    ASSERT_EQ(flags == 0 ? execute(transform.kind, plan, arrays) : ozfft_mpfr_execute(plan.get()),
              exact.is_finite() ? OZFFT_OK : OZFFT_NOT_FINITE)
        << ozfft_last_error();
    const std::vector<Number> output = arrays.out->numbers();
    for (std::size_t i = 0; i < size; ++i) ASSERT_EQ(to_hex(output[i]), to_hex(expected[i])) << "number " << i;
    ASSERT_TRUE(in_place || in.numbers() == stored) << "the input changed";
  }
}

std::vector<Number> draw(std::string_view family, const Transform& transform, long precision) {
  Random random(transform.input_size());
  return find_family(family).make(
      {mpfr_format(precision, -1500, 1500), transform.input_shape(), transform.input_parts()}, random);
}

TEST(MpfrKinds, EveryKindIsCorrectlyRoundedInEveryRank) {
  const std::vector<std::vector<long>> shapes = {{},     {1},    {2},    {7},       {16},
                                                 {4, 6}, {3, 5}, {1, 4}, {2, 3, 4}, {2, 2, 2, 3}};
  for (const std::vector<long>& shape : shapes) {
    for (Transform transform : every_kind(shape)) {
      for (const long precision : {24, 300}) {
        transform.normalize = precision == 24;
        for (const bool in_place : {false, true}) {
          ASSERT_NO_FATAL_FAILURE(check(transform, draw("uniform", transform, precision), all(precision), in_place));
        }
      }
    }
  }
}

TEST(MpfrKinds, ZerosAndTiesAreProvedInTwoDimensions) {
  for (const char* family : {"constant", "hermitian", "sine", "ties", "near_ties"}) {
    SCOPED_TRACE(family);
    for (const Transform& transform : every_kind({3, 4})) {
      ASSERT_NO_FATAL_FAILURE(check(transform, draw(family, transform, 150), all(150), true));
    }
  }
}

// Integers and constants give exact outputs, on which the directions must agree.
TEST(MpfrKinds, EveryKindTakesEveryDirectionAndTheOrthonormalScaling) {
  for (const char* family : {"uniform", "integers", "constant", "ties"}) {
    for (const std::vector<long>& shape : {std::vector<long>{8}, {2, 4}, {3, 2, 2}}) {
      for (Transform transform : every_kind(shape)) {
        for (const oracle::Direction direction : oracle::directions) {
          for (const bool orthonormal : {false, true}) {
            SCOPED_TRACE(family + (", " + describe(mpfr_format(70).rounded(direction))));
            transform.orthonormal = orthonormal;
            ASSERT_NO_FATAL_FAILURE(check(transform, draw(family, transform, 70), all(70), orthonormal, direction));
          }
        }
      }
    }
  }
}

TEST(MpfrKinds, EachOutputOfARandomTransformIsRoundedToItsOwnPrecision) {
  const Precisions mixed = [](std::size_t i) { return std::vector<long>{53, 700, 2, 300, 64, 1, 129}[i % 7]; };
  Random random(14);
  for (int trial = 0; trial < 40; ++trial) {
    const Transform transform = random_transform(random, 1 + trial % 3, 40);
    ASSERT_NO_FATAL_FAILURE(check(transform, draw("uniform", transform, 700), mixed, trial % 2 == 0));
  }
}

TEST(MpfrKinds, ANanSpoilsATransformUnlessComplexToRealIgnoresItsPlace) {
  const Transform transform{.kind = Kind::c2r, .shape = {2, 4}};
  for (std::size_t i = 0; i < transform.input_size(); ++i) {
    std::vector<Number> input = draw("uniform", transform, 100);
    input[i] = special_number(oracle::Special::nan);
    for (const bool in_place : {false, true}) ASSERT_NO_FATAL_FAILURE(check(transform, input, all(100), in_place));
  }
}

// A plan's text names its kind and shape.
TEST(MpfrKinds, ThePlannersForOneToThreeDimensionsPlanWhatTheirNamesSay) {
  const auto has = [](ozfft_mpfr_plan plan, const char* words) {
    const MpfrPlan owner(plan, ozfft_mpfr_destroy_plan);
    const std::unique_ptr<char, void (*)(void*)> text(ozfft_mpfr_sprint_plan(plan), std::free);
    EXPECT_PRED_FORMAT2(testing::IsSubstring, words, text.get());
  };
  has(ozfft_mpfr_plan_dft_2d(2, 3, nullptr, nullptr, OZFFT_BACKWARD, 0), "MPFR backward dft 2x3,");
  has(ozfft_mpfr_plan_dft_3d(2, 3, 4, nullptr, nullptr, OZFFT_FORWARD, 0), "MPFR forward dft 2x3x4,");
  has(ozfft_mpfr_plan_dft_r2c_1d(5, nullptr, nullptr, 0), "r2c 5,");
  has(ozfft_mpfr_plan_dft_r2c_2d(2, 3, nullptr, nullptr, 0), "r2c 2x3,");
  has(ozfft_mpfr_plan_dft_r2c_3d(2, 3, 4, nullptr, nullptr, 0), "r2c 2x3x4,");
  has(ozfft_mpfr_plan_dft_c2r_1d(5, nullptr, nullptr, 0), "c2r 5,");
  has(ozfft_mpfr_plan_dft_c2r_2d(2, 3, nullptr, nullptr, 0), "c2r 2x3,");
  has(ozfft_mpfr_plan_dft_c2r_3d(2, 3, 4, nullptr, nullptr, 0), "c2r 2x3x4,");
  has(ozfft_mpfr_plan_r2r_1d(5, nullptr, nullptr, OZFFT_DHT, 0), "dht 5,");
  has(ozfft_mpfr_plan_r2r_2d(2, 3, nullptr, nullptr, OZFFT_DHT, OZFFT_R2HC, 0), "dht r2hc 2x3,");
  has(ozfft_mpfr_plan_r2r_3d(2, 3, 4, nullptr, nullptr, OZFFT_DHT, OZFFT_R2HC, OZFFT_HC2R, 0), "dht r2hc hc2r 2x3x4,");
}

}  // namespace
}  // namespace ozfft::test
