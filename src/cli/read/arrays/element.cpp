#include "cli/read/arrays/element.h"

#include <cstring>
#include <stdexcept>

#include "cli/read/bytes.h"
#include "cli/read/limit.h"

namespace ozfft::cli {

void ElementType::decode(const char* source, mpfr_ptr value) const {
  if (kind == floating) {
    NumberBytes word{};
    std::memcpy(word.data(), source, part_bytes);
    if (big_endian) std::reverse(word.begin(), word.begin() + part_bytes);
    format->load(word.data(), value);
    return;
  }
  const std::uint64_t integer = field_at({source, part_bytes}, 0, part_bytes, big_endian);
  if (kind == signed_integer) {
    const std::size_t spare_bits = 64 - 8 * part_bytes;
    mpfr_set_sj(value, static_cast<std::int64_t>(integer << spare_bits) >> spare_bits, MPFR_RNDN);
  } else {
    mpfr_set_uj(value, kind == boolean ? std::min<std::uint64_t>(integer, 1) : integer, MPFR_RNDN);
  }
}

std::size_t storage_index(const Shape& shape, Order order, std::size_t index) {
  if (order == Order::row_major) return index;
  std::size_t position = 0;
  for (auto length = shape.rbegin(); length != shape.rend(); index /= *length++) {
    position = position * *length + index % *length;
  }
  return position;
}

Array view_elements(const ElementType& type, const Shape& shape, Order order, std::string_view data,
                    std::shared_ptr<const void> owner) {
  if (saturated_product(shape, type.bytes()) != data.size()) {
    throw std::logic_error("internal error: an array does not fill its bytes");
  }
  const auto get = [=, owner = std::move(owner)](std::size_t index, int part, mpfr_ptr value) {
    type.decode(&data[storage_index(shape, order, index) * type.bytes() + part * type.part_bytes], value);
  };
  return {shape, type.parts, get, type.format};
}

}  // namespace ozfft::cli
