// WAV, with its big-endian and 64-bit forms RIFX, RF64 and Wave64. libsndfile decodes the samples, but it cannot be
// told which of them are padding, or that a size is a placeholder. Everything throws Failure.
#pragma once

#include <string_view>

#include "cli/read/array.h"
#include "cli/read/audio/recording.h"

namespace ozfft::cli {

bool is_wave(std::string_view bytes);

// A view of the parts of a file.
struct Wave {
  std::string_view file;
  bool big_endian = false;
  std::string_view format{};  // the "fmt " chunk
  std::string_view data{};
  std::size_t counted_frames = 0;  // by the "fact" chunk, if there is one
  Notes notes{};
};

Wave parse_wave(std::string_view bytes);

// Integers of more than 32 bits, which libsndfile does not read and a double may not hold.
bool has_wide_samples(const Wave& wave);
Array view_wide_samples(const Wave& wave);

Recording decode_wave(const Wave& wave, const Limit& limit);

}  // namespace ozfft::cli
