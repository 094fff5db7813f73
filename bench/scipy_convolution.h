// Convolution beside SciPy's and NumPy's, which scipy_convolution.py times in a Python of its own.
#pragma once

#include "report.h"

namespace ozfft::bench {

void present_scipy_convolution(Summary& summary);

}  // namespace ozfft::bench
