#include "bluestein/bluestein.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <tuple>
#include <vector>

#include "bluestein/chirp.h"
#include "core/exact.h"
#include "core/line_checks.h"
#include "ntt/ntt.h"
#include "oracle/roots.h"
#include "wide/roots.h"

namespace ozfft::test {
namespace {

// The errors come so close to the bound that one of this share of its size would be broken.
constexpr double kFarTooSmall = 1.0 / 64;

struct Precision {
  int limbs;
  int64_t bits;
};

// In some the primes limit the accuracy, and in others the limbs. Beyond four limbs the kernels loop.
const std::vector<Precision> kPrecisions = {{1, 36}, {1, 47}, {2, 60}, {2, 88}, {2, 96}, {3, 110}, {4, 190}, {7, 330}};

void check(const LineCase& given, int64_t bits) {
  SCOPED_TRACE(testing::Message() << "n = " << given.n << ", " << given.limbs << " limbs, " << bits << " bits");
  Workspace workspace(given.threads);
  const double share = share_on_hard_signals(*make_bluestein({given.n}, given.limbs, bits, workspace), given);
  EXPECT_LE(share, 1);
  EXPECT_GT(share, kFarTooSmall);
}

TEST(Bluestein, UnpaddedLengthsStayWithinATightBound) {
  for (const auto [limbs, bits] : kPrecisions) {
    for (const int64_t n : {2, 3, 4, 7, 8, 12, 16, 24, 28, 64, 100, 256, 336, 360}) check({n, limbs}, bits);
  }
}

TEST(Bluestein, PaddedLengthsStayWithinATightBound) {
  for (const auto [limbs, bits] : kPrecisions) {
    for (const int64_t n : {11, 30, 44, 97, 257, 272}) check({n, limbs}, bits);
  }
}

TEST(Bluestein, LongLinesStayWithinATightBoundOnATeam) {
  check({.n = 4096, .limbs = 2, .threads = 3}, 84);
  check({.n = 2700, .limbs = 2, .threads = 3}, 84);
  check({.n = 4096, .limbs = 2, .threads = 2}, 84);
  check({.n = 1764, .limbs = 2, .threads = 2}, 84);
  check({.n = 1031, .limbs = 3, .threads = 2}, 130);
}

TEST(Bluestein, ThousandsOfBitsStayWithinATightBound) {
  check({16, 45}, 2150);
  check({256, 12}, 560);
  check({11, 130}, 6340);
}

TEST(Bluestein, SeveralLinesStayWithinATightBound) {
  for (const Lines lines : {Lines{3, 1}, Lines{1, 2}, Lines{9, 1}, Lines{1, 11}, Lines{2, 3}, Lines{3, 5}}) {
    check({5, 1, lines}, 36);
    check({35, 2, lines}, 80);
    check({80, 2, lines}, 80);
    check({16, 2, lines}, 72);
    check({13, 3, lines}, 140);
  }
}

TEST(Bluestein, ManyLinesStayWithinATightBoundOnATeam) {
  check({.n = 14, .limbs = 2, .lines = {5, 37}, .threads = 3}, 80);
  check({.n = 61, .limbs = 2, .lines = {70, 1}, .threads = 2}, 80);
}

TEST(Bluestein, MissingInputsAndUnwantedOutputsLeaveTheRestWithinTheBound) {
  constexpr int kLimbs = 2;
  Workspace workspace;
  for (const int64_t n : {6, 16, 22, 44, 45, 131, 256}) {
    for (const LineSize size : {LineSize{n, n / 2, n / 2}, LineSize{n, n, n / 2 + 1}, LineSize{n, 1, n}}) {
      for (const int64_t lines : {1, 7}) {
        Random random(n);
        const WideBuffer buffer(n * lines, kLimbs);
        clear(buffer.view(), n * lines);
        std::vector<Numbers> exact;
        for (int64_t line = 0; line < lines; ++line) {
          const Wide first = buffer.view() + line * n;
          for (int64_t j = 0; j < size.inputs; ++j)
            set_near(first + j, 0.7, 0.7 * uniform(random), Tail::random, random);
          exact.push_back(transform_exactly({.shape = {n}}, values_of(first, n), reference_bits(kLimbs)));
          exact.back().resize(2 * size.outputs);
        }
        Enclosure data = {buffer.view(), 0, kLargestMagnitude, 0};
        make_bluestein(size, kLimbs, 80, workspace)->transform(data, {lines, 1}, workspace);
        for (int64_t line = 0; line < lines; ++line, data.values = data.values + n) {
          EXPECT_LE(share_of_bound(data, exact[line]), 1) << n << ": " << size.inputs << " to " << size.outputs;
        }
      }
    }
  }
}

TEST(Bluestein, PartsOfAnArrayAgreeOnTheirBoundsWhateverTheirLinesAndValues) {
  Workspace workspace;
  for (const int64_t n : {6, 16, 37, 100, 131, 256}) {
    const auto transform = make_bluestein({n}, 2, 80, workspace);
    const auto bounds = [&](int64_t outer, int64_t inner, double value) {
      const WideBuffer buffer(n * outer * inner + 1, 2);
      for (int64_t j = 0; j < n * outer * inner; ++j) set_constant(buffer.view() + j, value, 0);
      Enclosure data = {buffer.view(), 0, 0.7, 3};
      transform->transform(data, {outer, inner, true}, workspace);
      return std::tuple(data.exponent, data.magnitude, data.error);
    };
    const auto expected = bounds(9, 1, 0.5);
    EXPECT_EQ(bounds(1, 1, 0), expected) << n;
    EXPECT_EQ(bounds(1, 2, 0.25), expected) << n;
    EXPECT_EQ(bounds(0, 1, 0), expected) << n;
    EXPECT_EQ(bounds(1, 0, 0), expected) << n;
  }
}

TEST(Bluestein, TheBoundCarriesTheErrorOfTheInput) {
  Workspace workspace;
  for (const LineCase& given : {LineCase{64, 2}, LineCase{37, 3}, LineCase{256, 2}, LineCase{10, 2, {2, 3}}}) {
    const auto transform = make_bluestein({given.n}, given.limbs, 49 * given.limbs - 10, workspace);
    const double share = share_of_inherited_error(*transform, given);
    EXPECT_LE(share, 1) << given.n;
    EXPECT_GT(share, 0.99) << given.n;
  }
}

// A long table keeps only its first half, so the tiles are taken around its middle and its ends.
TEST(Chirp, EntriesOfTheSignalAndOfTheKernelAreWithinTheErrorOfARoot) {
  constexpr int kLimbs = 2;
  constexpr int64_t kTile = tile_points(kLimbs);
  const long bits = reference_bits(kLimbs);
  Workspace workspace;
  const WideBuffer spare(kTile, kLimbs);
  for (const int64_t n : {1001, 1024, (1 << 20) + 1, (1 << 20) + 2}) {
    const Chirp chirp(n, kLimbs, workspace);
    const oracle::Roots roots(2 * n, bits);
    const auto check_tile = [&](const Wide& tile, const auto& power) {
      Numbers exact;
      for (int64_t i = 0; i < kTile; ++i) {
        const oracle::Complex root = roots(power(i));
        exact.insert(exact.end(), {{root.real, -bits}, {root.imaginary, -bits}});
      }
      EXPECT_LE(share_of_bound({tile, 0, 1.01, Roots::kError}, exact), 1) << n;
    };
    const int64_t length = is_ntt_length(2 * n) ? n : ntt_length(2 * n - 1);
    for (const int64_t first : {int64_t{0}, n / 2 - 5, n / 2 + 5, n - kTile}) {
      check_tile(chirp.tile(first, kTile, spare.view()), [&](int64_t i) { return (first + i) * (first + i); });
      for (const int64_t lag : {first + kTile, std::min(n + first + kTile, std::min(length, 2 * n - 2))}) {
        chirp.kernel_tile(length, length - lag, kTile, spare.view());
        check_tile(spare.view(), [&](int64_t i) { return -(lag - i) * (lag - i); });
      }
    }
  }
}

}  // namespace
}  // namespace ozfft::test
