// Samples with no header. Their types have SigMF's names, such as ri16_le, cf32_le and cu8.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "cli/read/arrays/element.h"

namespace ozfft::cli {

// Throws Failure.
ElementType raw_type(std::string_view name);

// The name of the type that software radios mean by an extension such as .cf32.
std::optional<std::string> raw_type_by_extension(std::string_view path);

// A view of the samples in `bytes`, which `owner`, if any, keeps alive. Channels are interleaved. Throws Failure.
Array open_raw(std::string_view bytes, std::string_view type_name, std::size_t channels = 1,
               std::shared_ptr<const void> owner = nullptr);

}  // namespace ozfft::cli
