#include "cli/read/audio/sndfile.h"

#include <sndfile.h>

#include <charconv>
#include <cstdio>
#include <memory>

#include "cli/read/bytes.h"
#include "cli/read/strings.h"

namespace ozfft::cli {
namespace {

// libsndfile reads from memory, because standard input cannot seek.
struct MemoryFile {
  std::string_view bytes;
  sf_count_t position = 0;

  static MemoryFile& from(void* self) { return *static_cast<MemoryFile*>(self); }
  static sf_count_t length(void* self) { return static_cast<sf_count_t>(from(self).bytes.size()); }
  static sf_count_t tell(void* self) { return from(self).position; }

  static sf_count_t seek(sf_count_t offset, int whence, void* self) {
    const sf_count_t origin = whence == SEEK_SET ? 0 : whence == SEEK_CUR ? tell(self) : length(self);
    sf_count_t target = 0;
    if (__builtin_add_overflow(origin, offset, &target) || target < 0) return -1;
    return from(self).position = target;
  }

  static sf_count_t read(void* destination, sf_count_t count, void* self) {
    MemoryFile& file = from(self);
    if (count <= 0 || file.position >= length(self)) return 0;
    count = static_cast<sf_count_t>(file.bytes.copy(static_cast<char*>(destination), count, file.position));
    file.position += count;
    return count;
  }
};

[[noreturn]] void refuse_damaged(SNDFILE* file) {
  throw Failure(std::string("the audio is damaged or cut off: ") + sf_strerror(file));
}

// The number that follows `label` in `text`, or -1.
sf_count_t number_after(std::string_view text, std::string_view label) {
  const std::size_t position = text.find(label);
  if (position == std::string_view::npos) return -1;
  text = trim(text.substr(position + label.size()));
  sf_count_t value = -1;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

std::string log_of(SNDFILE* file) {
  std::string log(1 << 14, '\0');
  log.resize(sf_command(file, SFC_GET_LOG_INFO, log.data(), static_cast<int>(log.size())));
  return log;
}

// When a header claims more than the file holds, libsndfile shortens the recording, and says so only in its log, as in
// "SSND : 8000 (should be 3956)".
bool log_shows_a_cut(std::string_view log, sf_count_t frames) {
  static constexpr std::string_view sample_chunks[] = {"data", "SSND", "BODY", "Data Size"};

  // Recorders often get the size of the whole file wrong, so it counts only where that of the samples goes unchecked.
  bool samples_checked = false;
  bool whole_file_short = false;
  while (!log.empty()) {
    const std::string_view line = trim(take_line(log));
    const std::string_view label = trim(line.substr(0, line.find(':')));
    const sf_count_t claimed = number_after(line, ":");
    const sf_count_t held = number_after(line, "(should be");
    const bool is_short = held >= 0 && (claimed > held || claimed < 0);
    if (is_one_of(label, sample_chunks)) {
      if (is_short) return true;
      samples_checked = true;
    }
    whole_file_short |= is_short && label == "FORM";
    if ((label == "Frames" && claimed > frames) || (label == "Rows" && number_after(line, "Cols :") > frames)) {
      return true;
    }
    for (const char* complaint : {"*** File seems to be truncated", "Seems to be a truncated", "ERROR : FLAC"}) {
      if (line.starts_with(complaint)) return true;
    }
  }
  return whole_file_short && !samples_checked;
}

// A CAF file is 8 bytes and then chunks, each with a name of 4 bytes and a big-endian size of 8.
bool caf_chunk_overruns(std::string_view bytes) {
  for (std::size_t position = 8; position + 12 <= bytes.size();) {
    const std::uint64_t size = big_at(bytes, position + 4, 8);
    position += 12;
    if (size > bytes.size() - position) return true;
    position += size;
  }
  return false;
}

// libsndfile ignores some headers' claims, or checks them only roughly.
bool is_cut(std::string_view bytes, const SF_INFO& info, std::string_view log) {
  constexpr std::size_t paf_header_bytes = 2048, paf_block_bytes = 32;
  switch (info.format & SF_FORMAT_TYPEMASK) {
    case SF_FORMAT_NIST: return number_after(bytes, "sample_count -i") > info.frames;
    case SF_FORMAT_CAF: return caf_chunk_overruns(bytes) || log_shows_a_cut(log, info.frames);
    case SF_FORMAT_SDS: return number_after(log, "Frames         :") < info.frames;  // those that its blocks hold
    case SF_FORMAT_PAF:
      return (info.format & SF_FORMAT_SUBMASK) == SF_FORMAT_PCM_24 &&
             (bytes.size() - paf_header_bytes) % (paf_block_bytes * info.channels) != 0;
    default: return log_shows_a_cut(log, info.frames);
  }
}

// Memory grows with what is decoded, never with what the header claims.
std::vector<double> read_all_frames(SNDFILE* file, int channels, const Limit& limit) {
  constexpr sf_count_t block = 1024;
  std::vector<double> values;
  for (sf_count_t count = block; count > 0;) {
    const std::size_t size = values.size();
    values.resize(size + block * channels);
    count = sf_readf_double(file, &values[size], block);
    values.resize(size + std::max<sf_count_t>(count, 0) * channels);
    if (sf_error(file) != SF_ERR_NO_ERROR) refuse_damaged(file);
    limit.check(values.size());
  }
  return values;
}

// libsndfile decodes whole blocks, whatever the header counts or the last block holds.
void drop_padding(Recording& recording, std::string_view bytes, int format, std::string_view log) {
  constexpr std::size_t longest_aiff_block = 8192;
  const int container = format & SF_FORMAT_TYPEMASK;
  const int codec = format & SF_FORMAT_SUBMASK;
  if (container == SF_FORMAT_AIFF && codec != SF_FORMAT_IMA_ADPCM) {  // whose header counts blocks
    recording.keep_counted(std::max<sf_count_t>(number_after(log, "Frames      :"), 0), longest_aiff_block);
  }
  const int bits = codec == SF_FORMAT_G723_24 ? 3 : codec == SF_FORMAT_G721_32 ? 4 : codec == SF_FORMAT_G723_40 ? 5 : 0;
  if (container == SF_FORMAT_AU && bits != 0) {
    recording.keep(8 * after(bytes, field_at(bytes, 4, 4, bytes.starts_with(".snd"))).size() / bits);
  }
}

}  // namespace

Recording decode_with_sndfile(std::string_view bytes, const Limit& limit) {
  MemoryFile memory{bytes};
  SF_VIRTUAL_IO access{MemoryFile::length, MemoryFile::seek, MemoryFile::read, nullptr, MemoryFile::tell};
  SF_INFO info{};
  const std::unique_ptr<SNDFILE, int (*)(SNDFILE*)> file(sf_open_virtual(&access, SFM_READ, &info, &memory), sf_close);
  if (!file && (sf_error(nullptr) == SF_ERR_UNSUPPORTED_ENCODING ||
                std::string_view(sf_strerror(nullptr)).find("unimplemented") != std::string_view::npos)) {
    throw Failure("the audio is in an encoding that libsndfile does not read; convert it to plain WAV or FLAC");
  }
  if (!file) refuse_damaged(nullptr);

  const std::string log = log_of(file.get());
  if (is_cut(bytes, info, log)) refuse_cut_audio();
  Recording recording{static_cast<std::size_t>(info.channels), info.samplerate,
                      read_all_frames(file.get(), info.channels, limit)};
  const auto frames = static_cast<sf_count_t>(recording.frames());
  const bool met_an_error = log_of(file.get()).find("ERROR : FLAC") != std::string::npos;
  if ((info.frames != SF_COUNT_MAX && frames < info.frames) || met_an_error) refuse_cut_audio();
  drop_padding(recording, bytes, info.format, log);
  return recording;
}

}  // namespace ozfft::cli
