// How an array is shared out: one box for each rank.
#pragma once

#include <cstdint>
#include <vector>

#include "distributed/group.h"
#include "problem/box.h"

namespace ozfft {

using Partition = std::vector<Box>;

// Part `index` of `parts` nearly equal ones of n things. It is empty from `parts` on.
Range share_of(int64_t n, int64_t parts, int64_t index);

// Collects the boxes of all ranks. Throws unless they lie in the array and cover it once. `name` is that of the
// argument.
Partition gather_partition(const Box& own, const std::vector<int64_t>& counts, const char* name, const Group& group);

// A grid of boxes that cuts only the axes that are not `whole`. Its largest box is nearly as small as can be, and among
// such grids it prefers slabs to pencils, and square pencils to flat ones.
Partition grid_partition(const std::vector<int64_t>& counts, const std::vector<bool>& whole, int ranks);

// The share of the array that the largest box holds.
double largest_share(const Partition& partition, const std::vector<int64_t>& counts);

// Whether every box that is not empty has all n indices of the axis.
bool keeps_whole(const Partition& partition, size_t axis, int64_t n);

// The same boxes, with this range on one axis in those that are not empty.
Partition with_range(Partition partition, size_t axis, Range range);

}  // namespace ozfft
