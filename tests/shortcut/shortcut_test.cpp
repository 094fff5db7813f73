#include "shortcut/shortcut.h"

#include <gtest/gtest.h>

#include "core/line_checks.h"

namespace ozfft::test {
namespace {

// The errors come so close to the bound that one of this share of its size would be broken. The bound lets every
// rounding go the same way, so it is further from them than Bluestein's.
constexpr double kFarTooSmall = 1.0 / 512;

void check(LineCase given) {
  for (given.limbs = 1; given.limbs <= kMostShortcutLimbs; ++given.limbs) {
    SCOPED_TRACE(testing::Message() << "n = " << given.n << ", " << given.limbs << " limbs, " << given.lines.outer
                                    << " x " << given.lines.inner << " lines");
    Workspace workspace(given.threads);
    const double share = share_on_hard_signals(*make_shortcut(given.n, given.limbs, workspace), given);
    EXPECT_LE(share, 1);
    EXPECT_GT(share, kFarTooSmall);
  }
}

TEST(Shortcut, EveryShortLengthStaysWithinATightBound) {
  for (int64_t n = 2; n <= 128; ++n) {
    if (has_shortcut(n)) check({n, 0});
  }
}

TEST(Shortcut, LongLinesOfEachRadixStayWithinATightBound) {
  for (const int64_t n : {343, 625, 729, 1001, 1024, 1680}) check({n, 0});
  check({.n = 4096, .limbs = 0, .threads = 3});
  check({.n = 4620, .limbs = 0});  // its twiddles come as two factors
}

TEST(Shortcut, LinesAcrossTheLanesStayWithinATightBound) {
  for (const int64_t n : {2, 7, 8, 26, 60}) {
    for (const Lines lines : {Lines{9, 1}, Lines{1, 11}, Lines{2, 3}}) check({n, 0, lines});
  }
  for (const int64_t n : {210, 512}) check({n, 0, {1, 4}});
}

TEST(Shortcut, FaintLinesStayWithinATightBound) {
  Workspace workspace;
  for (const int limbs : {3, 4}) {
    for (const int64_t n : {2, 8, 26, 64}) {
      for (const Lines lines : {Lines{11, 1}, Lines{1, 70}}) {
        const double share = share_on_faint_signals(*make_shortcut(n, limbs, workspace), {n, limbs, lines});
        EXPECT_LE(share, 1) << n << " points, " << limbs << " limbs";
        EXPECT_GT(share, kFarTooSmall) << n << " points, " << limbs << " limbs";
      }
    }
  }
}

TEST(Shortcut, ASearchForTheWorstInputOfEachRadixComesCloserToTheBound) {
  Workspace workspace;
  for (int limbs = 1; limbs <= kMostShortcutLimbs; ++limbs) {
    for (const int64_t n : {3, 4, 5, 7, 8, 11, 12, 16}) {
      const double share = share_after_search(*make_shortcut(n, limbs, workspace), {n, limbs}, 300);
      EXPECT_LE(share, 1) << n << " points, " << limbs << " limbs";
      EXPECT_GT(share, 1.0 / 64) << n << " points, " << limbs << " limbs";
    }
  }
}

TEST(Shortcut, TheBoundCarriesTheErrorOfTheInput) {
  Workspace workspace;
  for (const LineCase& given : {LineCase{8, 1}, LineCase{420, 2}, LineCase{256, 1}, LineCase{10, 2, {2, 5}},
                                LineCase{143, 3}, LineCase{32, 4}}) {
    const double share = share_of_inherited_error(*make_shortcut(given.n, given.limbs, workspace), given);
    EXPECT_LE(share, 1) << given.n;
    EXPECT_GT(share, 0.99) << given.n;
  }
}

// A sum that was meant to be exact and is not would cost a whole limb. The bound would still hold, and show it.
TEST(Shortcut, NoLengthFallsFarShortOfItsLimbs) {
  Workspace workspace;
  std::vector<int64_t> lengths = {2310, 4096, 28561, 44100, 65536, 78125, 177147};
  for (int64_t n = 2; n <= 600; ++n) {
    if (has_shortcut(n)) lengths.push_back(n);
  }
  for (const int64_t n : lengths) {
    for (int limbs = 1; limbs <= kMostShortcutLimbs; ++limbs) {
      const Arena::Scope scope(workspace.arena);
      Enclosure data = {take_wide(workspace.arena, n, limbs), 0, 0.7, 0};
      clear(data.values, n);
      make_shortcut(n, limbs, workspace)->transform(data, {1, 1}, workspace);
      EXPECT_LT(data.error, 1 << 16) << n << " points, " << limbs << " limbs";
    }
  }
}

}  // namespace
}  // namespace ozfft::test
