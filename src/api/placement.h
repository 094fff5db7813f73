// Decides how the arrays of an execution lie against each other: apart, in place, or overlapping and so refused.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "api/layout.h"
#include "api/offset_set.h"
#include "problem/problem.h"

namespace ozfft::api {

// Whether an input array starts where an output array does. Needs real parts that are not null.
bool is_in_place(const Arrays& arrays);

class PlacementRule {
 public:
  // Throws if two outputs would land on each other. `split` says that imaginary parts have pointers of their own.
  PlacementRule(const Layout& layout, bool split);

  // Throws if the arrays overlap without being in place. Never allocates otherwise.
  [[nodiscard]] Placement classify(const Arrays& arrays) const;

 private:
  using Addresses = std::span<const uintptr_t>;  // of an array's real parts, and of its imaginary parts if it has any

  [[nodiscard]] bool meets(const OffsetSet& differences, Addresses first, Addresses second) const;
  [[nodiscard]] Placement in_place_placement(Addresses in, Addresses out) const;
  void check_split_parts(Addresses in, Addresses out, bool in_place) const;

  int64_t real_bytes_;
  bool split_;
  bool same_batch_strides_;
  OffsetSet input_minus_output_;
  OffsetSet output_minus_output_;
  std::vector<OffsetSet> crossings_;  // together: input offsets of one transform minus output offsets of another
  Placement interleaved_in_place_ = Placement::entangled;
};

}  // namespace ozfft::api
