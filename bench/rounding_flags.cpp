#include "rounding_flags.h"

#include <string>

#include "settings.h"

namespace ozfft::bench {
namespace {

// No logical size here is a power of four, whose root would cost nothing.
Rows transforms(const std::string& words) {
  Rows rows{"",
            {"c:128", "c:1000", "c:32768", "r2c:44100", "r2c:256x512", "c:24 batch=1000", "c:32 batch=1000",
             "dct:8x16 batch=1000"}};
  if (settings.quick) rows.words = {"c:512"};
  rows.name = settings.quick ? "one length" : "eight transforms";
  for (std::string& row : rows.words) row += " " + words;
  return rows;
}

Comparison against_plain(const std::string& method, const std::string& signal) {
  const std::string words = method + " " + signal;
  Comparison comparison{"Each flag against none: " + words, transforms(words), {}};
  for (const char* flag : {"ortho", "down", "up", "to-zero"}) {
    const Target target = {std::string(flag) + ", " + words, {Relation::at_most, 1.25, "x no flag"}, Over::each};
    comparison.ratios.push_back({{flag, flag}, {"no flag", ""}, {target}});
  }
  return comparison;
}

}  // namespace

std::vector<Comparison> rounding_flags() {
  return {against_plain("ozaki", "random"), against_plain("ozaki", "int16"), against_plain("shortcut", "random"),
          against_plain("shortcut", "int16")};
}

}  // namespace ozfft::bench
