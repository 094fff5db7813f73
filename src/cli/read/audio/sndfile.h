#pragma once

#include <string_view>

#include "cli/read/audio/recording.h"

namespace ozfft::cli {

// What libsndfile makes of one stream of audio. Throws Failure if it is damaged or cut off.
Recording decode_with_sndfile(std::string_view bytes, const Limit& limit);

}  // namespace ozfft::cli
