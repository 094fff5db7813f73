// Tests on ASCII text that no locale affects.
#pragma once

#include <algorithm>
#include <charconv>
#include <optional>
#include <string>
#include <string_view>

namespace ozfft::cli {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_blank(char c) { return c == ' ' || c == '\t'; }
inline char lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
inline bool is_space(char c) { return is_blank(c) || c == '\n'; }
inline bool is_letter(char c) { return lower(c) >= 'a' && lower(c) <= 'z'; }
inline bool contains(std::string_view text, char c) { return text.find(c) != std::string_view::npos; }

inline bool all_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

inline bool equal_ignoring_case(std::string_view a, std::string_view b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(), [](char x, char y) { return lower(x) == lower(y); });
}

template <typename Words>
bool is_one_of(std::string_view text, const Words& words) {
  return std::any_of(std::begin(words), std::end(words),
                     [&](std::string_view word) { return equal_ignoring_case(text, word); });
}

inline std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

// Removes and returns the longest prefix whose characters pass the test.
template <typename Test>
std::string_view take_while(std::string_view& text, Test test) {
  const std::string_view taken = text.substr(0, std::find_if_not(text.begin(), text.end(), test) - text.begin());
  text.remove_prefix(taken.size());
  return taken;
}

// Removes and returns the first character if it is one of those given, and otherwise returns '\0'.
inline char take_one_of(std::string_view& text, std::string_view characters) {
  if (text.empty() || !contains(characters, text.front())) return '\0';
  const char taken = text.front();
  text.remove_prefix(1);
  return taken;
}

// Removes the first line with its '\n', and returns it without.
inline std::string_view take_line(std::string_view& text) {
  const std::string_view line = take_while(text, [](char c) { return c != '\n'; });
  take_one_of(text, "\n");
  return line;
}

// Decimal digits and nothing else, if they fit.
inline std::optional<std::size_t> parse_count(std::string_view digits) {
  std::size_t count = 0;
  const bool fits = std::from_chars(digits.data(), digits.data() + digits.size(), count).ec == std::errc();
  return fits && all_digits(digits) ? std::optional(count) : std::nullopt;
}

// What follows the last dot of a file's name, in small letters.
inline std::string extension_of(std::string_view path) {
  const std::size_t dot = path.find_last_of("./");
  std::string extension(dot != std::string_view::npos && path[dot] == '.' ? path.substr(dot + 1) : "");
  std::transform(extension.begin(), extension.end(), extension.begin(), lower);
  return extension;
}

}  // namespace ozfft::cli
