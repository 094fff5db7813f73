#include "cli/read/audio/mpeg.h"

#include <mpg123.h>

#include <memory>
#include <new>
#include <optional>

#include "cli/read/bytes.h"
#include "cli/read/strings.h"

namespace ozfft::cli {
namespace {

struct Frame {
  int layer;
  std::size_t bytes;
  std::size_t side_bytes;  // the header, and in layer III what stands between it and the samples
};

// The sync bits, the version, the layer and the sample rate, which stay the same from frame to frame.
std::uint64_t fixed_bits(std::string_view bytes) { return big_at(bytes, 0, 4) & 0xFFFE0C00; }

// A frame in "free format" states no bit rate, and ends where the next starts. The last ends with the file.
std::size_t free_format_bytes(std::string_view bytes) {
  constexpr std::size_t shortest = 48, longest = 3456;
  const auto is_alike = [&](std::string_view next) { return big_at(next, 0, 3) >> 2 == big_at(bytes, 0, 3) >> 2; };
  std::size_t size = shortest;
  while (size < std::min(longest, bytes.size()) && !is_alike(bytes.substr(size))) ++size;
  return size;
}

// The frame whose header starts the bytes. It may be longer than they.
std::optional<Frame> parse_frame(std::string_view bytes) {
  // In units of 8 kbit/s: the three layers of MPEG-1, and then layer I and the others of MPEG-2.
  static constexpr int bit_rates[5][15] = {{0, 4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 44, 48, 52, 56},
                                           {0, 4, 6, 7, 8, 10, 12, 14, 16, 20, 24, 28, 32, 40, 48},
                                           {0, 4, 5, 6, 7, 8, 10, 12, 14, 16, 20, 24, 28, 32, 40},
                                           {0, 4, 6, 7, 8, 10, 12, 14, 16, 18, 20, 22, 24, 28, 32},
                                           {0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20}};
  static constexpr int sample_rates[] = {44100, 48000, 32000};
  const auto bits = [header = big_at(bytes, 0, 4)](int lowest, int count) {
    return static_cast<int>(header >> lowest & ((1U << count) - 1));
  };
  const int version = bits(19, 2), layer = 4 - bits(17, 2), bit_rate = bits(12, 4), sample_rate = bits(10, 2);
  if (bytes.size() < 4 || bits(21, 11) != 0x7FF || version == 1 || layer == 4 || bit_rate == 15 || sample_rate == 3) {
    return std::nullopt;
  }
  const bool is_mpeg_1 = version == 3, is_mono = bits(6, 2) == 3;
  const std::size_t side_bytes = 4 + (is_mpeg_1 ? (is_mono ? 17 : 32) : (is_mono ? 9 : 17));
  if (bit_rate == 0)
    return layer == 3 ? std::optional(Frame{layer, free_format_bytes(bytes), side_bytes}) : std::nullopt;

  const int bytes_per_second = 1000 * bit_rates[is_mpeg_1 ? layer - 1 : layer == 1 ? 3 : 4][bit_rate];
  const int samples_per_second = sample_rates[sample_rate] / (is_mpeg_1 ? 1 : version == 2 ? 2 : 4);
  const int samples = layer == 1 ? 384 : layer == 3 && !is_mpeg_1 ? 576 : 1152;
  const int slot = layer == 1 ? 4 : 1;
  const int slots = samples * bytes_per_second / slot / samples_per_second + bits(9, 1);
  return Frame{layer, static_cast<std::size_t>(slots * slot), side_bytes};
}

// An encoder that can seek fills the first frame with the length of the stream, in place of samples.
struct LengthTag {
  std::size_t frames = 0;  // after this one; 0 if it does not say
  std::size_t bytes = 0;
};

std::optional<LengthTag> length_tag(std::string_view bytes, const Frame& frame) {
  const std::string_view tag = after(bytes.substr(0, frame.bytes), frame.side_bytes);
  if (frame.layer != 3 || !(tag.starts_with("Xing") || tag.starts_with("Info"))) return std::nullopt;
  const std::uint64_t flags = big_at(tag, 4, 4);
  return LengthTag{(flags & 1) != 0 ? big_at(tag, 8, 4) : 0, (flags & 3) == 3 ? big_at(tag, 12, 4) : 0};
}

// Takes the frames of one encoding. Files that were joined have several, each with a delay and padding of its own.
std::string_view take_stream(std::string_view& bytes) {
  const std::string_view start = bytes;
  const std::optional<LengthTag> tag = length_tag(bytes, parse_frame(bytes).value());
  const std::size_t due = tag && tag->frames > 0 ? tag->frames + 1 : SIZE_MAX;
  std::size_t frames = 0;
  for (; frames < due && fixed_bits(bytes) == fixed_bits(start); ++frames) {
    const std::optional<Frame> frame = parse_frame(bytes);
    if (!frame || (frames > 0 && length_tag(bytes, *frame))) break;
    if (frame->bytes > bytes.size()) throw Failure("the audio is cut off within an MPEG frame");
    bytes.remove_prefix(frame->bytes);
  }
  const std::string_view stream = start.substr(0, start.size() - bytes.size());
  // Some encoders count the tag's own frame.
  if (due != SIZE_MAX && frames < due && !(frames + 1 == due && tag->bytes == stream.size())) refuse_cut_audio();
  return stream;
}

// Passes over tags and zeros, to the next frame or the end.
std::string_view after_filling(std::string_view bytes) {
  constexpr std::size_t id3v1_bytes = 128, ape_mark_bytes = 32;
  for (std::size_t size = SIZE_MAX; bytes.size() < size;) {
    size = bytes.size();
    bytes = after_id3_tags(bytes);
    take_while(bytes, [](char c) { return c == '\0'; });
    if (bytes.starts_with("TAG"))
      bytes = after(bytes, bytes.starts_with("TAG+") && bytes.size() >= 355 ? 355 : id3v1_bytes);
    if (bytes.starts_with("APETAGEX")) bytes = after(bytes, ape_mark_bytes + little_at(bytes, 12, 4));
    if (bytes.starts_with("LYRICSBEGIN")) bytes = {};
  }
  return bytes;
}

Recording decode_stream(std::string_view stream, const Limit& limit) {
  const std::unique_ptr<mpg123_handle, void (*)(mpg123_handle*)> decoder(mpg123_new(nullptr, nullptr), mpg123_delete);
  if (!decoder) throw std::bad_alloc();
  const auto require = [&](int status) {
    if (status != MPG123_OK) throw Failure(std::string("the audio is damaged: ") + mpg123_strerror(decoder.get()));
  };
  require(mpg123_param(decoder.get(), MPG123_FLAGS,
                       MPG123_QUIET | MPG123_GAPLESS | MPG123_FORCE_FLOAT | MPG123_NO_RESYNC | MPG123_NO_READAHEAD, 0));
  require(mpg123_open_feed(decoder.get()));
  require(mpg123_feed(decoder.get(), reinterpret_cast<const unsigned char*>(stream.data()), stream.size()));

  Recording recording;
  for (int status = MPG123_OK; status != MPG123_NEED_MORE && status != MPG123_DONE;) {
    float block[4096];
    std::size_t filled = 0;
    status = mpg123_read(decoder.get(), block, sizeof block, &filled);
    limit.check(recording.values.size() + filled / sizeof(float));
    recording.values.insert(recording.values.end(), block, block + filled / sizeof(float));
    if (status == MPG123_NEW_FORMAT) {
      int channels = 0, encoding = 0;
      require(mpg123_getformat(decoder.get(), &recording.rate, &channels, &encoding));
      if (encoding != MPG123_ENC_FLOAT_32) throw Failure("this libmpg123 was built without floating-point output");
      if (!recording.values.empty()) throw Failure("the number of channels changes, so this is not one signal");
      recording.channels = channels;
    } else if (status != MPG123_NEED_MORE && status != MPG123_DONE) {
      require(status);
    }
  }
  return recording;
}

}  // namespace

std::string_view after_id3_tags(std::string_view bytes) {
  while (bytes.starts_with("ID3") && little_at(bytes, 3, 1) - 2 <= 2 && has_at(bytes, 4, {"\0", 1})) {
    std::size_t size = 0;
    for (std::size_t position = 6; position < 10; ++position) size = size << 7 | (little_at(bytes, position, 1) & 0x7F);
    const bool has_footer = (little_at(bytes, 5, 1) & 0x10) != 0;
    bytes = after(bytes, size + (has_footer ? 20 : 10));
  }
  return bytes;
}

bool is_mpeg_audio(std::string_view bytes, std::string_view path) {
  static constexpr std::string_view extensions[] = {"mp3", "mp2", "mp1", "mpa", "m1a", "m2a"};
  if (after_id3_tags(bytes).size() < bytes.size()) return true;
  if (is_one_of(extension_of(path), extensions)) return parse_frame(after_filling(bytes)).has_value();
  // A chain of frames is the evidence, unless samples could well spell it. The header of layer I is the 16-bit sample
  // -1 and nearly any other. Frames in free format end wherever their header recurs. A periodic signal repeats any
  // header.
  const std::uint64_t first = fixed_bits(bytes);
  for (int frames = 0; frames < 3; ++frames) {
    const std::optional<Frame> frame = parse_frame(bytes);
    if (!frame || frame->layer == 1 || fixed_bits(bytes) != first) return false;
    if (length_tag(bytes, *frame)) return true;
    if (frames > 0 && frame->bytes == bytes.size()) return true;
    const bool is_free_format = big_at(bytes, 2, 1) >> 4 == 0;
    if (is_free_format || (frames == 0 && bytes.starts_with(after(bytes, frame->bytes)))) return false;
    bytes = after(bytes, frame->bytes);
  }
  return true;
}

Recording decode_mpeg(std::string_view bytes, const Limit& limit) {
  const std::size_t size = bytes.size();
  Recording recording;
  std::size_t streams = 0;
  for (bytes = after_filling(bytes); parse_frame(bytes); bytes = after_filling(bytes), ++streams) {
    recording.append(decode_stream(take_stream(bytes), limit), limit);
  }
  if (streams == 0 || !bytes.empty()) {
    throw Failure("the audio is damaged or cut off: there is no MPEG frame at byte " +
                  std::to_string(size - bytes.size()));
  }
  if (streams > 1) recording.notes.push_back("joining " + counted(streams, "MPEG stream"));
  return recording;
}

}  // namespace ozfft::cli
