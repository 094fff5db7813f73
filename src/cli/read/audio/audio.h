#pragma once

#include <string_view>

#include "cli/read/array.h"
#include "cli/read/audio/mpeg.h"
#include "cli/read/limit.h"

namespace ozfft::cli {

// Whether the bytes start with the header of a recording. libsndfile itself takes far less for proof.
bool has_audio_header(std::string_view bytes);

// A recording with such a header, or MPEG audio, with a column for each channel. Integer samples of b bits are divided
// by 2^(b-1), which is exact. Throws Failure if it is damaged or cut off.
Array open_audio(std::string_view bytes, const Limit& limit);

}  // namespace ozfft::cli
