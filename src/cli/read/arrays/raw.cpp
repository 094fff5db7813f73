#include "cli/read/arrays/raw.h"

#include "cli/failure.h"
#include "cli/read/limit.h"
#include "cli/read/strings.h"

namespace ozfft::cli {
namespace {

std::optional<ElementType> parse_type(std::string_view name) {
  constexpr auto with_sign = ElementType::signed_integer, without_sign = ElementType::unsigned_integer;
  static const std::pair<std::string_view, ElementType> types[] = {{"i8", {with_sign, 1}},
                                                                   {"i16", {with_sign, 2}},
                                                                   {"i32", {with_sign, 4}},
                                                                   {"i64", {with_sign, 8}},
                                                                   {"u8", {without_sign, 1}},
                                                                   {"u16", {without_sign, 2}},
                                                                   {"u32", {without_sign, 4}},
                                                                   {"u64", {without_sign, 8}},
                                                                   {"f16", ElementType::of(half_format)},
                                                                   {"bf16", ElementType::of(bfloat16_format)},
                                                                   {"f32", ElementType::of(float_format)},
                                                                   {"f64", ElementType::of(double_format)}};
  const char domain = take_one_of(name, "rc");
  const std::string_view number = take_while(name, [](char c) { return c != '_'; });
  for (auto [known, type] : types) {
    const bool has_byte_order = name == "_le" || name == "_be" || (name.empty() && type.part_bytes == 1);
    if (domain == '\0' || number != known || !has_byte_order) continue;
    type.parts = domain == 'c' ? 2 : 1;
    type.big_endian = name == "_be";
    return type;
  }
  return std::nullopt;
}

}  // namespace

ElementType raw_type(std::string_view name) {
  if (const auto type = parse_type(name)) return *type;
  throw Failure(quote(name) +
                " is not a type of samples, such as ri16_le, cf32_le or cu8: r or c for real or complex; then i8 to "
                "i64, u8 to u64, f16, bf16, f32 or f64; then, for more than 8 bits, _le or _be for the byte order");
}

std::optional<std::string> raw_type_by_extension(std::string_view path) {
  static constexpr std::pair<std::string_view, std::string_view> other_names[] = {
      {"cfile", "cf32"}, {"fc32", "cf32"}, {"fc64", "cf64"}, {"cs8", "ci8"},  {"sc8", "ci8"}, {"cs16", "ci16"},
      {"sc16", "ci16"},  {"cs32", "ci32"}, {"f32", "rf32"},  {"f64", "rf64"}, {"s16", "ri16"}};
  std::string name = extension_of(path);
  if (name == "rf64") return std::nullopt;  // which is also a kind of WAV
  for (const auto& [other_name, usual_name] : other_names) {
    if (name == other_name) name = usual_name;
  }
  for (const std::string& candidate : {name, name + "_le"}) {
    if (parse_type(candidate)) return candidate;
  }
  return std::nullopt;
}

Array open_raw(std::string_view bytes, std::string_view type_name, std::size_t channels,
               std::shared_ptr<const void> owner) {
  const ElementType type = raw_type(type_name);
  const std::size_t frame_bytes = saturated_product({channels, type.bytes()});
  if (bytes.size() % frame_bytes != 0) {
    throw Failure(counted(bytes.size(), "byte") + " are no whole number of " + std::string(type_name) +
                  " samples, which take " + std::to_string(frame_bytes) + " each; is the file cut off?");
  }
  Shape shape{bytes.size() / frame_bytes};
  if (channels > 1) shape.push_back(channels);
  Array array = view_elements(type, shape, Order::row_major, bytes, std::move(owner));
  array.column_noun = "channel";
  return array;
}

}  // namespace ozfft::cli
