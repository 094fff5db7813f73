#include "distributed/route.h"

#include <algorithm>
#include <cmath>

#include "distributed/spread_pass.h"

namespace ozfft {
namespace {

// An exchange costs about as much as this much imbalance.
constexpr double kTolerance = 1.45;

// A spread line takes three exchanges and more memory, so it must lighten the fullest rank by this factor.
constexpr double kGainOfSpreading = 1.9;
constexpr int64_t kShortestSpreadLine = 64;

class Router {
 public:
  Router(const Problem& problem, const Shape& shape, int ranks)
      : problem_(problem), shape_(shape), ranks_(ranks), counts_(shape.input.counts), spread_(counts_.size()) {
    for (size_t axis = counts_.size(); axis-- > 0;) remaining_.push_back(axis);
    if (problem.kind == Kind::complex_to_real) std::reverse(remaining_.begin(), remaining_.end());

    const std::vector<int64_t>& fewest = shape.input.points < shape.output.points ? counts_ : shape.output.counts;
    for (const size_t axis : remaining_) {
      const double whole_lines = largest_share(grid_partition(fewest, marked({axis}), ranks), fewest);
      const int64_t n = problem.axes[axis].n;
      const double spread_lines = std::max(1.0 / ranks, 1 / std::sqrt(static_cast<double>(n)));
      spread_[axis] = n >= kShortestSpreadLine && whole_lines > kGainOfSpreading * spread_lines;
      most_share_ = std::max(most_share_, kTolerance * (spread_[axis] ? spread_lines : whole_lines));
    }
  }

  std::vector<Leg> route(const Partition& in, const Partition& out) {
    std::vector<Leg> legs;
    if (is_balanced(in, counts_) && !axes_in(in, counts_).empty()) legs.push_back(take(axes_in(in, counts_), in));
    while (!remaining_.empty()) {
      if (is_balanced(out, shape_.output.counts) && axes_in(out, shape_.output.counts) == remaining_) {
        const size_t last = counts_.size() - 1;
        legs.push_back(take(remaining_, is_remaining(last) ? with_range(out, last, {0, counts_[last]}) : out));
      } else {
        legs.push_back(spread_[remaining_.front()] ? take_spread() : take_grid());
      }
    }
    return legs;
  }

 private:
  [[nodiscard]] std::vector<bool> marked(const std::vector<size_t>& axes) const {
    std::vector<bool> marks(counts_.size());
    for (const size_t axis : axes) marks[axis] = true;
    return marks;
  }

  [[nodiscard]] bool is_remaining(size_t axis) const { return marked(remaining_)[axis]; }

  [[nodiscard]] bool is_balanced(const Partition& partition, const std::vector<int64_t>& counts) const {
    return largest_share(partition, counts) <= most_share_;
  }

  // The remaining axes that can be transformed in a partition. The last axis of a real transform keeps its place in
  // the order: first for r2c, and last for c2r.
  [[nodiscard]] std::vector<size_t> axes_in(const Partition& partition, const std::vector<int64_t>& counts) const {
    std::vector<size_t> axes;
    bool skipped = false;
    for (const size_t axis : remaining_) {
      const bool halved = is_half_spectrum(problem_.kind) && axis + 1 == counts.size();
      const bool whole = keeps_whole(partition, axis, counts[axis]);
      if (halved && (skipped || !whole)) break;
      if (whole) axes.push_back(axis);
      skipped = skipped || !whole;
    }
    return axes;
  }

  void finish(size_t axis) {
    counts_[axis] = shape_.output.counts[axis];
    std::erase(remaining_, axis);
  }

  Leg take(std::vector<size_t> axes, const Partition& partition) {
    Leg leg = {std::move(axes), false, partition, partition};
    for (const size_t axis : leg.axes) {
      finish(axis);
      leg.after = with_range(leg.after, axis, {0, counts_[axis]});
    }
    return leg;
  }

  // Keeps as many of the next axes whole as the balance allows.
  Leg take_grid() {
    std::vector<size_t> axes;
    Partition partition;
    for (const size_t axis : remaining_) {
      axes.push_back(axis);
      Partition wider = grid_partition(counts_, marked(axes), ranks_);
      if (axes.size() > 1 && !is_balanced(wider, counts_)) {
        axes.pop_back();
        break;
      }
      partition = std::move(wider);
    }
    return take(axes, partition);
  }

  Leg take_spread() {
    const size_t axis = remaining_.front();
    const SpreadLine line(problem_, axis, ranks_);
    Leg leg = {{axis}, true, {}, {}};
    for (int rank = 0; rank < ranks_; ++rank) {
      leg.before.emplace_back(whole_box(counts_))[axis] = line.inputs_of(rank);
      leg.after.emplace_back(whole_box(counts_))[axis] = line.outputs_of(rank);
    }
    finish(axis);
    return leg;
  }

  const Problem& problem_;
  const Shape& shape_;
  int ranks_;
  std::vector<int64_t> counts_;  // of the array as it is now
  std::vector<bool> spread_;
  std::vector<size_t> remaining_;
  double most_share_ = 0;
};

}  // namespace

std::vector<Leg> plan_route(const Problem& problem, const Shape& shape, const Partition& in, const Partition& out) {
  return Router(problem, shape, static_cast<int>(in.size())).route(in, out);
}

}  // namespace ozfft
