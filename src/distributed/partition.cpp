#include "distributed/partition.h"

#include <algorithm>
#include <array>
#include <cinttypes>
#include <limits>

#include "support/integers.h"

namespace ozfft {
namespace {

// Tries the numbers of parts on each axis.
class GridSearch {
 public:
  GridSearch(const std::vector<int64_t>& counts, const std::vector<bool>& whole, int ranks)
      : counts_(counts), whole_(whole), parts_(counts.size(), 1), best_(parts_) {
    search(0, ranks, 1, 1);
  }

  [[nodiscard]] const std::vector<int64_t>& best() const { return best_; }

 private:
  // Each axis that is cut makes the runs of a copy shorter, and each part is a message more.
  static constexpr double kCostOfCut = 0.05;
  static constexpr double kCostOfPart = 0x1p-13;

  void search(size_t axis, int64_t ranks, double points, double penalty) {
    if (axis == counts_.size()) {
      if (points * penalty < best_cost_) {
        best_cost_ = points * penalty;
        best_ = parts_;
      }
      return;
    }
    const int64_t n = counts_[axis];
    // From the most parts down, and for each width of a box the fewest parts that give it.
    for (int64_t parts = whole_[axis] ? 1 : std::min(n, ranks); parts > 0; --parts) {
      const int64_t width = divide_up(n, parts);
      parts = parts_[axis] = divide_up(n, width);
      const double more = parts > 1 ? kCostOfCut + kCostOfPart * static_cast<double>(parts) : 0;
      search(axis + 1, ranks / parts, points * static_cast<double>(width), penalty + more);
    }
  }

  const std::vector<int64_t>& counts_;
  const std::vector<bool>& whole_;
  std::vector<int64_t> parts_;
  std::vector<int64_t> best_;
  double best_cost_ = std::numeric_limits<double>::infinity();
};

void require_inside(const Box& box, const std::vector<int64_t>& counts, const char* name) {
  const bool empty = std::any_of(box.begin(), box.end(), [](Range range) { return range.count == 0; });
  for (size_t axis = 0; axis < box.size(); ++axis) {
    const auto [start, count] = box[axis];
    if (count >= 0 && (empty || (start >= 0 && start <= counts[axis] - count))) continue;
    throw Error(Status::invalid_argument,
                "%s[%zu] has start %" PRId64 " and count %" PRId64 ", but that axis has %" PRId64 " indices", name,
                axis, start, count, counts[axis]);
  }
}

}  // namespace

Range share_of(int64_t n, int64_t parts, int64_t index) {
  if (index >= parts) return {n, 0};
  return {n / parts * index + std::min(index, n % parts), n / parts + (index < n % parts ? 1 : 0)};
}

// Boxes that do not overlap cover the array if they have as many points.
Partition gather_partition(const Box& own, const std::vector<int64_t>& counts, const char* name, const Group& group) {
  require_inside(own, counts, name);
  const size_t axes = own.size();
  const auto ranks = static_cast<size_t>(group.size());
  const auto rank = static_cast<size_t>(group.rank());
  const bool empty = std::any_of(own.begin(), own.end(), [](Range range) { return range.count == 0; });
  std::vector<int64_t> words(2 * axes * ranks);
  for (size_t axis = 0; axis < axes && !empty; ++axis) {
    words[2 * (rank * axes + axis)] = own[axis].start;
    words[2 * (rank * axes + axis) + 1] = own[axis].count;
  }
  group.sum(words);

  Partition partition(ranks, Box(axes));
  for (size_t index = 0; index < axes * ranks; ++index)
    partition[index / axes][index % axes] = {words[2 * index], words[2 * index + 1]};
  for (size_t other = rank + 1; other < ranks; ++other) {
    if (points_of(overlap(partition[rank], partition[other])) == 0) continue;
    throw Error(Status::invalid_argument, "%s: the boxes of ranks %zu and %zu overlap", name, rank, other);
  }
  group.checkpoint();
  int64_t missing = points_of(whole_box(counts));
  for (const Box& box : partition) missing -= points_of(box);
  if (missing != 0) {
    throw Error(Status::invalid_argument, "%s: the boxes leave a hole, for %" PRId64 " points are in none of them",
                name, missing);
  }
  return partition;
}

Partition grid_partition(const std::vector<int64_t>& counts, const std::vector<bool>& whole, int ranks) {
  const std::vector<int64_t> parts = GridSearch(counts, whole, ranks).best();
  Partition partition;
  for (int rank = 0; rank < ranks; ++rank) {
    Box box(counts.size());
    int64_t rest = rank;
    for (size_t axis = counts.size(); axis-- > 0; rest /= parts[axis])
      box[axis] = share_of(counts[axis], parts[axis], rest % parts[axis]);
    partition.push_back(rest == 0 ? box : Box(counts.size()));
  }
  return partition;
}

double largest_share(const Partition& partition, const std::vector<int64_t>& counts) {
  int64_t largest = 0;
  for (const Box& box : partition) largest = std::max(largest, points_of(box));
  return static_cast<double>(largest) / static_cast<double>(points_of(whole_box(counts)));
}

bool keeps_whole(const Partition& partition, size_t axis, int64_t n) {
  return std::all_of(partition.begin(), partition.end(),
                     [&](const Box& box) { return box[axis].count == n || points_of(box) == 0; });
}

Partition with_range(Partition partition, size_t axis, Range range) {
  for (Box& box : partition) {
    if (points_of(box) > 0) box[axis] = range;
  }
  return partition;
}

}  // namespace ozfft
