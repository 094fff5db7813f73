#pragma once

#include <string>
#include <string_view>

namespace ozfft::cli {

inline bool is_voc(std::string_view bytes) { return bytes.starts_with("Creative Voice File"); }

// A VOC file may go on in further blocks, whose headers libsndfile would read as samples. Gives the file with its sound
// in one block. Throws Failure.
std::string join_voc_blocks(std::string_view bytes);

}  // namespace ozfft::cli
