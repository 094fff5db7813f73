#pragma once

#include <cstddef>
#include <string>

#include "grading/signal.h"

namespace ozfft::grading {

// The fewest decimal digits that read back as this number in this format: "0.1", "-3", "1.5e-07", "inf".
std::string print_shortest(const Format& format, const std::byte* number);

// The exact value as a C literal: "0x1.8p+1".
std::string print_hex(const Format& format, const std::byte* number);

// As NumPy writes a shape: "(4,)", "(2, 3)".
std::string print_tuple(const Shape& numbers);

// The place of an element: "5" in one dimension, "(1, 2)" in more.
std::string print_index(const Shape& shape, std::size_t index);

}  // namespace ozfft::grading
