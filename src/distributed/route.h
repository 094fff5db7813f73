// The layouts through which a distributed transform passes. Every rank works out the same ones.
#pragma once

#include <cstdint>
#include <vector>

#include "distributed/partition.h"
#include "problem/shape.h"

namespace ozfft {

// The axes that are transformed between two exchanges.
struct Leg {
  std::vector<size_t> axes;  // in the order in which they are taken
  bool spread;               // it has one axis, whose few long lines are each spread over the ranks
  Partition before;
  Partition after;  // differs in the length of a real transform's last axis, and in the ranges of a spread one
};

// The first and the last leg keep the caller's boxes if those serve, which saves an exchange each. Other legs are slabs
// where that keeps the ranks busy, and pencils where it does not.
std::vector<Leg> plan_route(const Problem& problem, const Shape& shape, const Partition& in, const Partition& out);

}  // namespace ozfft
