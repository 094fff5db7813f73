#include "distributed/shared_images.h"

#include <array>
#include <cstring>

#include "distributed/redistribution.h"

namespace ozfft {
namespace {

constexpr int64_t kSamples = 8;
constexpr size_t kMostPointWords = 4;

int64_t image_of(const IndexMap& map, int64_t index, int64_t n) {
  return (map.offset + (map.reversed ? n - index : index)) % n;
}

}  // namespace

SharedImages::SharedImages(const DenseInput& input, const Shape& shape, const Partition& partition, const Group& group,
                           Workspace& workspace)
    : input_(input),
      counts_(shape.input.counts),
      partition_(partition),
      box_(partition[static_cast<size_t>(group.rank())]),
      group_(group),
      workspace_(workspace) {
  for (const Range& range : box_) box_shape_.input.counts.push_back(range.count);
}

// Most maps that leave a box are ruled out by a few points, before the input is sent anywhere.
Relations SharedImages::relations(const IndexMap& map, Relations wanted) const {
  bool stays_in_boxes = true;
  for (size_t axis = map.first_axis; axis < map.end_axis; ++axis)
    stays_in_boxes = stays_in_boxes && keeps_whole(partition_, axis, counts_[axis]);
  if (stays_in_boxes)
    return on_all_ranks(input_.points == 0 ? wanted : DenseImages(input_, box_shape_).relations(map, wanted));
  wanted = of_samples(map, wanted);
  if (wanted == 0) return 0;
  const Arena::Scope scope(workspace_.arena);
  return on_all_ranks(relate(input_, image(map), false, wanted));
}

Relations SharedImages::on_all_ranks(Relations own) const {
  constexpr std::array kAll = {kEqual, kOpposite, kConjugate, kOppositeConjugate};
  std::array<int64_t, kAll.size()> fails{};
  for (size_t index = 0; index < kAll.size(); ++index) fails[index] = (own & kAll[index]) == 0 ? 1 : 0;
  fails = group_.greatest(fails);
  Relations all = 0;
  for (size_t index = 0; index < kAll.size(); ++index) all |= fails[index] == 0 ? kAll[index] : 0;
  return all;
}

// The rank that holds a point gives its bits to a sum, and the others give zeros.
Relations SharedImages::of_samples(const IndexMap& map, Relations wanted) const {
  std::array<int64_t, 2 * kSamples * kMostPointWords> words{};
  const DenseOutput both = {input_.format, reinterpret_cast<std::byte*>(words.data()), 2 * kSamples, input_.parts};
  const size_t point_bytes = input_.format->bytes * static_cast<size_t>(input_.parts);
  for (int64_t slot = 0; slot < both.points; ++slot) {
    int64_t point = 0;
    for (size_t axis = 0; axis < counts_.size(); ++axis) {
      const int64_t n = counts_[axis];
      const int64_t index = (n * ((3 * (slot % kSamples) + 5 * static_cast<int64_t>(axis)) % 17) / 17 + 1) % n;
      const bool mapped = slot >= kSamples && axis >= map.first_axis && axis < map.end_axis;
      point = point * n + (mapped ? image_of(map, index, n) : index);
    }
    if (const int64_t own = box_point(box_, counts_, point); own >= 0)
      std::memcpy(both.slice(slot, 1).data, input_.slice(own, 1).data, point_bytes);
  }
  group_.sum(words);
  const DenseInput samples = {both.format, both.data, both.points, both.parts};
  return relate(samples.slice(0, kSamples), samples.slice(kSamples, kSamples), false, wanted);
}

// The inputs at the images of this rank's points. Along each axis the map takes two runs of indices, of which the
// second starts where the image wraps around.
DenseInput SharedImages::image(const IndexMap& map) const {
  auto* const image = workspace_.arena.take<std::byte>(input_.real(input_.reals()) - input_.data);
  std::vector<Box> regions = {whole_box(counts_)};
  for (size_t axis = map.first_axis; axis < map.end_axis; ++axis) {
    const int64_t run = map.reversed ? map.offset + 1 : counts_[axis] - map.offset;
    for (size_t index = run < counts_[axis] ? regions.size() : 0; index-- > 0;) {
      regions.push_back(regions[index]);
      regions[index][axis] = {0, run};
      regions.back()[axis] = {run, counts_[axis] - run};
    }
  }
  for (const Box& region : regions) fetch(map, region, image);
  return {input_.format, image, input_.points, input_.parts};
}

// Within a region the map is a shift or a reflection. So each box, seen through it, is a box too, with strides that may
// be negative.
void SharedImages::fetch(const IndexMap& map, const Box& region, std::byte* image) const {
  const auto point_bytes = static_cast<int64_t>(input_.format->bytes) * input_.parts;
  const Strides strides = row_major_strides(box_, point_bytes);
  Strides seen_strides = strides;
  Partition seen = partition_;
  int64_t first = 0;
  for (size_t axis = map.first_axis; axis < map.end_axis; ++axis) {
    const int64_t start = region[axis].start;
    const int64_t image_of_start = image_of(map, start, counts_[axis]);
    for (Box& box : seen) {
      Range& range = box[axis];
      range.start = start + (map.reversed ? image_of_start - (range.end() - 1) : range.start - image_of_start);
    }
    if (!map.reversed) continue;
    first += (box_[axis].count - 1) * strides[axis];
    seen_strides[axis] = -strides[axis];
  }

  const Box& own = seen[static_cast<size_t>(group_.rank())];
  const Box sent = overlap(own, region);
  for (size_t axis = 0; axis < sent.size(); ++axis) first += (sent[axis].start - own[axis].start) * seen_strides[axis];
  for (Box& box : seen) box = overlap(box, region);
  Redistribution(seen, seen_strides, partition_, strides, point_bytes, group_.rank())
      .move(points_of(sent) > 0 ? input_.data + first : nullptr, image, group_, workspace_);
}

}  // namespace ozfft
