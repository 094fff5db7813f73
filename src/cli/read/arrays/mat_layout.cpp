#include "cli/read/arrays/mat_layout.h"

#include <matio.h>
#include <zlib.h>

#include <memory>
#include <optional>

#include "cli/read/bytes.h"
#include "cli/read/strings.h"

namespace ozfft::cli {
namespace {

constexpr std::size_t header_bytes = 128;  // of versions 5 and 7.3

[[noreturn]] void refuse_cut() { throw Failure("the MAT-file claims more data than it holds; is it cut off?"); }
[[noreturn]] void refuse_damaged(const std::string& cause) { throw Failure("the MAT-file is damaged: " + cause); }

// Version 4 has no mark. Each variable starts with five integers: a type, rows, columns, whether it is complex, and the
// length of the name that follows. Gives the size of the variable, if `bytes` start with one.
std::optional<std::size_t> version_4_variable_bytes(std::string_view bytes) {
  constexpr std::size_t name_start = 20;
  constexpr std::size_t number_bytes[] = {8, 4, 4, 2, 2, 1};
  const bool big_endian = big_at(bytes, 0, 4) / 1000 == 1;
  const auto field = [&](std::size_t i) { return field_at(bytes, 4 * i, 4, big_endian); };
  const std::size_t type = field(0) - (big_endian ? 1000 : 0);
  const std::size_t name_bytes = field(4);
  if (type / 10 > 5 || type % 10 > 2 || field(3) > 1 || name_bytes < 2 || name_bytes > 256) return std::nullopt;

  std::string_view name = after(bytes, name_start).substr(0, name_bytes);
  if (name.size() < name_bytes || !is_letter(name.front())) return std::nullopt;
  take_while(name, [](char c) { return c >= ' ' && c <= '~'; });
  if (name.empty() || name.find_first_not_of('\0') != std::string_view::npos) return std::nullopt;
  const std::size_t data_bytes = saturated_product({field(1), field(2), 1 + field(3), number_bytes[type / 10]});
  return name_start + name_bytes + std::min(data_bytes, bytes.size());
}

void check_version_4(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::optional<std::size_t> size = version_4_variable_bytes(bytes);
    if (!size || *size > bytes.size()) refuse_cut();
    bytes.remove_prefix(*size);
  }
}

// Version 5 is a tree of elements, each with a type and a size.
class Version5 {
 public:
  Version5(bool big_endian, const Limit& limit) : big_endian_(big_endian), limit_(limit) {}

  void check_variables(std::string_view bytes) const {
    while (!bytes.empty()) {
      const Element element = take_element(bytes);
      if (element.type != MAT_T_COMPRESSED) {
        check_array(element, 0);
        continue;
      }
      const std::string plain = inflate_element(element.data);
      std::string_view rest = plain;
      check_array(take_element(rest), 0);
    }
  }

 private:
  struct Element {
    std::uint64_t type;
    std::string_view data;
  };

  [[nodiscard]] std::uint64_t word(std::string_view bytes, std::size_t index) const {
    return field_at(bytes, 4 * index, 4, big_endian_);
  }

  Element take_element(std::string_view& bytes) const {
    if (bytes.size() < 8) refuse_cut();
    const bool is_small = word(bytes, 0) >> 16 != 0;  // its type and its size share one word
    const std::size_t start = is_small ? 4 : 8;
    const std::size_t size = is_small ? word(bytes, 0) >> 16 : word(bytes, 1);
    if (size > (is_small ? 4 : bytes.size() - start)) refuse_cut();
    const Element element{word(bytes, 0) & 0xFFFF, bytes.substr(start, size)};
    bytes = after(bytes, element.type == MAT_T_COMPRESSED ? start + size : (start + size + 7) / 8 * 8);
    return element;
  }

  // Memory grows with what is unpacked, and that stops soon after the size that the element inside claims.
  [[nodiscard]] std::string inflate_element(std::string_view packed) const {
    z_stream stream{};
    if (inflateInit(&stream) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_stream*)> cleanup(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(packed.data()));
    stream.avail_in = static_cast<uInt>(packed.size());
    std::string plain;
    for (int status = Z_OK; status != Z_STREAM_END;) {
      char block[1 << 14];
      stream.next_out = reinterpret_cast<Bytef*>(block);
      stream.avail_out = sizeof block;
      status = inflate(&stream, Z_NO_FLUSH);
      plain.append(block, sizeof block - stream.avail_out);
      limit_.check_bytes(word(plain, 1));
      if ((status != Z_OK && status != Z_STREAM_END) || plain.size() > word(plain, 1) + 16) {
        refuse_damaged("a compressed variable does not unpack as it should");
      }
    }
    return plain;
  }

  // An array is its flags, its shape, its name, and then what its class calls for.
  void check_array(const Element& array, int depth) const {
    constexpr int deepest = 64;
    if (array.type != MAT_T_MATRIX || depth > deepest) refuse_damaged("a variable is no array");
    std::string_view rest = array.data;
    if (rest.empty()) return;
    const Element flags = take_element(rest);
    if (flags.type != MAT_T_UINT32 || flags.data.size() != 8) refuse_damaged("an array has no flags");
    const std::uint64_t array_class = word(flags.data, 0) & 0xFF;
    if (array_class == MAT_C_OPAQUE) return;  // such as a table, which has no shape and which matio passes over

    const Element lengths = take_element(rest);
    if (lengths.type != MAT_T_INT32 || lengths.data.size() < 8 || lengths.data.size() % 4 != 0) {
      refuse_damaged("an array has no shape");
    }
    Shape shape(lengths.data.size() / 4);
    for (std::size_t axis = 0; axis < shape.size(); ++axis) shape[axis] = word(lengths.data, axis);
    take_element(rest);  // the name

    if (array_class >= MAT_C_DOUBLE && array_class <= MAT_C_UINT64) {
      check_numbers(take_element(rest), shape);
      if ((word(flags.data, 0) & MAT_F_COMPLEX) != 0) check_numbers(take_element(rest), shape);
    } else if (array_class == MAT_C_CELL || array_class == MAT_C_FUNCTION || array_class == MAT_C_STRUCT) {
      const std::size_t members = saturated_product(shape, array_class == MAT_C_STRUCT ? take_field_names(rest) : 1);
      for (std::size_t i = 0; i < members; ++i) check_array(take_element(rest), depth + 1);
    } else {
      if (array_class == MAT_C_CHAR) limit_.check(saturated_product(shape));
      while (!rest.empty()) take_element(rest);
    }
  }

  static void check_numbers(const Element& numbers, const Shape& shape) {
    const std::size_t size = numbers.type <= MAT_T_UINT64 ? Mat_SizeOf(static_cast<matio_types>(numbers.type)) : 0;
    if (size == 0 || saturated_product(shape, size) != numbers.data.size()) {
      refuse_damaged("an array's shape claims other numbers than it holds");
    }
  }

  // Gives how many there are.
  std::size_t take_field_names(std::string_view& rest) const {
    const Element length = take_element(rest);
    const Element names = take_element(rest);
    return word(length.data, 0) == 0 ? 0 : names.data.size() / word(length.data, 0);
  }

  bool big_endian_;
  const Limit& limit_;
};

// 0x100 for version 5 and 0x200 for 7.3. Any other value means that there is no such header.
std::uint64_t header_version(std::string_view bytes) {
  if (has_at(bytes, header_bytes - 2, "IM")) return little_at(bytes, header_bytes - 4, 2);
  return has_at(bytes, header_bytes - 2, "MI") ? big_at(bytes, header_bytes - 4, 2) : 0;
}

bool has_header(std::string_view bytes) {
  return header_version(bytes) == MAT_FT_MAT5 || header_version(bytes) == MAT_FT_MAT73;
}

bool is_cut_in_header(std::string_view bytes) {
  return bytes.size() < header_bytes && bytes.starts_with("MATLAB ") && has_at(bytes, 10, " MAT-file");
}

}  // namespace

bool is_mat(std::string_view bytes) {
  return has_header(bytes) || is_cut_in_header(bytes) || version_4_variable_bytes(bytes);
}

void check_mat_layout(std::string_view bytes, const Limit& limit) {
  if (!has_header(bytes)) {
    check_version_4(bytes);
  } else if (header_version(bytes) == MAT_FT_MAT5) {
    Version5(has_at(bytes, header_bytes - 2, "MI"), limit).check_variables(bytes.substr(header_bytes));
  }
}

}  // namespace ozfft::cli
