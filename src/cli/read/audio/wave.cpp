#include "cli/read/audio/wave.h"

#include <sstream>

#include "cli/read/arrays/element.h"
#include "cli/read/audio/mpeg.h"
#include "cli/read/audio/sndfile.h"
#include "cli/read/bytes.h"

namespace ozfft::cli {
namespace {

enum Codec {
  pcm = 1,
  ms_adpcm = 2,
  ieee_float = 3,
  a_law = 6,
  mu_law = 7,
  ima_adpcm = 0x11,
  gsm = 0x31,
  nms_adpcm = 0x38,
  g721 = 0x40,
  mpeg = 0x50,
  mpeg_layer_3 = 0x55,
  extensible = 0xFFFE
};

// The fields of the "fmt " chunk.
struct Layout {
  std::size_t codec, channels, block_bytes, bits, block_frames;

  explicit Layout(const Wave& wave) {
    const auto field = [&](std::size_t offset, std::size_t size) {
      return field_at(wave.format, offset, size, wave.big_endian);
    };
    codec = field(0, 2) == extensible ? field(24, 4) : field(0, 2);
    channels = field(2, 2);
    block_bytes = field(12, 2);
    bits = field(14, 2);
    block_frames = field(18, 2);  // for ADPCM and GSM
    if (channels == 0) throw Failure("the audio is damaged: its header gives no format");
  }

  [[nodiscard]] bool is_adpcm() const { return codec == ms_adpcm || codec == ima_adpcm; }
  [[nodiscard]] bool is_plain() const {
    return codec == pcm || codec == ieee_float || codec == a_law || codec == mu_law;
  }

  // A last block may be short. It starts with one or two whole samples of each channel, and goes on in nibbles.
  [[nodiscard]] std::size_t adpcm_frames(std::size_t data_bytes) const {
    const std::size_t whole = data_bytes / block_bytes * block_frames;
    const std::size_t rest = data_bytes % block_bytes / channels;
    if (codec == ms_adpcm) return whole + (rest < 7 ? 0 : 2 + 2 * (data_bytes % block_bytes - 7 * channels) / channels);
    return whole + (rest < 4 ? 0 : 1 + 2 * (channels == 1 ? rest - 4 : rest / 4 * 4 - 4));
  }
};

bool is_wave64(std::string_view bytes) { return bytes.starts_with("riff\x2E\x91") && has_at(bytes, 24, "wave"); }

// A program that writes to a pipe cannot go back to fill in the size, and leaves a placeholder: FFmpeg the largest, and
// arecord and SoX one near 2^31. Others leave 0, in the size of the whole file as well.
bool is_placeholder(std::uint64_t size, const Wave& wave, std::size_t data_start) {
  constexpr std::uint64_t of_sox = 0x7FFFF000;
  if (is_wave64(wave.file)) return size >= INT64_MAX;
  if (size == 0) return field_at(wave.file, 4, 4, wave.big_endian) + 8 <= data_start;
  const bool is_usual = size == UINT32_MAX || size == INT32_MAX || size == 1U << 31 ||
                        (size <= of_sox && of_sox - size < Layout(wave).block_bytes);
  return is_usual && size > wave.file.size() - data_start;
}

void take_data(Wave& wave, std::size_t start, std::uint64_t size, bool runs_to_end) {
  if (!runs_to_end && size > wave.file.size() - start) refuse_cut_audio();
  wave.data = wave.file.substr(start, runs_to_end ? std::string_view::npos : size);
  if (!runs_to_end) return;
  wave.counted_frames = 0;
  const Layout layout(wave);
  // One byte more may be there to make the size even.
  const std::size_t excess = layout.is_plain() && layout.block_bytes > 0 ? wave.data.size() % layout.block_bytes : 0;
  if (excess > 1 || (excess == 1 && wave.data.size() % 2 == 1)) throw Failure("the audio is cut off within a sample");
  wave.data.remove_suffix(excess);
  wave.notes.emplace_back(streamed_note);
}

// A file of the format and the samples alone, with true sizes and whole blocks.
std::string plain_file(const Wave& wave, std::size_t padding) {
  const auto chunk = [&](std::string name, std::size_t size) {
    set_field(name.append(4, '\0'), 4, 4, wave.big_endian, size);
    return name;
  };
  const std::size_t data_bytes = wave.data.size() + padding;
  std::string header =
      "WAVE" + chunk("fmt ", wave.format.size()).append(wave.format).append(wave.format.size() % 2, '\0');
  header += chunk("data", data_bytes);
  return (chunk(wave.big_endian ? "RIFX" : "RIFF", header.size() + data_bytes) + header)
      .append(wave.data)
      .append(padding, '\0');
}

[[noreturn]] void refuse_codec(const Layout& layout) {
  std::ostringstream text;
  text << "the WAV file has samples of " << layout.bits << " bits in encoding 0x" << std::hex << layout.codec
       << ", which the command does not read; convert it to plain WAV or FLAC";
  throw Failure(text.str());
}

Recording decode_blocks(const Wave& wave, const Layout& layout, const Limit& limit) {
  constexpr std::size_t g721_block_bytes = 60;  // as libsndfile takes them
  constexpr std::size_t shortest_block_frames = 160;
  const std::size_t block_bytes = layout.codec == g721 ? g721_block_bytes : layout.block_bytes;
  if (block_bytes == 0) throw Failure("the audio is damaged: its blocks have no size");
  // GSM has no short blocks, but the byte that makes its size even is often counted.
  Wave whole = wave;
  if (layout.codec == gsm && wave.data.size() % block_bytes == 1) whole.data.remove_suffix(1);
  const std::size_t padding = (block_bytes - whole.data.size() % block_bytes) % block_bytes;
  Recording recording = decode_with_sndfile(plain_file(whole, padding), limit);
  if (layout.is_adpcm()) recording.keep(layout.adpcm_frames(wave.data.size()));
  if (layout.codec == g721) recording.keep(2 * wave.data.size());
  if (layout.codec == gsm) recording.keep(whole.data.size() / block_bytes * layout.block_frames);

  // When libsndfile writes IMA ADPCM, it counts the frames of whole blocks, and divides that by the channels.
  if (layout.codec != ima_adpcm || wave.counted_frames != recording.frames() / layout.channels) {
    recording.keep_counted(wave.counted_frames, std::max(layout.block_frames, shortest_block_frames));
  }
  return recording;
}

Recording decode_samples(const Wave& wave, const Limit& limit) {
  const Layout layout(wave);
  if (layout.codec == mpeg || layout.codec == mpeg_layer_3) return decode_mpeg(wave.data, limit);
  if (layout.is_adpcm() || layout.codec == gsm || layout.codec == nms_adpcm || layout.codec == g721) {
    return decode_blocks(wave, layout, limit);
  }
  const bool is_readable = layout.codec == ieee_float ? layout.bits == 32 || layout.bits == 64 : layout.bits <= 32;
  if (!layout.is_plain() || !is_readable) refuse_codec(layout);
  const bool needs_64_bit_sizes = wave.data.size() + wave.format.size() > UINT32_MAX - 32;
  return needs_64_bit_sizes ? decode_with_sndfile(wave.file, limit) : decode_with_sndfile(plain_file(wave, 0), limit);
}

}  // namespace

bool is_wave(std::string_view bytes) {
  const std::string_view mark = bytes.substr(0, 4);
  return is_wave64(bytes) ||
         ((mark == "RIFF" || mark == "RIFX" || mark == "RF64" || mark == "BW64") && has_at(bytes, 8, "WAVE"));
}

Wave parse_wave(std::string_view bytes) {
  Wave wave{bytes, bytes.starts_with("RIFX")};
  // A chunk is a name, a size and the content. In Wave64 the name is a GUID, and the size counts all three.
  const bool wide = is_wave64(bytes);
  const std::size_t name_bytes = wide ? 16 : 4, size_bytes = wide ? 8 : 4, alignment = wide ? 8 : 2;
  const std::size_t overhead = wide ? name_bytes + size_bytes : 0;
  std::uint64_t long_data_size = 0;  // of RF64
  for (std::size_t start = 3 * name_bytes + 2 * size_bytes; start <= bytes.size();) {
    const std::string_view name = bytes.substr(start - size_bytes - name_bytes, 4);
    std::uint64_t size = field_at(bytes, start - size_bytes, size_bytes, wave.big_endian);
    const std::string_view content = bytes.substr(start, size - overhead);
    if (name == "fmt ") wave.format = content;
    if (name == "ds64") long_data_size = little_at(content, 8, 8);
    if (name == "fact") wave.counted_frames = field_at(content, 0, size_bytes, wave.big_endian);
    if (name == "data" && wave.data.data() == nullptr) {
      const bool is_long = size == UINT32_MAX && long_data_size != 0;
      if (is_long) size = long_data_size;
      take_data(wave, start, size - overhead, !is_long && is_placeholder(size, wave, start));
    }
    const std::size_t taken = wave.data.data() == content.data() ? wave.data.size() : content.size();
    start += (taken + alignment - 1) / alignment * alignment + name_bytes + size_bytes;
  }
  if (wave.data.data() == nullptr) throw Failure("the audio is damaged or cut off: it has no chunk of samples");
  return wave;
}

bool has_wide_samples(const Wave& wave) {
  const Layout layout(wave);
  return layout.codec == pcm && layout.bits > 32 && layout.bits <= 64 && layout.block_bytes % layout.channels == 0 &&
         layout.block_bytes / layout.channels <= 8 && 8 * layout.block_bytes / layout.channels >= layout.bits;
}

Array view_wide_samples(const Wave& wave) {
  const Layout layout(wave);
  if (wave.data.size() % layout.block_bytes != 0) throw Failure("the audio is cut off within a sample");
  const ElementType type{ElementType::signed_integer, layout.block_bytes / layout.channels, nullptr, 1,
                         wave.big_endian};
  Shape shape{wave.data.size() / layout.block_bytes};
  if (layout.channels > 1) shape.push_back(layout.channels);
  // A sample's bits are the highest of its bytes.
  const auto get = [type, integers = view_elements(type, shape, Order::row_major, wave.data).get](std::size_t index,
                                                                                                  int, mpfr_ptr value) {
    integers(index, 0, value);
    mpfr_div_2ui(value, value, 8 * type.part_bytes - 1, MPFR_RNDN);
  };
  return {shape, 1, get, nullptr, false, "channel", wave.notes};
}

Recording decode_wave(const Wave& wave, const Limit& limit) {
  Recording recording = decode_samples(wave, limit);
  recording.notes.insert(recording.notes.end(), wave.notes.begin(), wave.notes.end());
  return recording;
}

}  // namespace ozfft::cli
