// Fields of binary headers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace ozfft::cli {

// What follows the first `offset` bytes, if anything does.
inline std::string_view after(std::string_view bytes, std::size_t offset) {
  return offset < bytes.size() ? bytes.substr(offset) : std::string_view();
}

inline bool has_at(std::string_view bytes, std::size_t offset, std::string_view mark) {
  return after(bytes, offset).starts_with(mark);
}

// The unsigned integer of `size` bytes, at most 8, at `offset`. Bytes past the end count as zeros.
inline std::uint64_t field_at(std::string_view bytes, std::size_t offset, std::size_t size, bool big_endian) {
  const std::string_view field = after(bytes, offset);
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < size; ++i) {
    const std::size_t position = big_endian ? i : size - 1 - i;
    value = (value << 8) | (position < field.size() ? static_cast<unsigned char>(field[position]) : 0U);
  }
  return value;
}

inline std::uint64_t little_at(std::string_view bytes, std::size_t offset, std::size_t size) {
  return field_at(bytes, offset, size, false);
}

inline std::uint64_t big_at(std::string_view bytes, std::size_t offset, std::size_t size) {
  return field_at(bytes, offset, size, true);
}

inline void set_field(std::string& bytes, std::size_t offset, std::size_t size, bool big_endian, std::uint64_t value) {
  for (std::size_t i = 0; i < size; ++i, value >>= 8) {
    bytes.at(offset + (big_endian ? size - 1 - i : i)) = static_cast<char>(value);
  }
}

}  // namespace ozfft::cli
