#include "oracle/transform.h"
#include "promise/check.h"
#include "promise/mpfr_array.h"

namespace ozfft::test {
namespace {

// Gives MPFR the exponent range of a format, while it lives.
class ScopedRange {
 public:
  explicit ScopedRange(const Format& format) {
    mpfr_set_emin(format.min_exponent);
    mpfr_set_emax(format.max_exponent);
  }
  ~ScopedRange() {
    mpfr_set_emin(min_exponent_);
    mpfr_set_emax(max_exponent_);
  }
  ScopedRange(const ScopedRange&) = delete;
  ScopedRange& operator=(const ScopedRange&) = delete;

 private:
  mpfr_exp_t min_exponent_ = mpfr_get_emin();
  mpfr_exp_t max_exponent_ = mpfr_get_emax();
};

MpfrPlan make_plan(const Transform& transform, Options options) {
  const ScopedThreads threads(options.threads);
  const unsigned flags = options.flags | scaling_flags(transform);
  return {ozfft_mpfr_plan_dft_1d(static_cast<int>(transform.shape[0]), nullptr, nullptr, transform.sign, flags),
          ozfft_mpfr_destroy_plan};
}

struct MpfrCase {
  Transform transform;
  std::vector<Number> input;
  Precisions input_precisions;
  Precisions output_precisions{};  // none for a transform in place
  Format range = mpfr_format(1);
  int threads = 1;
};

void check(const MpfrCase& given) {
  const std::size_t size = given.input.size();
  const Precisions& precisions = given.output_precisions ? given.output_precisions : given.input_precisions;
  const auto format_of = [&](long precision) {
    return mpfr_format(precision, given.range.min_exponent, given.range.max_exponent).rounded(given.range.direction);
  };
  std::vector<Number> input = given.input;
  for (std::size_t i = 0; i < size; ++i) input[i] = round_to(format_of(given.input_precisions(i)), input[i]).high;

  oracle::ExactTransform exact(given.transform, input);
  std::vector<oracle::Rounded> expected = exact.round_all(format_of(precisions(0)));
  for (std::size_t i = 0; i < size; ++i) {
    if (precisions(i) != precisions(0)) expected[i] = exact.round(i, format_of(precisions(i)));
  }

  for (const unsigned flags : both_paths) {
    const Options options{flags | direction_flags(given.range), given.threads};
    SCOPED_TRACE(describe(given.transform) + (given.output_precisions ? ", " : ", in place, ") + describe(options));
    MpfrArray in(input, given.input_precisions);
    MpfrArray separate(std::vector<Number>(size), precisions);
    MpfrArray& out = given.output_precisions ? separate : in;
    {
      const ScopedRange range(given.range);
      mpfr_flags_restore(MPFR_FLAGS_ERANGE, MPFR_FLAGS_ALL);
      const MpfrPlan plan = make_plan(given.transform, options);
      ASSERT_EQ(ozfft_mpfr_execute_dft(plan.get(), in.data(), out.data()),
                exact.is_finite() ? OZFFT_OK : OZFFT_NOT_FINITE)
          << ozfft_last_error();
      ASSERT_EQ(mpfr_flags_save(), MPFR_FLAGS_ERANGE);
      ASSERT_EQ(mpfr_get_emin(), given.range.min_exponent);
      ASSERT_EQ(mpfr_get_emax(), given.range.max_exponent);
    }
    const std::vector<Number> output = out.numbers();
    for (std::size_t i = 0; i < size; ++i) {
      ASSERT_EQ(to_hex(output[i]), to_hex(expected[i].high))
          << "bin " << i / 2 << ", part " << i % 2 << ", at " << precisions(i) << " bits";
    }
    ASSERT_TRUE(&out == &in || in.numbers() == input) << "the input changed";
  }
}

std::vector<Number> draw(const Family& family, const Format& format, long n) {
  Random random(n);
  return family.make({format, {n}, 2}, random);
}

std::vector<Number> noise(long precision, long n) { return draw(find_family("uniform"), mpfr_format(precision), n); }

TEST(Mpfr, RandomInputIsCorrectlyRoundedUpTo4096Bits) {
  for (const long precision : {1, 2, 24, 53, 63, 64, 65, 128, 200, 256, 1000, 1024, 4096}) {
    for (const long n : {1, 2, 7, 16, 45}) {
      const Transform transform{.shape = {n}, .sign = n % 2 == 0 ? -1 : 1, .normalize = n == 45};
      ASSERT_NO_FATAL_FAILURE(
          check({transform, noise(precision, n), all(precision), n == 7 ? nullptr : all(precision)}));
    }
  }
}

TEST(Mpfr, EveryDirectionAndTheOrthonormalScalingHoldAtTheEndsOfTheRange) {
  Random random(5);
  for (const Family& family : families()) {
    for (const oracle::Direction direction : oracle::directions) {
      const long precisions[] = {2, 53, 64, 130};
      const long precision = random.pick(precisions);
      const Format format = mpfr_format(precision, -400, 400);
      const long n = 2 * random.between(1, 6);
      const Transform transform{.shape = {n},
                                .orthonormal = direction == oracle::Direction::nearest || random.one_in(3)};
      SCOPED_TRACE(std::string(family.name) + ", " + describe(format.rounded(direction)));
      ASSERT_NO_FATAL_FAILURE(
          check({transform, draw(family, format, n), all(precision), all(precision), format.rounded(direction)}));
    }
  }
}

// The narrow range gives MPFR an overflow and an underflow within reach.
TEST(Mpfr, EveryFamilyIsCorrectlyRoundedWithinTheCallersRange) {
  for (const long precision : {10, 256}) {
    const Format format = mpfr_format(precision, -1500, 1500);
    for (const Family& family : families()) {
      SCOPED_TRACE(family.name);
      for (const long n : {8, 15}) {
        check({{.shape = {n}, .normalize = n == 15}, draw(family, format, n), all(precision), all(precision), format});
      }
    }
  }
}

TEST(Mpfr, ZerosAndTiesAreCorrectlyRoundedAt4096Bits) {
  for (const char* family : {"constant", "hermitian", "sine", "ties", "near_ties"}) {
    SCOPED_TRACE(family);
    check({{.shape = {12}}, draw(find_family(family), mpfr_format(4096), 12), all(4096)});
  }
}

TEST(Mpfr, EachOutputIsRoundedToItsOwnPrecision) {
  const Precisions mixed = [](std::size_t i) { return std::vector<long>{53, 4096, 2, 300, 64, 1, 1025}[i % 7]; };
  const Precisions rising = [](std::size_t i) { return 1 + 37 * static_cast<long>(i); };
  for (const long n : {5, 16, 21}) {
    check({{.shape = {n}}, noise(4096, n), mixed, rising});
    check({{.shape = {n}}, noise(4096, n), rising, mixed});
    check({{.shape = {n}}, noise(4096, n), mixed});
    check({{.shape = {n}}, noise(8, n), all(8), all(2000)});
    check({{.shape = {n}}, noise(2000, n), all(2000), all(8)});
  }
}

TEST(Mpfr, ExponentsFarBeyondDoubleAreCorrectlyRounded) {
  for (const long scale : {-1000000000L, 1000000000L}) {
    std::vector<Number> input = noise(100, 12);
    for (Number& number : input) number.exponent += scale;
    check({{.shape = {12}}, input, all(100)});
  }
}

TEST(Mpfr, ANanOrAnInfinityMakesEveryOutputNan) {
  for (const oracle::Special special : {oracle::Special::nan, oracle::Special::negative_infinity}) {
    std::vector<Number> input = noise(100, 6);
    input[7] = special_number(special);
    check({{.shape = {6}}, input, all(100), all(70)});
  }
}

// Periodic real parts cancel in most bins, and leave imaginary parts that lie a million bits lower.
TEST(Mpfr, CancellationOverAMillionBitsMeetsThePrecisionLimitWithItsInputIntact) {
  std::vector<Number> input = noise(64, 15);
  for (std::size_t j = 0; j < 15; ++j) input[2 * j] = {1 + j % 3 * 3, 1000000};
  for (const unsigned flags : both_paths) {
    const MpfrPlan plan = make_plan({.shape = {15}}, {flags});
    MpfrArray in(input, all(64));
    MpfrArray separate(std::vector<Number>(30), all(64));
    for (MpfrArray* out : {&separate, &in}) {
      EXPECT_EQ(ozfft_mpfr_execute_dft(plan.get(), in.data(), out->data()), OZFFT_PRECISION_LIMIT);
      EXPECT_NE(std::string_view(ozfft_last_error()).find("precision"), std::string_view::npos) << ozfft_last_error();
      EXPECT_TRUE(in.numbers() == input);
    }

    MpfrArray ones(std::vector(30, Number{1}), all(64));
    EXPECT_EQ(ozfft_mpfr_execute_dft(plan.get(), ones.data(), ones.data()), OZFFT_OK);
    EXPECT_EQ(to_hex(ones.numbers()[0]), to_hex(Number{15}));
  }
}

// The first input needs about 5,000 bits, and its span passes the limit. The second needs as many, and leaves the plan
// starting from there.
TEST(Mpfr, TheStatusDoesNotDependOnThePlansLastInput) {
  const auto input_with = [](long exponent) {
    return std::vector<Number>{{1}, {1, -5000}, {1, exponent}, {1, exponent}};
  };
  for (const bool fresh : {true, false}) {
    const MpfrPlan plan = make_plan({.shape = {2}}, {});
    MpfrArray out(std::vector<Number>(4), all(53));
    MpfrArray earlier(input_with(-6000), all(53));
    if (!fresh) ozfft_mpfr_execute_dft(plan.get(), earlier.data(), out.data());
    MpfrArray in(input_with(-60000), all(53));
    ASSERT_EQ(ozfft_mpfr_execute_dft(plan.get(), in.data(), out.data()), OZFFT_OK);
    for (std::size_t i = 0; i < 4; ++i) EXPECT_EQ(to_hex(out.numbers()[i]), to_hex(input_with(0)[i % 2]));
  }
}

// Bin 0 is just above the smallest number, where the steps are fine. Some heights of what cancels leave a first
// approximation just below it, where the only step is the one to zero.
TEST(Mpfr, ResultJustAboveTheSmallestNumberKeepsAllItsBits) {
  const Format range = mpfr_format(53, -1000, 1000);
  const Number result{(1L << 40) + 1, range.smallest_power() - 40};
  Random random(1);
  for (long height = 20; height < 200; ++height) {
    const Number a{random.integer(height), range.smallest_power()};
    const Number b{random.integer(height), range.smallest_power()};
    check({{.shape = {3}}, {a + result, a, b, b, -a - b, a}, all(300), all(53), range});
  }
}

// The distance from the highest bit of this input to its lowest does not fit in 63 bits.
TEST(Mpfr, InputAtBothEndsOfTheWidestRangeMeetsThePrecisionLimit) {
  const Format widest = mpfr_format(1000, mpfr_get_emin_min(), mpfr_get_emax_max());
  const ScopedRange range(widest);
  const Number tiny{oracle::shifted(1, 999) + 1, widest.min_exponent - 990};
  MpfrArray in({{1, widest.max_exponent - 4}, {}, {}, tiny}, all(1000));
  MpfrArray out(std::vector<Number>(4), all(53));
  for (const unsigned flags : both_paths) {
    const MpfrPlan plan = make_plan({.shape = {2}}, {flags});
    EXPECT_EQ(ozfft_mpfr_execute_dft(plan.get(), in.data(), out.data()), OZFFT_PRECISION_LIMIT);
  }
}

// MPFR's exponent range belongs to a thread, so the workers must take the caller's.
TEST(Large, MpfrIsCorrectlyRoundedOnSeveralThreads) {
  const Format format = mpfr_format(256, -1500, 1500);
  check({{.shape = {8192}}, draw(find_family("huge"), format, 8192), all(256), all(256), format, 7});
  check({.transform = {.shape = {1009}}, .input = noise(1024, 1009), .input_precisions = all(1024), .threads = 2});
}

}  // namespace
}  // namespace ozfft::test
