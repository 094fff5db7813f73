// The columns, rows and ratios from which the sections make their tables.
#pragma once

#include <string>

#include "comparison.h"
#include "settings.h"

namespace ozfft::bench {

inline const Column ozaki{"ozfft", ""};
inline const Column shortcut{"shortcut", "shortcut"};
inline const Column sliced{"sliced (3, 3)", "sliced"};
inline const Column fftw_float{"FFTW float", "fftw float"};
inline const Column fftw_double{"FFTW double", "fftw double"};
inline const Column fftw_long{"FFTW long double", "fftw long"};
inline const Column fftw_quad{"FFTW quad", "fftw quad"};
inline const Column arb_quad{"Arb 113 bits", "arb quad"};
inline const Column arb_double_double{"Arb 106 bits", "arb dd"};
inline const Column arb_256{"Arb 256 bits", "arb mpfr=256"};
inline const Column arb_1024{"Arb 1024 bits", "arb mpfr=1024"};

inline Rows full_or_quick(const Rows& full, const Rows& quick) { return settings.quick ? quick : full; }

inline Rows powers_of_two(int last, const std::string& kind = "c", const std::string& words = "") {
  if (settings.quick) last = 11;
  Rows rows{text("2^10 to 2^%d", last), {}};
  for (int power = 10; power <= last; ++power) rows.words.push_back(kind + text(":%d", 1 << power) + words);
  return rows;
}

inline Ratio at_most(const std::string& work, const Column& ours, double factor, const Column& peer,
                     Over over = Over::mean) {
  return {ours, peer, {{work, {Relation::at_most, factor, "x " + peer.heading}, over}}};
}

// A factor of 1 asks only to be faster.
inline Ratio faster(const std::string& work, const Column& ours, double factor, const Column& peer,
                    Over over = Over::mean) {
  const Relation relation = factor == 1 ? Relation::above : Relation::at_least;
  return {peer, ours, {{work, {relation, factor, "x as fast as " + peer.heading}, over}}};
}

}  // namespace ozfft::bench
