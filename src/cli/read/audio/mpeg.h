// MP3 and its older layers, through libmpg123. libsndfile uses the same decoder, but stops at a length that it guesses.
#pragma once

#include <string_view>

#include "cli/read/audio/recording.h"

namespace ozfft::cli {

// These tags may stand before any kind of audio.
std::string_view after_id3_tags(std::string_view bytes);

// There is no mark but 11 bits at the start of each frame, so it takes a chain of frames, or one and a tag or a name.
bool is_mpeg_audio(std::string_view bytes, std::string_view path);

// Every frame. The codec's delay and padding are left out if the stream says how long they are. Throws Failure.
Recording decode_mpeg(std::string_view bytes, const Limit& limit);

}  // namespace ozfft::cli
