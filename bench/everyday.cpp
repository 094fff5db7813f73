#include "everyday.h"

#include <ozfft.h>

#include <string_view>

#include "planning.h"
#include "vocabulary.h"

namespace ozfft::bench {
namespace {

// The targets are set for vectors of eight doubles.
double allowance() { return std::string_view(ozfft_isa()) == "avx512" ? 1 : 1.6; }

// The mean may be `factor` times FFTW's double, and no case slower than its long double.
Comparison beside_fftw(const std::string& title, const Rows& rows, double factor) {
  return {"Everyday: " + title,
          rows,
          {at_most("shortcut", shortcut, factor * allowance(), fftw_double),
           at_most("shortcut", shortcut, 1, fftw_long, Over::each)}};
}

Comparison smooth_fields() {
  const Rows rows = full_or_quick({"smooth fields",
                                   {"c:4096 expsin", "r2c:256x256 expsin", "r2c:256x256 layers", "r2c:64x64x64 vortex",
                                    "r2c:64x64x64 expsin", "r2c:64x64x64 packet"}},
                                  {"small smooth fields", {"r2c:32x32 layers", "r2c:8x8x8 packet"}});
  Comparison table = beside_fftw("smooth fields", rows, 8);
  table.ratios[0].targets.push_back(
      at_most("shortcut", shortcut, 14 * allowance(), fftw_double, Over::each).targets[0]);
  return table;
}

// Below 16 points the call itself outweighs FFTW's long double.
Comparison shortest_calls() {
  Comparison table = beside_fftw("one call of 4 or 8 points", {"4 and 8 points", {"c:4", "c:8"}}, 25);
  table.ratios[1].targets.clear();
  return table;
}

Comparison other_short_lines() {
  const Rows rows =
      full_or_quick({"short real or smooth lines",
                     {"r2c:16", "r2c:32", "c2r:16", "c2r:32", "c:17", "c:16 expsin", "r2c:32 expsin", "r2c:64 expsin",
                      "r2c:128 expsin", "r2c:257 expsin", "r2c:16 batch=100 expsin", "r2c:16x16 gaussian"}},
                    {"short real or smooth lines", {"r2c:16", "c:16 expsin"}});
  return {"Everyday: short real or smooth lines", rows, {at_most("shortcut", shortcut, 1, fftw_long, Over::each)}};
}

Comparison two_threads() {
  const Rows rows = full_or_quick(
      {"from 2^16 points", {"c:65536", "c:1048576", "r2c:256x256 expsin", "r2c:64x64x64 vortex", "r2c:1024x1024"}},
      {"2^16 points", {"r2c:256x256"}});
  return {"Everyday: two threads",
          rows,
          {faster("shortcut on two threads", {"two threads", "shortcut threads=2"}, 1.6, {"one thread", "shortcut"},
                  Over::each)}};
}

}  // namespace

std::vector<Comparison> everyday_comparisons() {
  const auto rows = [](const std::string& name, const std::vector<std::string>& full, const std::string& quick) {
    return full_or_quick({name, full}, {name, {quick}});
  };
  return {
      smooth_fields(),
      beside_fftw("back to a padded photograph",
                  rows("c2r to a padded photograph", {"c2r:1024x1024 framed"}, "c2r:32x32 framed"), 10),
      beside_fftw("one call of 16 to 512 points",
                  rows("16 to 512 points", {"c:16", "c:32", "c:64", "c:128", "c:256", "c:512"}, "c:16"), 6),
      shortest_calls(),
      other_short_lines(),
      beside_fftw("one call of r2c", rows("short r2c", {"r2c:64", "r2c:512", "r2c:2048"}, "r2c:64"), 5.5),
      beside_fftw(
          "DCT-II of pixels",
          rows("DCT-II of pixels", {"dct:8x8 batch=1000 pixels", "dct:512x512 pixels"}, "dct:8x8 batch=10 pixels"), 5),
      beside_fftw("DCT-II of a photograph", rows("DCT-II of a photograph", {"dct:512x512 photo"}, "dct:32x32 photo"),
                  5),
      beside_fftw("factors 11 and 13, and a prime axis",
                  rows("awkward lengths", {"c:1001", "c:2310", "r2c:52x52x44", "r2c:509x512"}, "r2c:17x26"), 4.5),
      beside_fftw("random r2c", rows("random r2c", {"r2c:64x64x64", "r2c:1024x1024"}, "r2c:8x8x8"), 3.5),
      beside_fftw("random c2c", powers_of_two(20), 2),
      {"Everyday: binary128",
       powers_of_two(18),
       {faster("ozfftq shortcut", {"ozfftq shortcut", "quad shortcut"}, 35 / allowance(), fftw_quad)}},
      two_threads(),
  };
}

void present_everyday_costs(Summary& summary) {
  const auto budget = [](const std::string& full, const std::string& quick, const std::string& signal, double limit) {
    return Budget{(settings.quick ? quick : full) + " shortcut " + signal, limit};
  };
  present_first_executions(
      {budget("r2c:100x100x100", "r2c:10x10x10", "expsin", 3), budget("r2c:1000x1000", "r2c:30x30", "expsin", 3),
       budget("r2c:1000x1000", "r2c:30x30", "framed", 3), budget("c2r:1000x1000", "c2r:30x30", "framed", 3)},
      {budget("r2c:128x128x128", "r2c:16x16x16", "expsin", 64), budget("c:1048576", "c:4096", "expsin", 200)}, summary);
}

}  // namespace ozfft::bench
