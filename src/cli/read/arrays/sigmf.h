// SigMF recordings: raw samples, and a JSON file that describes them. Everything throws Failure.
#pragma once

#include <string>
#include <string_view>

#include "cli/read/array.h"

namespace ozfft::cli {

bool has_sigmf_extension(std::string_view path);

// The file that belongs with one that has such an extension, by the name alone.
std::string sigmf_partner(const std::string& path);

Array open_sigmf(std::string_view metadata, std::string_view data);

// `bytes` are those of `path`, which is either file. The other is read from beside it.
Array open_sigmf_pair(std::string_view bytes, const std::string& path);

// A .sigmf file, which is a tar archive of the two.
Array open_sigmf_archive(std::string_view bytes);

}  // namespace ozfft::cli
