#include "engine.h"

#include <ozfft.h>

#include <string_view>

#include "vocabulary.h"

namespace ozfft::bench {

// The targets are for vectors of eight doubles. FFTW's stop at four, so narrower ones are allowed 1.6 times as much.
std::vector<Comparison> engine_comparisons() {
  const double allowance = std::string_view(ozfft_isa()) == "avx512" ? 1 : 1.6;
  const auto table = [&](const std::string& title, const Rows& rows, double factor, Over over) {
    const Target target = {"ozfft", {Relation::at_most, factor * allowance, "x FFTW double"}, over};
    return Comparison{"The engine: " + title, rows, {{ozaki, fftw_double, {target}}}};
  };
  const std::string batch = settings.quick ? " batch=10" : " batch=1000";
  const std::string cube = settings.quick ? "r2c:8x8x8" : "r2c:64x64x64";
  Rows powers{settings.quick ? "2^10" : "2^10 to 2^20", {}};
  for (int power = 10; power <= (settings.quick ? 10 : 20); ++power) powers.words.push_back(text("c:%d", 1 << power));
  Rows others{"other short lines", {"c:15" + batch, "c:31" + batch}};
  if (!settings.quick) others.words.insert(others.words.end(), {"c:64" + batch, "c:243" + batch, "r2c:509x512"});
  return {
      table("batches of short lines", {"batches of 16 and of 8 x 8", {"c:16" + batch, "dct:8x8" + batch}}, 35,
            Over::each),
      table("single short lines", {"16, 32 and 64", {"c:16", "c:32", "c:64"}}, 40, Over::mean),
      table("three axes", {"a random cube", {cube}}, 18, Over::each),
      table("three axes, smooth", {"smooth cubes", {cube + " vortex", cube + " expsin"}}, 35, Over::each),
      table("a factor of 7", {"a length with 7^2", {settings.quick ? "c:1764" : "c:44100"}}, 11, Over::each),
      table("powers of two", powers, 8, Over::mean),
      {"The engine: lines of other lengths", others, {{ozaki, fftw_double}}},
  };
}

}  // namespace ozfft::bench
