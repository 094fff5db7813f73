#include "cli/read/audio/voc.h"

#include "cli/read/audio/recording.h"
#include "cli/read/bytes.h"

namespace ozfft::cli {
namespace {

// A block is a type, a size of three bytes, and the content. The terminator is its type alone.
enum BlockType { terminator = 0, old_sound = 1, more_sound = 2, sound = 9 };
constexpr std::size_t block_header_bytes = 4;
constexpr std::size_t largest_size = (1 << 24) - 1;

std::uint64_t type_of(std::string_view block) { return little_at(block, 0, 1); }

std::string_view take_block(std::string_view& bytes) {
  const std::size_t size = block_header_bytes + little_at(bytes, 1, 3);
  if (size > bytes.size()) refuse_cut_audio();
  const std::string_view block = bytes.substr(0, size);
  bytes.remove_prefix(size);
  return block;
}

}  // namespace

std::string join_voc_blocks(std::string_view bytes) {
  std::string_view rest = after(bytes, little_at(bytes, 20, 2));
  while (type_of(rest) != sound && type_of(rest) != old_sound) take_block(rest);
  const std::size_t start = bytes.size() - rest.size();
  rest = after(rest, block_header_bytes + little_at(rest, 1, 3));
  // Some programs write the size of a lone block a few bytes short, or modulo 2^24. libsndfile allows for that.
  constexpr std::size_t slack = 9;
  const bool is_last_block =
      type_of(rest) == more_sound && block_header_bytes + little_at(rest, 1, 3) + 1 == rest.size();
  if (rest.size() % (largest_size + 1) <= slack && !is_last_block) return std::string(bytes);

  std::string file(bytes.substr(0, bytes.size() - rest.size()));
  while (type_of(rest) == more_sound) file += take_block(rest).substr(block_header_bytes);
  if (rest.empty()) refuse_cut_audio();
  if (type_of(rest) != terminator || rest.size() > 1) {
    throw Failure("the VOC file has pauses, repeats or several sounds; convert it to WAV or FLAC");
  }
  set_field(file, start + 1, 3, false, std::min(file.size() - start - block_header_bytes, largest_size));
  return file += '\0';
}

}  // namespace ozfft::cli
