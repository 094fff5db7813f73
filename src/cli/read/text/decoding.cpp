#include "cli/read/text/decoding.h"

#include <algorithm>
#include <bit>

#include "cli/failure.h"

namespace ozfft::cli {
namespace {

using namespace std::string_view_literals;

struct CodeUnits {
  std::size_t bytes = 1;
  bool big_endian = false;
};

CodeUnits detect_code_units(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return {4, false};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return {4, true};
  if (bytes.starts_with("\xFF\xFE")) return {2, false};
  if (bytes.starts_with("\xFE\xFF")) return {2, true};

  // With no byte-order mark, UTF-16 shows in the zero half of each digit.
  const std::string_view start = bytes.substr(0, 4096);
  std::size_t zeros[2] = {};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == '\0' ? 1 : 0;
  if (4 * std::max(zeros[0], zeros[1]) > start.size()) return {2, zeros[0] > zeros[1]};
  return {};
}

char32_t take_unit(std::string_view& bytes, CodeUnits units) {
  char32_t unit = 0;
  for (std::size_t i = 0; i < units.bytes; ++i) {
    unit = (unit << 8) | static_cast<unsigned char>(bytes[units.big_endian ? i : units.bytes - 1 - i]);
  }
  bytes.remove_prefix(units.bytes);
  return unit;
}

char32_t take_utf8_or_latin1(std::string_view& bytes) {
  const auto lead = static_cast<unsigned char>(bytes.front());
  bytes.remove_prefix(1);
  if (lead < 0xC2 || lead > 0xF4) return lead;
  const std::size_t following = std::countl_one(lead) - 1;
  char32_t code = lead & (0x3F >> following);
  for (std::size_t i = 0; i < following; ++i) {
    if (i == bytes.size() || (bytes[i] & 0xC0) != 0x80) return lead;
    code = (code << 6) | (bytes[i] & 0x3F);
  }
  if (code < 0x80) return lead;  // an overlong form is not the digit that it spells
  bytes.remove_prefix(following);
  return code;
}

char32_t take_character(std::string_view& bytes, CodeUnits units) {
  if (units.bytes == 1) return take_utf8_or_latin1(bytes);
  const char32_t first = take_unit(bytes, units);
  if ((first & ~0x3FFU) != 0xD800 || bytes.size() < units.bytes) return first;
  std::string_view rest = bytes;
  const char32_t second = take_unit(rest, units);
  if ((second & ~0x3FFU) != 0xDC00) return first;
  bytes = rest;
  return 0x10000 + ((first & 0x3FF) << 10) + (second & 0x3FF);
}

void append_utf8(char32_t code, std::string& text) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  const int following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>((0xFF80 >> following) | (code >> (6 * following)));
  for (int i = following - 1; i >= 0; --i) text += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F));
}

char32_t plain_form(char32_t code) {
  if (code >= 0xFF01 && code <= 0xFF5E) return code - 0xFF01 + '!';  // the full-width copy of ASCII
  switch (code) {
    case U'\r':
    case U'\f':
    case U'\u2028': return '\n';
    case U'\u00A0':
    case U'\u2007':
    case U'\u2009':
    case U'\u202F':
    case U'\u3000': return ' ';
    case U'\u2212': return '-';
    case U'\u201C':
    case U'\u201D': return '"';
    default: return code;
  }
}

// A byte-order mark stands inside files that were joined. The others come with text copied from a page.
bool is_invisible(char32_t code) { return code == 0xFEFF || code == 0x200B || code == 0x200E || code == 0x200F; }

}  // namespace

std::optional<std::string> decode_text(std::string_view bytes) {
  const CodeUnits units = detect_code_units(bytes);
  std::string text;
  text.reserve(bytes.size() / units.bytes);
  char32_t previous = 0;
  while (bytes.size() >= units.bytes) {
    const char32_t code = take_character(bytes, units);
    if (code == 0x1A && bytes.empty()) break;  // how DOS ends a file
    const char32_t plain = plain_form(code);
    if ((plain < ' ' && plain != '\n' && plain != '\t') || plain > 0x10FFFF) return std::nullopt;
    if (!is_invisible(code) && !(code == '\n' && previous == '\r')) append_utf8(plain, text);
    previous = code;
  }
  if (!bytes.empty()) {
    throw Failure(std::count(text.begin(), text.end(), '\n') + 1, "the file is cut off in the middle of a character");
  }
  return text;
}

}  // namespace ozfft::cli
