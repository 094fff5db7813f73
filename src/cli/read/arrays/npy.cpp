#include "cli/read/arrays/npy.h"

#include <charconv>

#include "cli/failure.h"
#include "cli/read/bytes.h"
#include "cli/read/limit.h"
#include "cli/read/strings.h"

namespace ozfft::cli {
namespace {

[[noreturn]] void refuse_header() { throw Failure("the .npy header is damaged"); }

std::size_t take_size(std::string_view& text) {
  const std::string_view digits = take_while(text, is_digit);
  std::size_t size = 0;
  const std::errc error = std::from_chars(digits.data(), digits.data() + digits.size(), size).ec;
  if (error == std::errc::result_out_of_range) throw Failure("the header claims more data than any file holds");
  if (error != std::errc()) refuse_header();
  return size;
}

// The text from the value of a key onward. The header is a Python dictionary.
std::string_view value_of(std::string_view header, const std::string& key) {
  std::size_t position = header.find("'" + key + "'");
  if (position == std::string_view::npos) position = header.find('"' + key + '"');
  if (position == std::string_view::npos) refuse_header();
  header = trim(header.substr(position + key.size() + 2));
  if (take_one_of(header, ":") == '\0') refuse_header();
  return trim(header);
}

std::string_view parse_dtype(std::string_view text) {
  const char mark = take_one_of(text, "'\"");
  return mark == '\0' ? "" : take_while(text, [&](char c) { return c != mark; });
}

// Such as <c16. NumPy saves the bfloat16 of JAX and TensorFlow as two opaque bytes, V2.
std::optional<ElementType> parse_type(std::string_view dtype) {
  const bool big_endian = take_one_of(dtype, "<>|=") == '>';
  const char kind = take_one_of(dtype, "biufcV");
  if (kind == '\0' || !all_digits(dtype)) return std::nullopt;
  const std::size_t bytes = take_size(dtype);
  if (kind == 'V') return bytes == 2 ? std::optional(ElementType::of(bfloat16_format)) : std::nullopt;
  if (kind == 'f' || kind == 'c') {
    const int parts = kind == 'c' ? 2 : 1;
    for (const Format* format : {&half_format, &float_format, &double_format, &long_double_format}) {
      if (format->bytes() * parts == bytes)
        return {{ElementType::floating, format->bytes(), format, parts, big_endian}};
    }
    return std::nullopt;
  }
  if (bytes != 1 && bytes != 2 && bytes != 4 && bytes != 8) return std::nullopt;
  const auto integer = kind == 'i' ? ElementType::signed_integer : ElementType::unsigned_integer;
  return {{kind == 'b' ? ElementType::boolean : integer, bytes, nullptr, 1, big_endian}};
}

Shape parse_shape(std::string_view text) {
  if (take_one_of(text, "(") == '\0') refuse_header();
  Shape shape;
  for (text = trim(text); !text.starts_with(')'); text = trim(text)) {
    shape.push_back(take_size(text));
    take_one_of(text, "L");  // as Python 2 wrote a long integer
    text = trim(text);
    if (take_one_of(text, ",") == '\0' && !text.starts_with(')')) refuse_header();
  }
  return shape;
}

void check_size(std::size_t claimed, std::size_t held) {
  if (claimed == SIZE_MAX) throw Failure("the header claims more data than any file holds");
  if (claimed == held) return;
  throw Failure("the header claims " + counted(claimed, "byte") + " of data but the file holds " +
                std::to_string(held) + (claimed > held ? "; is it cut off?" : "; were several arrays saved to it?"));
}

}  // namespace

NpyHeader parse_npy_header(std::string_view bytes) {
  if (!is_npy(bytes)) refuse_header();
  const std::uint64_t version = little_at(bytes, 6, 1);
  const std::size_t start = version == 1 ? 10 : 12;
  const std::size_t length = little_at(bytes, 8, start - 8);
  if (bytes.size() >= start && (version < 1 || version > 3)) {
    throw Failure(".npy version " + std::to_string(version) + " is not 1, 2 or 3");
  }
  if (bytes.size() < start + length) throw Failure("the file is cut off within its .npy header");
  const std::string_view header = bytes.substr(start, length);

  const std::string_view fortran = value_of(header, "fortran_order");
  if (!fortran.starts_with("True") && !fortran.starts_with("False")) refuse_header();
  const std::string_view dtype = parse_dtype(value_of(header, "descr"));
  return {std::string(dtype), parse_type(dtype), fortran.starts_with("True") ? Order::column_major : Order::row_major,
          parse_shape(value_of(header, "shape")), start + length};
}

Array open_npy(std::string_view bytes, std::shared_ptr<const void> owner) {
  const NpyHeader header = parse_npy_header(bytes);
  if (header.dtype.empty()) throw Failure("the array has named fields; save one of them as an array of its own");
  if (!header.type) {
    throw Failure("the array's dtype " + quote(header.dtype) + " is not an integer, floating-point or complex type");
  }
  const std::string_view data = bytes.substr(header.bytes);
  check_size(saturated_product(header.shape, header.type->bytes()), data.size());
  Array array = view_elements(*header.type, header.shape, header.order, data, std::move(owner));
  array.from_numpy = true;
  if (array.format == &bfloat16_format)
    array.notes.push_back("taking the dtype " + quote(header.dtype) + " for bfloat16");
  return array;
}

}  // namespace ozfft::cli
