#include "cli/read/reader.h"

#include "cli/failure.h"
#include "cli/read/arrays/mat.h"
#include "cli/read/arrays/npy.h"
#include "cli/read/arrays/npz.h"
#include "cli/read/arrays/octave.h"
#include "cli/read/arrays/raw.h"
#include "cli/read/arrays/sigmf.h"
#include "cli/read/audio/audio.h"
#include "cli/read/foreign.h"
#include "cli/read/strings.h"
#include "cli/read/text/decoding.h"
#include "cli/read/text/labview.h"
#include "cli/read/text/text.h"

namespace ozfft::cli {
namespace {

using Content = std::variant<Array, std::string>;

std::string raw_advice(const ReadOptions& options) {
  return "; if it is samples with no header, give their type, as in " + options.option("raw ri16_le") + " or " +
         options.option("raw cf32_le");
}

bool is_ascii_text(std::string_view bytes) {
  return std::all_of(bytes.begin(), bytes.end(),
                     [](char c) { return (c >= ' ' && c <= '~') || contains("\t\n\r", c); });
}

// Many dumps of samples decode as text in some encoding, though not as text with many digits.
bool could_be_dump(std::string_view bytes) {
  const auto digits = static_cast<std::size_t>(std::count_if(bytes.begin(), bytes.end(), is_digit));
  return !is_ascii_text(bytes) && 8 * digits < bytes.size();
}

// A table of text may be named x.f32 too, and may have a byte-order mark or a heading that is not ASCII.
bool is_lines_of_digits(std::string_view bytes) {
  try {
    if (could_be_dump(bytes)) return false;
    const std::optional<std::string> text = decode_text(bytes);
    return text && contains(*text, '\n');
  } catch (const Failure&) {
    return false;
  }
}

// A stray control character, such as a terminal's colour code, is damage to a text and not a sign of samples.
[[noreturn]] void refuse_binary(std::string_view bytes, const ReadOptions& options) {
  const auto is_control = [](char c) { return static_cast<unsigned char>(c) < ' ' && !contains("\t\n\r\f", c); };
  const auto first = std::ranges::find_if(bytes, is_control);
  const auto controls = static_cast<std::size_t>(std::count_if(first, bytes.end(), is_control));
  if (controls == 0 || 16 * controls > bytes.size() || !contains(bytes, '\n')) {
    throw Failure("this is binary data of no kind that the command knows" + raw_advice(options));
  }
  throw Failure(std::count(bytes.begin(), first, '\n') + 1, "there is a control character, of code " +
                                                                std::to_string(static_cast<int>(*first)) +
                                                                ", which no table of text has" + raw_advice(options));
}

// Does `action` on what is taken for text, and if that fails, mentions what else the bytes may be.
template <typename Action>
auto doubting_text(std::string_view bytes, const ReadOptions& options, Action action) {
  try {
    return action();
  } catch (const Failure& failure) {
    throw Failure(failure.what() + (could_be_dump(bytes) ? raw_advice(options) : ""));
  }
}

Array open_as_told(std::string_view bytes, const ReadOptions& options) {
  Array array = open_raw(bytes, *options.raw);
  if (is_npy(bytes) || is_zip(bytes) || is_mat(bytes) || has_audio_header(bytes)) {
    array.notes.push_back("the file seems to have a header, which " + options.option("raw") + " reads as samples");
  }
  return array;
}

// The binary files that name their arrays.
std::optional<Array> open_workspace(std::string_view bytes, const std::string& path, const ReadOptions& options) {
  const Limit limit(options, bytes.size());
  if (is_zip(bytes)) return open_npz(bytes, options, limit);
  if (is_mat(bytes) && (options.variable || !has_audio_header(bytes))) return open_mat(bytes, path, options, limit);
  return std::nullopt;
}

// The binary files that have one array.
std::optional<Array> open_single_array(std::string_view bytes, const std::string& path, const Limit& limit) {
  if (is_npy(bytes)) return open_npy(bytes);
  if (is_tar(bytes)) return open_sigmf_archive(bytes);
  if (is_ascii_text(bytes)) return std::nullopt;
  if (has_audio_header(bytes)) return open_audio(bytes, limit);
  if (const auto type = raw_type_by_extension(path); type && !is_lines_of_digits(bytes)) return open_raw(bytes, *type);
  if (is_mpeg_audio(bytes, path)) return open_audio(bytes, limit);
  return std::nullopt;
}

Content open_content(std::string_view bytes, const std::string& path, const ReadOptions& options) {
  const auto unnamed = [&](Content content) {
    if (!options.variable) return content;
    throw Failure(options.option("variable") + " chooses an array of a .mat, .npz or Octave file, and this is none");
  };
  const Limit limit(options, bytes.size());
  if (options.raw) return unnamed(open_as_told(bytes, options));
  if (has_sigmf_extension(path)) return unnamed(open_sigmf_pair(bytes, path));
  if (auto array = open_workspace(bytes, path, options)) return std::move(*array);
  if (auto array = open_single_array(bytes, path, limit)) return unnamed(std::move(*array));

  refuse_foreign_binary(bytes);
  std::optional<std::string> text = doubting_text(bytes, options, [&] { return decode_text(bytes); });
  if (!text) refuse_binary(bytes, options);
  if (options.skip == 0) {  // otherwise the user has said where a table starts
    if (is_octave_text(*text)) return open_octave_text(*text, options, limit);
    refuse_foreign_text(*text);
  }
  return unnamed(std::move(*text));
}

}  // namespace

Reader::Reader(std::string_view bytes, const std::string& path, ReadOptions options)
    : options_(std::move(options)), content_(open_content(bytes, path, options_)) {}

const Format* Reader::declared_format() const {
  const Array* array = std::get_if<Array>(&content_);
  return array != nullptr ? array->format : nullptr;
}

Samples Reader::read(const Format& format) const {
  if (const Array* array = std::get_if<Array>(&content_)) return read_array(*array, format, options_);
  const auto& text = std::get<std::string>(content_);
  if (options_.skip == 0 && is_labview(text)) return read_labview(text, format, options_);
  return doubting_text(text, options_, [&] { return read_text(text, format, options_); });
}

}  // namespace ozfft::cli
