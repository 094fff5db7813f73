#include "sections.h"

#include "accuracy.h"
#include "distributed.h"
#include "engine.h"
#include "everyday.h"
#include "planning.h"
#include "plot.h"
#include "real_transforms.h"
#include "rounding_flags.h"
#include "scipy_convolution.h"
#include "settings.h"
#include "vocabulary.h"

namespace ozfft::bench {
namespace {

// ---- Rows

Rows smooth_lengths() {
  return full_or_quick({"smooth lengths", {"c:1000", "c:3000", "c:44100", "c:100000", "c:1000000"}},
                       {"a smooth length", {"c:1000"}});
}

Rows primes() { return full_or_quick({"primes", {"c:1009", "c:10007", "c:100003"}}, {"a prime", {"c:1009"}}); }

Rows arrays() {
  return full_or_quick({"512 x 512 and 64 x 64 x 64", {"c:512x512", "c:64x64x64"}},
                       {"small arrays", {"c:32x32", "c:8x8x8"}});
}

Rows batches(const std::vector<int>& lengths, const std::string& name) {
  Rows rows{name, {}};
  for (const int n : lengths) rows.words.push_back(text("c:%d batch=%d", n, settings.quick ? 10 : 1000));
  return rows;
}

Rows joined(Rows rows, const Rows& more) {
  rows.name += ", " + more.name;
  rows.words.insert(rows.words.end(), more.words.begin(), more.words.end());
  return rows;
}

// Real signals reach a complex plan with zero imaginary parts, and an r2c plan as they are.
Rows signals(const std::string& name, const std::vector<std::string>& kinds) {
  const Rows problems = full_or_quick({"", {"c:4096", "c:44100", "c:65536", "r2c:65536"}}, {"", {"c:1024"}});
  Rows rows{name, {}};
  for (const std::string& kind : kinds) {
    for (const std::string& problem : problems.words) rows.words.push_back(problem + " " + kind);
  }
  return rows;
}

Rows cancelling_signals() { return signals("sine, Hann window, Gaussian", {"sine", "hann", "gaussian"}); }

// ---- Sections

std::vector<Comparison> lengths() {
  // Two bounds on one ratio: the least that is acceptable, and the aim of tuning.
  Ratio to_long_double = at_most("ozfft", ozaki, 1.6, fftw_long);
  to_long_double.targets.push_back(at_most("ozfft", ozaki, 0.8, fftw_long).targets[0]);
  return {
      {"Powers of two",
       powers_of_two(20),
       {{ozaki, fftw_double}, to_long_double, faster("ozfft", ozaki, 10, fftw_quad)}},
      {"Smooth lengths", smooth_lengths(), {{ozaki, fftw_double}, at_most("ozfft", ozaki, 1.2, fftw_long)}},
      {"Primes", primes(), {{ozaki, fftw_double}, at_most("ozfft", ozaki, 0.7, fftw_long)}},
  };
}

std::vector<Comparison> with_shortcut() {
  const Column single{"ozfftf shortcut", "float shortcut"};
  const Column ozaki_first{"ozfft after random", "after-random"};
  const Column shortcut_first{"shortcut after random", "shortcut after-random"};
  return {
      {"The shortcut: powers of two",
       powers_of_two(20),
       {at_most("shortcut", shortcut, 0.35, fftw_long), at_most("shortcut (a further aim)", shortcut, 4, fftw_double),
        at_most("ozfftf shortcut", single, 3, fftw_double)}},
      {"The shortcut: smooth lengths",
       smooth_lengths(),
       {at_most("shortcut", shortcut, 0.5, fftw_long), {shortcut, fftw_double}}},
      {"The shortcut: batches and several axes",
       joined(batches({8, 16, 64, 256}, "batches of 8 to 256"), arrays()),
       {at_most("shortcut", shortcut, 0.8, fftw_long, Over::each), {shortcut, fftw_double}}},
      {"The shortcut: signals whose spectrum cancels",
       cancelling_signals(),
       {faster("shortcut", shortcut, 1, ozaki, Over::each), {shortcut, fftw_long}, {shortcut_first, ozaki_first}}},
  };
}

std::vector<Comparison> formats() {
  const Rows rows = powers_of_two(18);
  const Column single{"ozfftf", "float"};
  const Column extended{"ozfftl", "long"};
  const Column quad{"ozfftq", "quad"};
  const Column pair{"ozfftdd", "dd"};
  const Column mpfr_256{"MPFR 256 bits", "mpfr=256"};
  const Column mpfr_1024{"MPFR 1024 bits", "mpfr=1024"};
  return {
      {"Float and long double",
       rows,
       {at_most("ozfftf", single, 0.8, {"ozfft double", ""}),
        {single, fftw_float},
        at_most("ozfftl", extended, 2, fftw_long)}},
      {"Binary128 and double-double",
       rows,
       {faster("ozfftq", quad, 8, fftw_quad), faster("ozfftq", quad, 10, arb_quad),
        faster("ozfftdd", pair, 10, arb_double_double)}},
      {"MPFR", rows, {faster("ozfft_mpfr", mpfr_256, 1, arb_256), faster("ozfft_mpfr", mpfr_1024, 1, arb_1024)}},
  };
}

// The signal is `doubles`, so that FFTW's long double is given the same numbers as ozfft.
std::vector<Comparison> convolutions() {
  return {
      {"Convolution of 16-bit integers",
       powers_of_two(18, "conv", " int16"),
       {at_most("convolution of 16-bit integers", ozaki, 4, fftw_double)}},
      {"Convolution of random doubles",
       powers_of_two(18, "conv", " doubles"),
       {at_most("convolution of random doubles", ozaki, 1, fftw_long), {ozaki, fftw_double}}},
  };
}

std::vector<Comparison> kinds() {
  const Column complex{"complex", ""};
  const Column r2c{"r2c", "r2c"};
  const Column c2r{"c2r", "c2r"};
  return {
      {"Real transforms",
       joined(powers_of_two(20), smooth_lengths()),
       {at_most("r2c", r2c, 0.7, complex, Over::each), at_most("c2r", c2r, 0.7, complex, Over::each)}},
      {"Real transforms of odd length", primes(), {{r2c, complex}, {c2r, complex}}},
      {"A batch and several axes",
       joined(batches({256}, "a batch of 256"), arrays()),
       {at_most("ozfft", ozaki, 4, fftw_long, Over::each), {ozaki, fftw_double}}},
  };
}

// A plan may remember the precision that its last input needed. The targets are for a warm plan, and the column
// "after random" shows the cost when that memory misleads it.
Comparison against_random(const std::string& title, const Rows& rows, double factor) {
  const Column random{"random input", "random"};
  return {title,
          rows,
          {at_most("ozfft", {"warm", ""}, factor, random, Over::each), {{"after random", "after-random"}, random}}};
}

std::vector<Comparison> hard_signals() {
  const Rows everyday = signals("integers, offset, padded, constant, impulses, even",
                                {"int16", "offset", "padded", "constant", "impulse", "delayed", "even"});
  return {against_random("Speech", signals("speech", {"speech"}), 2), against_random("Everyday signals", everyday, 2),
          against_random("Signals whose spectrum cancels", cancelling_signals(), 4)};
}

// Twice the time a point is twenty times the time.
std::vector<Comparison> growth() {
  std::vector<Comparison> comparisons;
  for (const int n : settings.quick ? std::vector{100} : std::vector{1000, 10000}) {
    const auto length = [](int points, const char* words) {
      return Column{text("n = %d%s", points, words), text("c:%d%s", points, words)};
    };
    comparisons.push_back(
        {text("Exponents of the widest range, from n = %d to %d", n, 10 * n),
         {"widest exponents", {"spread", "underflow"}},
         {at_most(text("time a point at n = %d", 10 * n), length(10 * n, ""), 2, length(n, ""), Over::each),
          {length(10 * n, " after-random"), length(n, " after-random")}}});
  }
  return comparisons;
}

std::vector<Comparison> threads() {
  const Rows long_lengths =
      full_or_quick({"2^16 to 2^20", {"c:65536", "c:131072", "c:262144", "c:524288", "c:1048576", "c:100000"}},
                    {"2^16", {"c:65536"}});
  return {{"Two threads",
           joined(long_lengths, batches({16, 256}, "batches")),
           {faster("two threads", {"two threads", "threads=2"}, 1.7, {"one thread", ""}, Over::each),
            {shortcut, {"shortcut, two threads", "shortcut threads=2"}}}}};
}

std::vector<Comparison> largest_length() {
  const int power = settings.quick ? 14 : 24;
  const auto length = [](int log_n) { return Column{text("2^%d", log_n), text("c:%d", 1 << log_n)}; };
  return {{"The largest length",
           {"random input", {"random"}},
           {at_most(text("time a point at 2^%d", power), length(power), 2, length(power - 4))}}};
}

void planning(Summary& summary) {
  const Rows largest = full_or_quick({"2^24", {"c:16777216"}}, {"2^16", {"c:65536"}});
  const Rows others = full_or_quick(joined(smooth_lengths(), primes()), {"2^14", {"c:16384"}});
  present_planning(powers_of_two(20), others, largest, summary);
}

void accuracy(Summary& /*summary*/) {
  const int n = settings.quick ? 1024 : 4096;
  present_misrounding_to_double(powers_of_two(20), {fftw_double, fftw_long, fftw_quad, sliced, shortcut});
  std::vector<Case> peers;
  for (const Column& peer :
       {fftw_float, fftw_double, fftw_long, fftw_quad, arb_double_double, arb_quad, arb_256, arb_1024}) {
    peers.push_back(case_at(text("c:%d", n), peer));
  }
  for (const char* words : {"int16 fftw", "fftw", "fftw long"})
    peers.push_back(parse_case(text("conv:%d %s", n, words)));
  present_misrounding_in_own_format(peers);
}

void plot(Summary& /*summary*/) {
  present_plot(settings.quick ? 1024 : 65536, {fftw_double,
                                               fftw_long,
                                               fftw_quad,
                                               arb_quad,
                                               {"Arb 53 bits", "arb"},
                                               {"sliced (the paper's method)", "sliced"},
                                               ozaki,
                                               {"ozfft shortcut", "shortcut"}});
}

}  // namespace

std::vector<Section> all_sections() {
  return {
      {"planning", "the time to plan, and the memory that a plan holds", {}, planning},
      {"first", "the first execution of everyday input, and its memory", {}, present_everyday_costs},
      {"everyday", "OZFFT_SHORTCUT on smooth fields, images, short lines and ordinary lengths", everyday_comparisons()},
      {"lengths", "the default engine at powers of two, smooth lengths and primes", lengths()},
      {"engine", "the default engine on short lines, several axes and a factor of 7", engine_comparisons()},
      {"shortcut", "plans with OZFFT_SHORTCUT", with_shortcut()},
      {"sliced",
       "the paper's method",
       {{"The paper's method", powers_of_two(18), {at_most("sliced (3, 3)", sliced, 60, fftw_double)}}}},
      {"formats", "float, long double, binary128, double-double and MPFR", formats()},
      {"convolution", "exact convolution", convolutions()},
      {"scipy", "convolution beside SciPy's and NumPy's, with planning", {}, present_scipy_convolution},
      {"kinds", "real transforms, batches and several axes", kinds()},
      {"real", "cosine transforms of pixels, and real transforms of odd length", real_transforms()},
      {"signals", "input with exact zeros, ties or cancellation", hard_signals()},
      {"flags", "the orthonormal scaling and directed rounding", rounding_flags()},
      {"growth", "input with the widest range of exponents", growth()},
      {"threads", "two threads against one", threads()},
      {"mpi", "distributed transforms beside FFTW-MPI, and the memory of a rank", {}, present_distributed},
      {"large", "n = 2^24", largest_length()},
      {"accuracy", "each peer's share of misrounded outputs", {}, accuracy},
      {"plot", "time against share of misrounded outputs, as performance.svg", {}, plot},
  };
}

}  // namespace ozfft::bench
