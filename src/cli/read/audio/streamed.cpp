#include "cli/read/audio/streamed.h"

#include "cli/read/bytes.h"

namespace ozfft::cli {
namespace {

// Where the content of the first chunk of that name starts. Before it stand four letters and a big-endian size.
std::optional<std::size_t> find_chunk(std::string_view bytes, std::string_view name, std::size_t position,
                                      std::size_t size_bytes, std::size_t alignment) {
  while ((position += 4 + size_bytes) <= bytes.size()) {
    if (has_at(bytes, position - size_bytes - 4, name)) return position;
    const std::uint64_t size = big_at(bytes, position - size_bytes, size_bytes);
    if (size > bytes.size()) break;
    position += size + size % alignment;
  }
  return std::nullopt;
}

// SoX claims as many whole frames as fit in 0x7F000000 bytes, which follow 8 bytes of other fields.
std::optional<std::string> fill_in_aiff(std::string_view bytes) {
  const auto common = find_chunk(bytes, "COMM", 12, 4, 2), samples = find_chunk(bytes, "SSND", 12, 4, 2);
  if (!common || !samples || *common + 8 > *samples) return std::nullopt;
  const std::size_t frame_bytes = big_at(bytes, *common, 2) * ((big_at(bytes, *common + 6, 2) + 7) / 8);
  const std::size_t claimed = big_at(bytes, *samples - 4, 4), held = bytes.size() - *samples;
  if (0x7F000008 - claimed >= frame_bytes || held >= claimed || held < 8) return std::nullopt;
  // One byte more may be there to make the size even. Any other part of a frame shows a cut.
  const std::size_t excess = (held - 8) % frame_bytes;
  if (excess > 1 || (excess == 1 && held % 2 == 1)) return std::nullopt;

  std::string file(bytes);
  set_field(file, 4, 4, true, file.size() - 8);
  set_field(file, *common + 2, 4, true, (held - 8) / frame_bytes);
  set_field(file, *samples - 4, 4, true, held - excess);
  return file;
}

std::optional<std::string> fill_in_caf(std::string_view bytes) {
  const auto samples = find_chunk(bytes, "data", 8, 8, 1);
  if (!samples || big_at(bytes, *samples - 8, 8) != UINT64_MAX) return std::nullopt;
  std::string file(bytes);
  set_field(file, *samples - 8, 8, true, file.size() - *samples);
  return file;
}

}  // namespace

std::optional<std::string> fill_in_length(std::string_view bytes) {
  if (bytes.starts_with("caff")) return fill_in_caf(bytes);
  return bytes.starts_with("FORM") ? fill_in_aiff(bytes) : std::nullopt;
}

}  // namespace ozfft::cli
