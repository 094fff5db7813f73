// What must not change a result (batches, earlier executions, threads), and which engine gives it.
#include <algorithm>
#include <array>

#include "promise/check.h"

namespace ozfft::test {
namespace {

using oracle::Special;

OZFFT_FORMAT_SUITE(Batches);
OZFFT_FORMAT_SUITE(NotFinite);
OZFFT_FORMAT_SUITE(Reuse);

Array rows_of(const std::vector<const char*>& row_families, const Format& format, const Transform& transform) {
  Array input(format, 0);
  for (const char* family : row_families) input.append(make_input(family, format, transform, input.size()));
  return input;
}

// Rows of very different scales share vector lanes here.
TEST_P(Batches, ARowHasTheSameBitsAloneAndInABatch) {
  const std::vector rows{"uniform", "huge",     "subnormal", "sine",     "zeros",      "ties",
                         "uniform", "constant", "near_ties", "integers", "lognormal_4"};
  for (const auto& shape : {std::vector<long>{8}, {15}, {22}, {4, 6}}) {
    for (const Transform& transform : every_kind(shape)) {
      const Array input = rows_of(rows, format(), transform);
      for (const unsigned flags : both_paths) {
        Plan single(format(), {transform}, {flags});
        Array alone(format(), 0);
        for (std::size_t first = 0; first < input.size(); first += transform.input_size()) {
          alone.append(single.execute(input.slice(first, transform.input_size())).output);
        }
        Plan batch(format(), {transform, {.batch = {static_cast<long>(rows.size())}}}, {flags});
        ASSERT_TRUE(same_bits(batch.execute(input).output, alone)) << describe(transform) << ", flags " << flags;
      }
    }
  }
}

TEST_P(Batches, ManyShortRowsAreCorrectlyRounded) {
  EXPECT_TRUE(matches_oracle({{.shape = {16}}, {.batch = {101}}}, format(), "uniform"));
  const Layout columns{.batch = {37}, .input_strides = {1, 37}, .output_strides = {1, 37}};
  EXPECT_TRUE(matches_oracle({{Kind::r2c, {64}}, columns}, format(), "uniform"));
}

TEST_P(NotFinite, AnyOneInputMakesEveryOutputTheDefaultNan) {
  Random random(1);
  for (const auto& shape : {std::vector<long>{}, {1}, {16}, {67}, {4, 5}}) {
    for (const Transform& transform : every_kind(shape)) {
      for (const Special special : {Special::nan, Special::positive_infinity, Special::negative_infinity}) {
        Array input = make_input("uniform", format(), transform, 1);
        const std::size_t index = random.one_in(3) ? input.size() - 1 : random.below(input.size());
        input.set(index, special_number(special));
        ASSERT_TRUE(matches_oracle({transform, {.in_place = random.one_in(2)}}, input)) << "at " << index;
      }
    }
  }
}

TEST_P(NotFinite, ASignAndPayloadAreNotPassedOn) {
  const Problem problem{{.shape = {8}}};
  Array input = make_input("uniform", format(), problem.transform, 2);
  std::fill(input.at(3), input.at(4), std::byte{0xff});
  EXPECT_TRUE(matches_oracle(problem, input));
  EXPECT_EQ(Plan(format(), problem).execute(input).status, OZFFT_NOT_FINITE);
}

TEST_P(NotFinite, OtherRowsOfTheBatchAreComputedAsUsual) {
  const std::vector rows{"uniform", "uniform", "sine", "uniform", "ties", "uniform", "uniform"};
  Random random(3);
  for (const auto& shape : {std::vector<long>{}, {16}, {3, 4}}) {
    for (const Transform& transform : every_kind(shape)) {
      Array input = rows_of(rows, format(), transform);
      const std::size_t row = random.below(rows.size());
      input.set(row * transform.input_size(), special_number(row % 2 == 0 ? Special::nan : Special::negative_infinity));
      const Problem problem{transform, {.batch = {static_cast<long>(rows.size())}, .in_place = random.one_in(2)}};
      ASSERT_TRUE(matches_oracle(problem, input, {.threads = {1, 2}})) << "row " << row;
    }
  }
}

TEST_P(NotFinite, ImaginaryPartsThatC2rIgnoresAreNotRead) {
  for (const auto& shape : {std::vector<long>{1}, {2}, {7}, {16}, {4, 6}, {3, 5}, {2, 3, 4}}) {
    const Transform transform{Kind::c2r, shape};
    Array input = make_input("uniform", format(), transform, 4);
    for (std::size_t i = 0; i < input.size(); ++i) {
      if (transform.ignores_input(i)) input.set(i, special_number(Special::nan));
    }
    EXPECT_TRUE(matches_oracle({transform}, input));
    EXPECT_EQ(Plan(format(), {transform}).execute(input).status, OZFFT_OK);
  }
}

TEST_P(Reuse, OnePlanServesEasyThenHardThenEasyInput) {
  const Transform transforms[] = {
      {.shape = {64}}, {.shape = {37}}, {Kind::r2c, {6, 10}}, {Kind::r2r, {30}, -1, {R2r::redft10}}};
  for (const Transform& transform : transforms) {
    Plan plans[] = {Plan(format(), {transform}), Plan(format(), {transform}, {OZFFT_SHORTCUT})};
    std::uint64_t seed = 0;
    for (const char* family :
         {"uniform", "sine", "uniform", "near_ties", "constant", "huge", "zeros", "subnormal", "tone", "uniform"}) {
      Array input = make_input(family, format(), transform, ++seed);
      if (family == std::string_view("zeros")) input.set(0, special_number(Special::nan));
      const Expectation expectation = expect({transform}, input);
      for (Plan& plan : plans) {
        ASSERT_TRUE(meets(plan.execute(input), expectation)) << describe(transform) << ", " << input.name();
      }
    }
  }
}

Checks with_threads() { return {.samples = 4, .threads = {1, 2, 7}}; }

TEST(Threads, LongTransformsHaveTheSameBitsOnOneTwoAndSeven) {
  for (const long n : {131072, 50021, 60000}) {
    EXPECT_TRUE(matches_oracle({{.shape = {n}}}, binary64, "uniform", with_threads()));
  }
  EXPECT_TRUE(matches_oracle({{Kind::r2c, {131072}}, {.in_place = true}}, binary32, "uniform", with_threads()));
  EXPECT_TRUE(matches_oracle({{Kind::c2r, {65536}}}, long_double, "uniform", with_threads()));
  EXPECT_TRUE(matches_oracle({{.shape = {32768}}}, binary128, "uniform", with_threads()));
  EXPECT_TRUE(matches_oracle({{Kind::r2r, {32768}, -1, {R2r::redft11}}}, double_double, "uniform", with_threads()));
}

TEST(Threads, HardInputHasTheSameBitsOnOneTwoAndSeven) {
  for (const char* family : {"sine", "hermitian", "ties"}) {
    EXPECT_TRUE(matches_oracle({{.shape = {32768}}, {.in_place = true}}, binary64, family, with_threads()));
  }
}

TEST(Threads, ImagesAndBatchesHaveTheSameBitsOnOneTwoAndSeven) {
  EXPECT_TRUE(matches_oracle({{.shape = {256, 250}}}, binary64, "uniform", with_threads()));
  EXPECT_TRUE(matches_oracle({{Kind::r2c, {32, 36, 40}}}, binary64, "even", with_threads()));

  const Problem batch{{.shape = {128}}, {.batch = {299}, .in_place = true}};
  std::vector<const char*> rows(batch.rows(), "uniform");
  for (std::size_t row = 0; row < rows.size(); row += 9) rows[row] = row % 2 == 0 ? "sine" : "near_ties";
  EXPECT_TRUE(matches_oracle(batch, rows_of(rows, binary64, batch.transform), with_threads()));
}

long long ntts_to_execute(Plan& plan, const Array& input) {
  EXPECT_EQ(plan.execute(input).status, OZFFT_OK);
  return plan.stat(OZFFT_STAT_EXECUTE_NTTS);
}

TEST(Shortcut, SettlesRandomInputWithNoNtt) {
  const Problem problems[] = {{{.shape = {1024}}},
                              {{.shape = {3000}}},
                              {{.shape = {44100}}},
                              {{.shape = {64, 64}}},
                              {{.shape = {16}}, {.batch = {100}}},
                              {{Kind::r2c, {4096}}},
                              {{Kind::c2r, {1000}}},
                              {{Kind::r2r, {512}, -1, {R2r::redft10}}}};
  for (const Format& format : {binary32, binary64}) {
    for (const Problem& problem : problems) {
      SCOPED_TRACE(format.name + (" " + describe(problem)));
      Plan plan(format, problem, {OZFFT_SHORTCUT});
      EXPECT_EQ(plan.stat(OZFFT_STAT_PLAN_NTTS), 0);
      const std::vector<const char*> rows(problem.rows(), "uniform");
      EXPECT_EQ(ntts_to_execute(plan, rows_of(rows, format, problem.transform)), 0);
    }
  }
}

TEST(Shortcut, SettlesASampledSineAndLeavesHarderInputToTheOzakiEngine) {
  const Transform transform{.shape = {4096}};
  Plan plan(binary64, {transform}, {OZFFT_SHORTCUT});
  EXPECT_EQ(ntts_to_execute(plan, make_input("sine", binary64, transform, 1)), 0);
  EXPECT_GT(ntts_to_execute(plan, make_input("cancelling", binary64, transform, 2)), 0);
  EXPECT_EQ(ntts_to_execute(plan, make_input("uniform", binary64, transform, 1)), 0);
}

TEST(Shortcut, SettlesSmoothFieldsAndWideFormatsWithNoNtt) {
  const Transform field{Kind::r2c, {26, 22, 32}};
  for (const char* family : {"vortex", "packet"}) {
    Plan plan(binary64, {field}, {OZFFT_SHORTCUT});
    EXPECT_EQ(ntts_to_execute(plan, make_input(family, binary64, field, 1)), 0) << family;
  }
  const Transform line{.shape = {2310}};
  for (const Format& format : {long_double, double_double, binary128}) {
    Plan plan(format, {line}, {OZFFT_SHORTCUT});
    EXPECT_EQ(ntts_to_execute(plan, make_input("uniform", format, line, 1)), 0) << format.name;
  }
}

// An odd last axis, one that is left to the engine, and slabs of one axis and of two.
TEST(Shortcut, TakesALargeArraySlabBySlab) {
  for (const std::vector<long>& shape : {std::vector<long>{131, 130}, {28, 25, 27}, {13, 17, 80}}) {
    for (const Transform& transform : every_kind(shape)) {
      const bool is_cosine = !transform.r2r_kinds.empty() && transform.r2r_kinds[0] == R2r::redft10;
      if (transform.kind == Kind::r2r && !is_cosine) continue;
      EXPECT_TRUE(matches_oracle({transform}, binary64, "uniform", {.samples = 2, .threads = {1, 3}}));
    }
  }
}

TEST(Effort, EasyInputIsCheapStraightAfterAVeryHardOne) {
  const Transform transform{.shape = {64}};
  Plan plan(binary64, {transform});
  const Array easy = make_input("uniform", binary64, transform, 1);
  const long long fresh = ntts_to_execute(plan, easy);
  EXPECT_GT(ntts_to_execute(plan, make_input("cancelling", binary64, transform, 1)), 20 * fresh);
  EXPECT_EQ(ntts_to_execute(plan, easy), fresh);
}

// Each part is an integer offset plus noise of up to `noise_bits`, in steps of 2^exponent. An offset of 0 is left out.
Array offset_input(const Format& format, const Transform& transform, const std::array<mpz_class, 2>& offsets,
                   long noise_bits, long exponent, Random& random) {
  Array input(format, transform.input_size());
  for (std::size_t i = 0; i < input.size(); ++i) {
    input.set(i, {offsets.at(i % transform.input_parts()) + random.integer(noise_bits), exponent});
  }
  return input;
}

// Offsets at and beside a power of two, of either sign, in either part, and at both ends of the range, where the sum
// overflows. Noise of two bits makes ties, and one sample in some inputs is too far off to subtract exactly.
TEST(Offset, EveryBinIsCorrectlyRounded) {
  Random random(1);
  for (int trial = 0; trial < 400; ++trial) {
    const Format& format = trial % 2 == 0 ? binary32 : binary64;
    const std::vector<std::vector<long>> shapes = {{64}, {65}, {96}, {101}, {9, 10}};
    const Transform transform = {
        .kind = random.one_in(2) ? Kind::dft : Kind::r2c, .shape = random.pick(shapes), .normalize = random.one_in(2)};
    const mpz_class top = oracle::shifted(1, format.precision - 1);
    const std::array<mpz_class, 5> choices = {0, top, -top - 1, top + abs(random.integer(format.precision - 2)),
                                              1000 - 2 * top};
    const std::array exponents = {0L, -40L, format.max_exponent - format.precision - 1, format.smallest_power()};
    Array input = offset_input(format, transform, {random.pick(choices), random.pick(choices)}, random.between(2, 9),
                               random.pick(exponents), random);
    if (random.one_in(5)) input.set(4, {random.integer(format.precision), -60});
    ASSERT_TRUE(matches_oracle({transform}, input)) << "trial " << trial;
  }
}

TEST(Offset, LeavesNoiseToTheShortcut) {
  Random random(1);
  for (const Kind kind : {Kind::dft, Kind::r2c}) {
    const Transform transform{kind, {4096}};
    Plan plan(binary64, {transform}, {OZFFT_SHORTCUT});
    EXPECT_EQ(ntts_to_execute(plan, offset_input(binary64, transform, {oracle::shifted(3, 50), 0}, 20, 0, random)), 0);
  }
}

// Numbers from both ends of the range, and even or odd along one axis about the point that suits the kind.
Array mirrored_input(const Transform& transform, std::size_t axis, bool odd) {
  Array input = make_input("wide_range", binary64, transform, axis + 1);
  const long n = transform.shape[axis];
  const long inner = axis + 1 == transform.shape.size() ? 1 : transform.shape.back();
  for (long i = 0; i < static_cast<long>(input.size()); ++i) {
    const long j = i / inner % n;
    const long image = transform.r2r_kinds[axis] == R2r::r2hc ? (n - j) % n : n - 1 - j;
    const oracle::Number x = oracle::decode(binary64, input.at(i));
    if (image >= j) input.set(i + (image - j) * inner, !odd ? x : image == j ? oracle::Number{} : -x);
  }
  return input;
}

TEST(Effort, ZerosOfEvenAndOddRealInputAreRightAndNeedNoPrecision) {
  for (const R2r kind : {R2r::r2hc, R2r::redft00, R2r::redft10, R2r::rodft00, R2r::rodft10, R2r::redft01, R2r::dht}) {
    for (const auto& shape : {std::vector<long>{257}, {262}, {23, 22}}) {
      const Transform transform{Kind::r2r, shape, -1, std::vector<R2r>(shape.size(), kind)};
      for (std::size_t trial = 0; trial < 2 * shape.size(); ++trial) {
        SCOPED_TRACE(describe(transform) + ", trial " + std::to_string(trial));
        const Array input = mirrored_input(transform, trial / 2, trial % 2 == 1);
        EXPECT_TRUE(matches_oracle({transform}, input));
        if (kind == R2r::redft01 || kind == R2r::dht) continue;  // their harmonics have no such parity
        Plan plan(binary64, {transform});
        ntts_to_execute(plan, input);
        EXPECT_LE(plan.stat(OZFFT_STAT_PRIMES), 30);  // a proof by orbits takes over 80
      }
    }
  }
}

TEST(Shortcut, IsNotTakenWithoutTheFlag) {
  const Transform transform{.shape = {4096}};
  Plan plan(binary64, {transform});
  EXPECT_GT(plan.stat(OZFFT_STAT_PLAN_NTTS), 0);
  EXPECT_GT(ntts_to_execute(plan, make_input("uniform", binary64, transform, 1)), 0);
}

}  // namespace
}  // namespace ozfft::test
