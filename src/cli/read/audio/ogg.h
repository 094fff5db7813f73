#pragma once

#include <string_view>

#include "cli/read/audio/recording.h"

namespace ozfft::cli {

// Vorbis or Opus. A file may chain several streams, of which libsndfile would read the first, and only its pages tell
// whether it is whole. Throws Failure.
Recording decode_ogg(std::string_view bytes, const Limit& limit);

}  // namespace ozfft::cli
