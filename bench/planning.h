// The cost of a plan in time and memory.
#pragma once

#include "comparison.h"

namespace ozfft::bench {

// Plans share their tables, so each case is measured in new processes, forked from this one. It must therefore come
// before this process has made a plan.
void present_planning(const Rows& powers_of_two, const Rows& other_lengths, const Rows& largest, Summary& summary);

// A case, and the most that it may cost.
struct Budget {
  std::string words;
  double limit;
};

// Planning with a first execution, in warm executions, for `first`, and bytes a point for `memory`.
void present_first_executions(const std::vector<Budget>& first, const std::vector<Budget>& memory, Summary& summary);

}  // namespace ozfft::bench
