// The engine on the work that tests its arrangements: short lines, several axes, a factor of 7 and long lines.
#pragma once

#include <vector>

#include "comparison.h"

namespace ozfft::bench {

std::vector<Comparison> engine_comparisons();

}  // namespace ozfft::bench
