#include "cli/read/audio/audio.h"

#include <memory>

#include "cli/read/audio/ogg.h"
#include "cli/read/audio/sndfile.h"
#include "cli/read/audio/streamed.h"
#include "cli/read/audio/voc.h"
#include "cli/read/audio/wave.h"
#include "cli/read/bytes.h"

namespace ozfft::cli {
namespace {

using namespace std::string_view_literals;

bool has_mark(std::string_view bytes) {
  static constexpr std::string_view marks[] = {
      "fLaC",          "OggS\0"sv, ".snd", "dns.",     "caff\0\1"sv, "NIST_1A", "Extended Instrument",
      "ALawSoundFile", "PVF1\n",   "2BIT", " paf\0"sv, "fap \0"sv};
  static constexpr std::string_view iff_forms[] = {"AIFF", "AIFC", "8SVX", "16SV"};
  const auto is_at = [&](std::size_t offset) {
    return [=](std::string_view mark) { return has_at(bytes, offset, mark); };
  };
  return std::ranges::any_of(marks, is_at(0)) ||
         (bytes.starts_with("FORM") && std::ranges::any_of(iff_forms, is_at(8)));
}

// These formats have a mark so short that samples could spell it, or none. So more of the header must make sense.
bool has_unmarked_header(std::string_view bytes) {
  const auto is_ircam = [&](bool big_endian) {
    const std::uint64_t mark = field_at(bytes, 0, 4, big_endian);
    const std::uint64_t channels = std::min(big_at(bytes, 8, 4), little_at(bytes, 8, 4));
    return (mark & 0xFFF8FFFF) == 0xA364 && channels - 1 < 1024 && little_at(bytes, 1016, 8) == 0;
  };
  const bool is_htk = has_at(bytes, 8, "\0\2\0\0"sv) && big_at(bytes, 4, 4) - 1 < 100000 &&  // a period, in 100 ns
                      12 + 2 * big_at(bytes, 0, 4) == bytes.size();
  const bool is_midi_dump =
      bytes.starts_with("\xF0\x7E") && has_at(bytes, 3, "\1") && has_at(bytes, 20, "\xF7\xF0\x7E");
  const bool is_mpc = bytes.starts_with("\1\4") && little_at(bytes, 21, 1) <= 1 &&
                      42 + 2 * (1 + little_at(bytes, 21, 1)) * little_at(bytes, 30, 4) == bytes.size();
  return is_ircam(false) || is_ircam(true) || is_htk || is_midi_dump || is_mpc;
}

// libsndfile saves a recording as a MAT-file of two variables, whose integers are audio samples.
bool is_recording_in_mat(std::string_view bytes) {
  return bytes.starts_with("MATLAB 5.0 MAT-file, written by libsndfile") ||
         (has_at(bytes, 20, "samplerate\0"sv) && has_at(bytes, 59, "wavedata\0"sv) && little_at(bytes, 51, 4) == 0);
}

Array to_array(Recording recording) {
  Shape shape{recording.frames()};
  if (recording.channels > 1) shape.push_back(recording.channels);
  const auto values = std::make_shared<const std::vector<double>>(std::move(recording.values));
  const auto get = [values](std::size_t index, int, mpfr_ptr value) { mpfr_set_d(value, (*values)[index], MPFR_RNDN); };
  return {shape, 1, get, nullptr, false, "channel", recording.notes};
}

}  // namespace

bool has_audio_header(std::string_view bytes) {
  bytes = after_id3_tags(bytes);
  return is_wave(bytes) || is_voc(bytes) || has_mark(bytes) || has_unmarked_header(bytes) || is_recording_in_mat(bytes);
}

Array open_audio(std::string_view bytes, const Limit& limit) {
  if (!has_audio_header(bytes)) return to_array(decode_mpeg(bytes, limit));
  bytes = after_id3_tags(bytes);
  if (bytes.starts_with("OggS")) return to_array(decode_ogg(bytes, limit));
  if (is_voc(bytes)) return to_array(decode_with_sndfile(join_voc_blocks(bytes), limit));
  if (const auto file = fill_in_length(bytes)) {
    Recording recording = decode_with_sndfile(*file, limit);
    recording.notes.emplace_back(streamed_note);
    return to_array(std::move(recording));
  }
  if (!is_wave(bytes)) return to_array(decode_with_sndfile(bytes, limit));
  const Wave wave = parse_wave(bytes);
  return has_wide_samples(wave) ? view_wide_samples(wave) : to_array(decode_wave(wave, limit));
}

}  // namespace ozfft::cli
