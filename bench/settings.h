// What the command line decides. It is written once, before anything is measured.
#pragma once

#include <string>

namespace ozfft::bench {

struct Settings {
  bool quick = false;
  double seconds = 0.15;                     // how long each case is sampled
  std::string only;                          // if not empty, a part of the title of each table to run
  std::string directory = BENCH_BINARY_DIR;  // for FFTW's wisdom and the plot
  std::string speech = BENCH_SOURCE_DIR "/../../shared/data/speech.wav";
};

inline Settings settings;

}  // namespace ozfft::bench
