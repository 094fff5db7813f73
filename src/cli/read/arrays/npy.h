// NumPy's .npy files, versions 1 to 3.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "cli/read/arrays/element.h"

namespace ozfft::cli {

inline bool is_npy(std::string_view bytes) { return bytes.starts_with("\x93NUMPY"); }

struct NpyHeader {
  std::string dtype;                // as the file spells it; empty for an array with named fields
  std::optional<ElementType> type;  // if the elements are numbers
  Order order;
  Shape shape;
  std::size_t bytes;  // where the data start
};

// Needs only the start of the file. Throws Failure.
NpyHeader parse_npy_header(std::string_view bytes);

// A view of the array in `bytes`, which `owner`, if any, keeps alive. Throws Failure unless the file holds exactly
// what its header claims.
Array open_npy(std::string_view bytes, std::shared_ptr<const void> owner = nullptr);

}  // namespace ozfft::cli
