#include "rounding/direct_sums.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "common/families.h"
#include "core/exact.h"
#include "passes/pipeline.h"
#include "rounding/cosine_sums.h"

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
template <class Sums>
double share_of_sums(const oracle::Transform& transform, const FormatPair& pair, const char* family, int64_t bits) {
  ozfft::Format recorder = *pair.engine;
  recorder.round = record;
  Array array = make_input(family, pair.oracle, transform, bits);
  for (size_t i = 0; i < array.size(); ++i) {
    if (transform.ignores_input(i)) array.set(i, {});
  }
  const Numbers exact = transform_exactly(transform, decode(pair.oracle, array.at(0), array.size()), bits + 200);

  const Shape shape = shape_of(problem_of(transform));
  const Sums sums(shape);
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
        const double share = share_of_sums<DirectSums>(transform, pair, family, random.between(40, 260));
        EXPECT_LE(share, 1) << describe(transform) << ", " << pair.oracle.name << ", " << family;
        worst = std::max(worst, share);
      }
    }
  }
  EXPECT_GT(worst, 1.0 / 128);
}

TEST(CosineSums, StayWithinATightBound) {
  using enum oracle::R2r;
  constexpr oracle::R2r kKinds[] = {redft00, redft10, redft01, redft11, rodft00, rodft10, rodft01, rodft11};
  Random random(1);
  double worst = 0;
  for (const std::vector<long>& shape :
       {std::vector<long>{1}, {2}, {3}, {8}, {65}, {4099}, {3, 4}, {70, 1, 9}, {2, 300}}) {
    for (const oracle::R2r first_kind : kKinds) {
      for (const char* family : {"uniform", "constant", "huge"}) {
        oracle::Transform transform = {oracle::Kind::r2r, shape, -1, {}};
        for (const long n : shape) {
          const oracle::R2r kind = transform.r2r_kinds.empty() ? first_kind : random.pick(kKinds);
          transform.r2r_kinds.push_back(n == 1 && kind == redft00 ? redft10 : kind);
        }
        transform.orthonormal = random.one_in(2);
        transform.normalize = !transform.orthonormal && random.one_in(2);
        const FormatPair& pair = random.pick(format_pairs());
        const double share = share_of_sums<CosineSums>(transform, pair, family, random.between(40, 260));
        EXPECT_LE(share, 1) << describe(transform) << ", " << pair.oracle.name << ", " << family;
        worst = std::max(worst, share);
      }
    }
  }
  EXPECT_GT(worst, 1.0 / 128);
}

// The pixels sum to between 2^19 and 2^20, so the first two put the first output just beside a tie.
TEST(CosineSums, SpareAnImageTheNextRung) {
  const ozfft::Problem problem =
      problem_of({oracle::Kind::r2r, {64, 64}, -1, {oracle::R2r::redft10, oracle::R2r::redft10}});
  const Shape shape = shape_of(problem);
  const Pipeline pipeline(problem, shape);
  const Solver solver(shape, pipeline, double_format.precision, ShortcutAxes::all, 1);
  Workspace workspace;
  static_cast<void>(pipeline.tables().at(solver.first_rung(), workspace));
  const int64_t bytes_of_one_rung = pipeline.tables().bytes();
  Random random(1);
  for (const double side : {-1.0, 1.0}) {
    std::vector<double> in = {0x1p-34, side * 0x1p-85};
    double sum = 0;
    while (std::ssize(in) < shape.input.points) sum += in.emplace_back(static_cast<double>(random.between(128, 255)));
    std::vector<double> out(in.size());
    const DenseInput input = {&double_format, reinterpret_cast<const std::byte*>(in.data()), shape.input.points, 1};
    const DenseOutput output = {&double_format, reinterpret_cast<std::byte*>(out.data()), shape.input.points, 1};
    ASSERT_EQ(solver.solve(input, output, workspace), Status::ok);
    EXPECT_EQ(out[0], 4 * (sum + (side > 0 ? 0x1p-33 : 0)));
  }
  EXPECT_EQ(pipeline.tables().bytes(), bytes_of_one_rung);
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
