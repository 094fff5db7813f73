#include "rounding/direct_sums.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "common/families.h"
#include "core/exact.h"
#include "passes/pipeline.h"

namespace ozfft::test {
namespace {

// What the rounding test was last given.
struct Claim {
  Number value;
  int64_t error_exponent;
};
Claim last_claim;

bool record(const ozfft::Format& /*format*/, Dyadic& value, int64_t error_exponent, void* /*location*/) {
  const Bits& bits = value.bits();
  mpz_class mantissa;
  mpz_import(mantissa.get_mpz_t(), bits.size, -1, sizeof *bits.words, 0, 0, bits.words);
  last_claim = {{bits.negative ? -mantissa : mantissa, bits.exponent}, error_exponent};
  return true;
}

// The greatest share of its bound that the error of an output takes.
double share_of_sums(const oracle::Transform& transform, const FormatPair& pair, const char* family, int64_t bits) {
  ozfft::Format recorder = *pair.engine;
  recorder.round = record;
  Array array = make_input(family, pair.oracle, transform, bits);
  for (size_t i = 0; i < array.size(); ++i) {
    if (transform.ignores_input(i)) array.set(i, {});
  }
  const Numbers exact = transform_exactly(transform, decode(pair.oracle, array.at(0), array.size()), bits + 200);

  const Shape shape = shape_of(problem_of(transform));
  const DirectSums sums(shape);
  const DenseInput input = {&recorder, array.at(0), shape.input.points, shape.input.parts};
  Workspace workspace;
  const int64_t top = top_exponent(input, workspace).value();
  Array out(pair.oracle, exact.size());
  std::vector<Verdict> verdicts(exact.size());
  double share = 0;
  for (size_t real = 0; real < exact.size(); real += exact.size() / 16 | 1) {
    verdicts[real] = Verdict::open;
    Attempt attempt = {{}, {&recorder, out.at(0), shape.output.points, shape.output.parts}, verdicts.data(), {1, 0}};
    sums.settle(attempt, input, top, bits, workspace);
    EXPECT_EQ(attempt.counts.open, 0);
    share = std::max(share, std::abs(to_double(scaled(last_claim.value - exact[real], -last_claim.error_exponent))));
  }
  return share;
}

// The bound grows as the number of points and the errors as its root, so the short transforms show that it is tight.
TEST(DirectSums, StayWithinATightBound) {
  using enum oracle::Kind;
  Random random(1);
  double worst = 0;
  for (const std::vector<long>& shape :
       {std::vector<long>{3}, {8}, {65}, {4099}, {5, 6}, {70, 1, 9}, {3, 130}, {7, 2}, {4}, {268}, {12, 20}}) {
    for (const oracle::Kind kind : {dft, r2c, c2r}) {
      for (const char* family : {"uniform", "constant", "huge"}) {
        const oracle::Transform transform = {
            .kind = kind, .shape = shape, .sign = random.sign(), .normalize = random.one_in(2)};
        const FormatPair& pair = random.pick(format_pairs());
        const double share = share_of_sums(transform, pair, family, random.between(40, 260));
        EXPECT_LE(share, 1) << describe(transform) << ", " << pair.oracle.name << ", " << family;
        worst = std::max(worst, share);
      }
    }
  }
  EXPECT_GT(worst, 1.0 / 128);
}

TEST(DirectSums, TellNoiseFromASine) {
  using enum oracle::Kind;
  for (const oracle::Kind kind : {dft, r2c}) {
    for (const bool normalize : {false, true}) {
      const oracle::Transform transform = {.kind = kind, .shape = {6000}, .normalize = normalize};
      const Shape shape = shape_of(problem_of(transform));
      const auto seems_to_cancel = [&](const char* family) {
        const Array array = make_input(family, oracle::binary64, transform, 1);
        const DenseInput input = {&double_format, array.at(0), shape.input.points, shape.input.parts};
        Workspace workspace;
        return DirectSums(shape).seems_to_cancel(input, top_exponent(input, workspace).value(), workspace);
      };
      EXPECT_FALSE(seems_to_cancel("uniform")) << describe(transform);
      EXPECT_TRUE(seems_to_cancel("sine")) << describe(transform);
    }
  }
}

}  // namespace
}  // namespace ozfft::test
