// OZFFT_SHORTCUT on the input that programs have: smooth fields, images, short lines and ordinary lengths.
#pragma once

#include <vector>

#include "comparison.h"

namespace ozfft::bench {

std::vector<Comparison> everyday_comparisons();

// First executions and memory. As present_planning, it must come before this process has made a plan.
void present_everyday_costs(Summary& summary);

}  // namespace ozfft::bench
