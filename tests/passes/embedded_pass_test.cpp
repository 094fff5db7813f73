#include "passes/embedded_pass.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "common/problem.h"
#include "core/exact.h"
#include "passes/steps.h"
#include "shortcut/shortcut.h"

namespace ozfft::test {
namespace {

using Method = Factorization::Method;

// The pass of a one-dimensional transform, with the line transform that it needs.
struct Subject {
  Subject(const oracle::Transform& transform, bool many_lines, int limbs)
      : factorization(factorize(transform, many_lines)) {
    const LineSize size = factorization.dft();
    if (size.n > 1) {
      line = limbs <= 2 && has_shortcut(size.n)
                 ? make_shortcut(size.n, limbs, workspace)
                 : make_bluestein(size, limbs, int64_t{kLimbBits} * limbs - 4, workspace);
    }
    pass.emplace(factorization, line.get(), limbs, workspace);
  }

  static Factorization factorize(const oracle::Transform& transform, bool many_lines) {
    const ozfft::Problem problem = problem_of(transform);
    return {steps_of(problem, shape_of(problem)).front().embedding.value().embedding(), many_lines};
  }

  Workspace workspace{2};
  Factorization factorization;
  std::shared_ptr<const LineTransform> line;
  std::optional<EmbeddedPass> pass;
};

std::vector<oracle::Transform> embedded_kinds(long n) {
  std::vector<oracle::Transform> transforms = every_kind({n});
  std::erase_if(transforms, [n](const oracle::Transform& transform) {
    return transform.kind == oracle::Kind::dft || (transform.kind != oracle::Kind::r2r && n % 2 == 0);
  });
  return transforms;
}

// Random numbers up to the magnitude. The imaginary planes of real ones hold NaNs, which any use would show.
Enclosure random_array(int64_t count, int parts, int limbs, double magnitude, Random& random, Arena& arena) {
  const Wide values = take_wide(arena, count, limbs);
  const double part = (magnitude - 0x1p-20) / (parts == 2 ? kModulusOfParts : 1);
  const Tail tail = random.one_in(2) ? Tail::random : Tail::largest_of_either_sign;
  for (int64_t i = 0; i < count; ++i)
    set_near(values + i, part * uniform(random), part * uniform(random), tail, random);
  for (int limb = 0; parts == 1 && limb < limbs; ++limb) std::fill_n(values.plane(1, limb), count, std::nan(""));
  return {values, 0, magnitude, 0x1p-30};  // for the oracle's own error, where a pass is exact
}

// The exact transforms of all lines, in the order of the array.
Numbers transform_lines(const oracle::Transform& transform, const Embedding& embedding, const Wide& values,
                        Lines lines) {
  const Embedding::Side& in = embedding.in;
  const Embedding::Side& out = embedding.out;
  Numbers exact(lines.outer * lines.inner * out.reals());
  for (int64_t line = 0; line < lines.outer * lines.inner; ++line) {
    const auto place = [&](int64_t count, int64_t j) {
      return (line / lines.inner * count + j) * lines.inner + line % lines.inner;
    };
    Numbers input;
    for (int64_t j = 0; j < in.count; ++j) {
      for (const Number& x : values_of(values + place(in.count, j), 1, in.parts)) input.push_back(x);
    }
    if (in.parts == 2) input[1] = {};
    const Numbers output = transform_exactly(transform, input, reference_bits(values.limbs));
    for (int64_t k = 0; k < out.reals(); ++k)
      exact[place(out.count, k / out.parts) * out.parts + k % out.parts] = output[k];
  }
  return exact;
}

double share_of_pass(const oracle::Transform& transform, Subject& subject, Lines lines, int limbs, Random& random) {
  const Embedding& embedding = subject.factorization.embedding();
  Arena& arena = subject.workspace.arena;
  const Arena::Scope scope(arena);
  const double magnitude = random.one_in(2) ? 0.5 : kLargestMagnitude;
  Enclosure data =
      random_array(lines.outer * lines.inner * embedding.in.count, embedding.in.parts, limbs, magnitude, random, arena);
  const Numbers exact = transform_lines(transform, embedding, data.values, lines);
  subject.pass->apply(data, lines, subject.workspace);
  EXPECT_LE(data.magnitude, kLargestMagnitude + 0x1p-30);
  return share_of_bound(data, exact, embedding.out.parts);
}

TEST(EmbeddedPass, EveryKindAndMethodStaysWithinATightBound) {
  constexpr Lines kLayouts[] = {{1, 1}, {3, 1}, {1, 2}, {2, 3}};
  Random random(1);
  std::map<Method, double> worst;
  for (const long n : {1, 2, 3, 5, 8, 15, 16, 17, 18, 19, 20, 21, 32, 35}) {
    for (const oracle::Transform& transform : embedded_kinds(n)) {
      for (const int limbs : {1, 2, 3 + static_cast<int>(n % 3)}) {
        Subject subject(transform, random.one_in(2), limbs);
        const double share = share_of_pass(transform, subject, random.pick(kLayouts), limbs, random);
        ASSERT_LE(share, 1) << describe(transform) << ", " << limbs << " limbs";
        worst[subject.factorization.method()] = std::max(worst[subject.factorization.method()], share);
      }
    }
  }
  ASSERT_EQ(worst.size(), 4);
  for (const auto& [method, share] : worst) EXPECT_GT(share, method == Method::dense ? 1.0 / 4 : 1.0 / 64);
}

TEST(EmbeddedPass, LinesKeepTheirPlacesAcrossTiles) {
  Random random(2);
  for (const long n : {7, 33, 40}) {
    for (const Lines lines : {Lines{83, 1}, Lines{1, 81}, Lines{7, 11}}) {
      const oracle::Transform transform = random.pick(embedded_kinds(n));
      Subject subject(transform, true, 2);
      EXPECT_LE(share_of_pass(transform, subject, lines, 2, random), 1) << describe(transform);
    }
  }
}

TEST(EmbeddedPass, PartsOfAnArrayAgreeOnTheBoundsEvenIfEmpty) {
  Random random(3);
  for (const long n : {6, 26, 27}) {
    for (const oracle::Transform& transform : embedded_kinds(n)) {
      Subject subject(transform, true, 2);
      const Embedding::Side& in = subject.factorization.embedding().in;
      std::set<std::tuple<int64_t, double, double>> bounds;
      for (const Lines lines : {Lines{0, 1, true}, {3, 0, true}, {1, 1, true}, {90, 1, true}, {2, 9, true}}) {
        Enclosure data =
            random_array(lines.outer * lines.inner * in.count, in.parts, 2, 0.5, random, subject.workspace.arena);
        subject.pass->apply(data, lines, subject.workspace);
        bounds.emplace(data.exponent, data.magnitude, data.error);
      }
      EXPECT_EQ(bounds.size(), 1) << describe(transform);
    }
  }
}

// The exact input differs from the given one by the whole of its error, at every point and in the same direction.
TEST(EmbeddedPass, AnErrorOfTheInputReachesTheBound) {
  constexpr double kError = 0x1p30;
  for (const long n : {8, 27, 32}) {
    for (const oracle::Transform& transform : embedded_kinds(n)) {
      if (transform.kind != oracle::Kind::r2r) continue;
      Subject subject(transform, true, 2);
      Enclosure data = {take_wide(subject.workspace.arena, n, 2), 0, 0.5, kError};
      clear(data.values, n);
      const Numbers exact = transform_exactly(transform, Numbers(n, Number{kError, -2 * kLimbBits}), reference_bits(2));
      subject.pass->apply(data, {1, 1}, subject.workspace);
      const double share = share_of_bound(data, exact, 1);
      EXPECT_LE(share, 1) << describe(transform);
      EXPECT_GT(share, 1.0 / 8) << describe(transform);
    }
  }
}

TEST(Factorization, ALineOfNRealsTakesADftOfAboutHalfThat) {
  for (const long n : {100, 101}) {
    for (const oracle::Transform& transform : embedded_kinds(n)) {
      const Factorization factorization = Subject::factorize(transform, true);
      const long most = factorization.embedding().mirror != 0 ? 2 * (n + 1) : n;
      EXPECT_LE(2 * factorization.dft().n, most * factorization.lines_at_once()) << describe(transform);
    }
  }
}

// Every limb is near its largest, so the products that are dropped all have one sign.
TEST(SparseKernels, SumsStayWithinATightBound) {
  constexpr int64_t kRows = 37;
  Random random(4);
  Arena arena;
  for (const int limbs : {1, 2, 3, 4, 7}) {
    for (const int terms : {1, 2, 4, 13, kMostTerms}) {
      const Wide coefficients = take_wide(arena, terms * kRows, limbs);
      const Wide operands = take_wide(arena, terms * kRows, limbs);
      const Wide sums = take_wide(arena, kRows, limbs);
      Numbers exact(kRows);
      for (int64_t i = 0; i < terms * kRows; ++i) {
        const Tail tail = i % kRows % 2 == 0 ? Tail::largest : Tail::largest_of_either_sign;
        set_near(coefficients + i, 1.0 / terms, 0, tail, random);
        set_near(operands + i, i % kRows % 3 == 0 ? uniform(random) : 1.005, 0, tail, random);
        exact[i % kRows] =
            exact[i % kRows] + product(values_of(coefficients + i, 1, 1)[0], values_of(operands + i, 1, 1)[0]);
      }
      kernels<SparseKernels>().multiply_along({coefficients, nullptr, kRows, terms}, operands, kRows, sums, kRows);
      const double share = share_of_bound({sums, 0, 1.01, sum_of_products_error(terms, limbs)}, exact, 1);
      EXPECT_LE(share, 1) << terms << " terms, " << limbs << " limbs";
      EXPECT_GT(share, 1.0 / 32) << terms << " terms, " << limbs << " limbs";
    }
  }
}

}  // namespace
}  // namespace ozfft::test
