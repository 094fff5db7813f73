// A part of an array: a range of indices on each axis.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace ozfft {

struct Range {
  int64_t start = 0;
  int64_t count = 0;

  [[nodiscard]] int64_t end() const { return start + count; }
  [[nodiscard]] bool holds(int64_t index) const { return index >= start && index < end(); }
  bool operator==(const Range&) const = default;
};

inline Range overlap(Range a, Range b) {
  const int64_t start = std::max(a.start, b.start);
  return {start, std::max<int64_t>(0, std::min(a.end(), b.end()) - start)};
}

// Its points are numbered in row-major order.
using Box = std::vector<Range>;

inline Box whole_box(const std::vector<int64_t>& counts) {
  Box box;
  box.reserve(counts.size());
  for (const int64_t count : counts) box.push_back({0, count});
  return box;
}

inline int64_t points_of(const Box& box) {
  int64_t points = 1;
  for (const Range& range : box) points *= range.count;
  return points;
}

inline Box overlap(Box a, const Box& b) {
  for (size_t axis = 0; axis < a.size(); ++axis) a[axis] = overlap(a[axis], b[axis]);
  return a;
}

// The number that a point of the box has in the whole array, whose axes have these counts.
inline int64_t whole_point(const Box& box, const std::vector<int64_t>& counts, int64_t point) {
  int64_t result = 0;
  int64_t stride = 1;
  for (size_t axis = box.size(); axis-- > 0; stride *= counts[axis]) {
    result += (box[axis].start + point % box[axis].count) * stride;
    point /= box[axis].count;
  }
  return result;
}

// The other way round, or -1 for a point outside the box.
inline int64_t box_point(const Box& box, const std::vector<int64_t>& counts, int64_t point) {
  int64_t result = 0;
  int64_t stride = 1;
  for (size_t axis = box.size(); axis-- > 0; stride *= box[axis].count) {
    const int64_t index = point % counts[axis];
    if (!box[axis].holds(index)) return -1;
    result += (index - box[axis].start) * stride;
    point /= counts[axis];
  }
  return result;
}

}  // namespace ozfft
