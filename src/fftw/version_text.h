// The part of version.cpp that all formats share.
#pragma once

#include <string_view>

// The FFTW whose whole interface the stand-in has.
#define STANDS_IN_FOR "fftw-3.3.11"

namespace stand_in {

// If the executable has a copy of the short string `symbol`, puts there as many words of `text` as it has room for.
void lengthen_executables_copy(const char* symbol, std::string_view text) noexcept;

}  // namespace stand_in
