#include "bluestein/bluestein.h"

#include <gtest/gtest.h>

#include <algorithm>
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
    for (const int64_t n : {4, 8, 12, 24, 64, 100, 360}) check({n, limbs}, bits);
  }
}

TEST(Bluestein, PaddedLengthsStayWithinATightBound) {
  for (const auto [limbs, bits] : kPrecisions) {
    for (const int64_t n : {3, 7, 30, 97, 257}) check({n, limbs}, bits);
  }
}

TEST(Bluestein, LongLinesStayWithinATightBoundOnATeam) {
  check({.n = 4096, .limbs = 2, .threads = 3}, 84);
  check({.n = 2700, .limbs = 2, .threads = 3}, 84);
  check({.n = 1031, .limbs = 3, .threads = 2}, 130);
}

TEST(Bluestein, ThousandsOfBitsStayWithinATightBound) {
  check({16, 45}, 2150);
  check({11, 130}, 6340);
}

TEST(Bluestein, SeveralLinesStayWithinATightBound) {
  for (const Lines lines : {Lines{3, 1}, Lines{1, 11}, Lines{2, 3}}) {
    check({16, 2, lines}, 72);
    check({13, 3, lines}, 140);
  }
}

TEST(Bluestein, TheBoundCarriesTheErrorOfTheInput) {
  Workspace workspace;
  for (const LineCase& given : {LineCase{64, 2}, LineCase{37, 3}, LineCase{10, 2, {2, 3}}}) {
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
