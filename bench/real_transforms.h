// Cosine transforms and real transforms of odd length, beside FFTW's.
#pragma once

#include <vector>

#include "comparison.h"

namespace ozfft::bench {

std::vector<Comparison> real_transforms();

}  // namespace ozfft::bench
