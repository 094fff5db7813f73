#include "api/placement.h"

#include <algorithm>
#include <array>

#include "support/error.h"

namespace ozfft::api {
namespace {

using Progressions = std::vector<Progression>;

std::vector<Extent> all_extents(const Side& side) {
  std::vector<Extent> extents = side.axes;
  extents.insert(extents.end(), side.batch.begin(), side.batch.end());
  return extents;
}

// Any offset of `first` minus any offset of `second`.
Progressions differences(std::span<const Extent> first, std::span<const Extent> second) {
  Progressions result;
  for (const Extent& extent : first) result.push_back({extent.stride, 0, extent.n - 1});
  for (const Extent& extent : second) result.push_back({-extent.stride, 0, extent.n - 1});
  return result;
}

// Adds to `common` the differences between the offsets of two distinct indices of `extents`. There is one set for each
// position at which the indices may first differ, and for each sign of that difference.
std::vector<OffsetSet> between_distinct_indices(std::span<const Extent> extents, const Progressions& common) {
  std::vector<OffsetSet> sets;
  for (size_t position = 0; position < extents.size(); ++position) {
    for (const int64_t sign : {1, -1}) {
      Progressions terms = common;
      terms.push_back({sign * extents[position].stride, 1, extents[position].n - 1});
      for (const Extent& later : extents.subspan(position + 1))
        terms.push_back({later.stride, 1 - later.n, later.n - 1});
      sets.emplace_back(terms);
    }
  }
  return sets;
}

void check_outputs_are_distinct(const Side& out) {
  for (const OffsetSet& set : between_distinct_indices(all_extents(out), {})) {
    if (set.may_contain(0)) {
      throw Error(Status::invalid_argument,
                  "outputs would overlap each other: the output strides (ostride, odist, onembed or os) must give each "
                  "its own place");
    }
  }
}

bool same_strides(const std::vector<Extent>& first, const std::vector<Extent>& second) {
  return std::equal(first.begin(), first.end(), second.begin(), second.end(),
                    [](const Extent& a, const Extent& b) { return a.stride == b.stride; });
}

uintptr_t address(const void* pointer) { return reinterpret_cast<uintptr_t>(pointer); }

}  // namespace

bool is_in_place(const Arrays& arrays) {
  const auto is_output = [&](const void* in) { return in == arrays.out_real || in == arrays.out_imaginary; };
  return is_output(arrays.in_real) || (arrays.in_imaginary != nullptr && is_output(arrays.in_imaginary));
}

PlacementRule::PlacementRule(const Layout& layout, bool split)
    : real_bytes_(static_cast<int64_t>(layout.format->bytes)),
      split_(split),
      same_batch_strides_(same_strides(layout.in.batch, layout.out.batch)),
      input_minus_output_(differences(all_extents(layout.in), all_extents(layout.out))),
      output_minus_output_(differences(all_extents(layout.out), all_extents(layout.out))) {
  apart_below_ = (input_minus_output_.lowest() - 2) * real_bytes_;
  apart_above_ = (input_minus_output_.highest() + 2) * real_bytes_;
  check_outputs_are_distinct(layout.out);
  if (same_batch_strides_) {
    crossings_ = between_distinct_indices(layout.in.batch, differences(layout.in.axes, layout.out.axes));
  }
  const std::array<uintptr_t, 2> parts{0, layout.format->bytes};
  interleaved_in_place_ =
      in_place_placement({parts.data(), layout.in.complex ? 2U : 1U}, {parts.data(), layout.out.complex ? 2U : 1U});
}

Placement PlacementRule::examine(const Arrays& arrays) const {
  const std::array in_parts{address(arrays.in_real), address(arrays.in_imaginary)};
  const std::array out_parts{address(arrays.out_real), address(arrays.out_imaginary)};
  const Addresses in(in_parts.data(), arrays.in_imaginary != nullptr ? 2 : 1);
  const Addresses out(out_parts.data(), arrays.out_imaginary != nullptr ? 2 : 1);
  if (split_) {
    const bool in_place = is_in_place(arrays);
    check_split_parts(in, out, in_place);
    if (in_place) return in_place_placement(in, out);
  }
  if (meets(input_minus_output_, in, out)) {
    throw Error(Status::invalid_argument,
                "in and out partly overlap: they must start at one address or share no element");
  }
  return Placement::independent;
}

// Whether an element of `first` shares a byte with one of `second`, given the differences between their offsets.
bool PlacementRule::meets(const OffsetSet& differences, Addresses first, Addresses second) const {
  for (const uintptr_t from : first) {
    for (const uintptr_t to : second) {
      const auto bytes = static_cast<int64_t>(to - from);
      if (bytes <= (differences.lowest() - 1) * real_bytes_ || bytes >= (differences.highest() + 1) * real_bytes_)
        continue;
      // At a distance that is no whole number of reals, an element straddles two places.
      const int64_t reals = bytes / real_bytes_;
      if (differences.may_contain(reals)) return true;
      if (bytes % real_bytes_ != 0 && differences.may_contain(bytes > 0 ? reals + 1 : reals - 1)) return true;
    }
  }
  return false;
}

// Entangled is always safe and only costs a buffer, so batches whose strides differ are not examined further.
Placement PlacementRule::in_place_placement(Addresses in, Addresses out) const {
  const auto crosses = [&](const OffsetSet& crossing) { return meets(crossing, in, out); };
  return same_batch_strides_ && std::none_of(crossings_.begin(), crossings_.end(), crosses) ? Placement::independent
                                                                                            : Placement::entangled;
}

void PlacementRule::check_split_parts(Addresses in, Addresses out, bool in_place) const {
  if (out.size() < 2) return;
  if (meets(output_minus_output_, out.first(1), out.last(1)))
    throw Error(Status::invalid_argument, "ro and io overlap");
  if (!in_place || in.size() < 2) return;
  // That one part is in place does not excuse the other from being either in place or apart.
  for (size_t part = 0; part < 2; ++part) {
    if (in[part] != out[0] && in[part] != out[1] && meets(input_minus_output_, in.subspan(part, 1), out)) {
      throw Error(Status::invalid_argument, "%s and the output partly overlap", part == 0 ? "ri" : "ii");
    }
  }
}

}  // namespace ozfft::api
