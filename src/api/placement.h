// Decides how the arrays of an execution lie against each other: apart, in place, or overlapping and so refused.
#pragma once

#include <bit>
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
  [[nodiscard]] Placement classify(const Arrays& arrays) const {
    if (split_) return examine(arrays);
    const auto distance =
        static_cast<int64_t>(std::bit_cast<uintptr_t>(arrays.out_real) - std::bit_cast<uintptr_t>(arrays.in_real));
    if (distance == 0) return interleaved_in_place_;
    return distance <= apart_below_ || distance >= apart_above_ ? Placement::independent : examine(arrays);
  }

 private:
  using Addresses = std::span<const uintptr_t>;  // of an array's real parts, and of its imaginary parts if it has any

  [[nodiscard]] Placement examine(const Arrays& arrays) const;
  [[nodiscard]] bool meets(const OffsetSet& differences, Addresses first, Addresses second) const;
  [[nodiscard]] Placement in_place_placement(Addresses in, Addresses out) const;
  void check_split_parts(Addresses in, Addresses out, bool in_place) const;

  int64_t real_bytes_;
  bool split_;
  bool same_batch_strides_;
  OffsetSet input_minus_output_;
  OffsetSet output_minus_output_;
  int64_t apart_below_ = 0;  // an interleaved output this many bytes from the input, or farther, cannot touch it
  int64_t apart_above_ = 0;
  std::vector<OffsetSet> crossings_;  // together: input offsets of one transform minus output offsets of another
  Placement interleaved_in_place_ = Placement::entangled;
};

}  // namespace ozfft::api
