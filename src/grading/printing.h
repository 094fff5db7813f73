#pragma once

#include <cstddef>
#include <string>

#include "grading/format.h"

namespace ozfft::grading {

// The fewest decimal digits that read back as this number in this format: "0.1", "-3", "1.5e-07", "inf".
std::string print_shortest(const Format& format, const std::byte* number);

// The exact value as a C literal: "0x1.8p+1".
std::string print_hex(const Format& format, const std::byte* number);

}  // namespace ozfft::grading
