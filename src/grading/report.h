#pragma once

#include <cstddef>
#include <string>

#include "grading/diagnosis.h"
#include "grading/grade.h"

namespace ozfft::grading {

// What `ozfft check` prints: the figures, the histogram, and any diagnosis.
std::string report(const Grade& grade, const Signal& result, const Signal& reference, const Origin& origin = {});

// Whole numbers in full, as long as they are short enough to read.
std::string print_ulps(long double ulps);

}  // namespace ozfft::grading
