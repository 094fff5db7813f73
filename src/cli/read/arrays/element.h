// Numbers that lie side by side in memory.
#pragma once

#include <cstddef>
#include <memory>
#include <string_view>

#include "cli/read/array.h"

namespace ozfft::cli {

struct ElementType {
  enum Kind { boolean, signed_integer, unsigned_integer, floating };

  Kind kind;
  std::size_t part_bytes;          // at most 8 for an integer
  const Format* format = nullptr;  // if floating
  int parts = 1;
  bool big_endian = false;

  static ElementType of(const Format& format) { return {floating, format.bytes(), &format}; }

  [[nodiscard]] std::size_t bytes() const { return parts * part_bytes; }

  // The exact value of one part.
  void decode(const char* source, mpfr_ptr value) const;
};

// Which axis varies fastest in memory: the last, as in C, or the first, as in Fortran and MATLAB.
enum class Order { row_major, column_major };

// Where the element with this row-major index is stored.
std::size_t storage_index(const Shape& shape, Order order, std::size_t index);

// An array over `data`, which `owner`, if any, keeps alive. Throws std::logic_error unless the sizes agree.
Array view_elements(const ElementType& type, const Shape& shape, Order order, std::string_view data,
                    std::shared_ptr<const void> owner = nullptr);

}  // namespace ozfft::cli
