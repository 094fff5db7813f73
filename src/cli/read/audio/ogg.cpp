#include "cli/read/audio/ogg.h"

#include <ogg/ogg.h>

#include <optional>
#include <string>

#include "cli/read/audio/sndfile.h"
#include "cli/read/bytes.h"

namespace ozfft::cli {
namespace {

struct Page {
  std::string_view bytes;
  std::string_view body;
  int serial;
  long number;
  bool is_first, is_last;
};

[[noreturn]] void refuse_cut() { throw Failure("the Ogg stream has no last page; is the file cut off?"); }
[[noreturn]] void refuse_damaged(const std::string& cause) { throw Failure("the audio is damaged: " + cause); }

// A page is 27 bytes, the last of which counts the bytes of a table, whose sum is the size of the body.
Page take_page(std::string_view& bytes) {
  const std::size_t header_bytes = 27 + little_at(bytes, 26, 1);
  std::size_t size = header_bytes;
  for (std::size_t entry = 27; entry < header_bytes; ++entry) size += little_at(bytes, entry, 1);
  if (size > bytes.size()) refuse_cut();
  const std::string_view whole = bytes.substr(0, size);
  bytes.remove_prefix(size);

  std::vector<unsigned char> copy(whole.begin(), whole.end());
  ogg_page page{copy.data(), static_cast<long>(header_bytes), copy.data() + header_bytes,
                static_cast<long>(size - header_bytes)};
  ogg_page_checksum_set(&page);
  if (std::string_view(reinterpret_cast<const char*>(copy.data()), size) != whole)
    refuse_damaged("a checksum is wrong");
  return {whole,
          whole.substr(header_bytes),
          ogg_page_serialno(&page),
          ogg_page_pageno(&page),
          ogg_page_bos(&page) != 0,
          ogg_page_eos(&page) != 0};
}

bool starts_audio(std::string_view packet) { return packet.starts_with("\1vorbis") || packet.starts_with("OpusHead"); }

// The pages of each stream of audio, in turn. Other streams, such as video or an index, may run beside them.
std::vector<std::string> split_streams(std::string_view bytes) {
  std::vector<std::string> streams;
  std::optional<Page> previous;  // of the stream that is under way
  while (bytes.starts_with("OggS")) {
    const Page page = take_page(bytes);
    if (page.is_first && starts_audio(page.body)) {
      if (previous)
        throw Failure("an Ogg stream starts before the last has ended: one is cut off, or there are two tracks");
      streams.emplace_back();
    } else if (!previous || page.serial != previous->serial) {
      continue;
    } else if (page.number != previous->number + 1) {
      refuse_damaged("a page is missing");
    }
    streams.back() += page.bytes;
    previous = page.is_last ? std::nullopt : std::optional(page);
  }
  if (bytes.find("OggS") != std::string_view::npos) refuse_damaged("there are stray bytes between its pages");
  if (previous || (!bytes.empty() && std::string_view("OggS").starts_with(bytes))) refuse_cut();
  if (streams.empty()) throw Failure("this Ogg file starts no Vorbis or Opus stream; convert it to WAV or FLAC");
  return streams;
}

}  // namespace

Recording decode_ogg(std::string_view bytes, const Limit& limit) {
  const std::vector<std::string> streams = split_streams(bytes);
  Recording recording;
  for (const std::string& stream : streams) recording.append(decode_with_sndfile(stream, limit), limit);
  if (streams.size() > 1) recording.notes.push_back("joining " + counted(streams.size(), "chained stream"));
  return recording;
}

}  // namespace ozfft::cli
