#include "distributed/distributed_solver.h"

#include <array>
#include <optional>

#include "distributed/shared_images.h"
#include "distributed/shared_orbits.h"
#include "rounding/solver.h"
#include "rounding/symmetric_zeros.h"

namespace ozfft {
namespace {

// With one in this many outputs near zero, looking for symmetries costs less than walking their orbits.
constexpr int64_t kOutputsPerZero = 64;

// What can be said without looking at the input.
class NoImages final : public InputImages {
 public:
  [[nodiscard]] Relations relations(const IndexMap& /*map*/, Relations /*wanted*/) const override { return 0; }
};

}  // namespace

class DistributedSolver::SharedProof final : public Proof {
 public:
  SharedProof(const DistributedSolver& solver, const DenseInput& input, bool all_zero, int64_t top, std::byte* output,
              Workspace& workspace)
      : solver_(solver), group_(solver.group_), input_(input), all_zero_(all_zero), top_(top), workspace_(workspace) {
    const int parts = solver.pipeline_.result_parts();
    attempt_.out = {input.format, output, solver.output_bytes() / solver.real_bytes() / parts, parts};
  }

  // Real input always has a few zeros, which are not worth a word between the ranks.
  void attempt(Rung rung) override {
    attempt_.enclosure = solver_.pipeline_.enclose(rung, input_, top_, workspace_);
    attempt_.verdicts = workspace_.arena.take<Verdict>(attempt_.out.reals());
    attempt_.counts = attempt_.out.points == 0
                          ? OpenCounts{}
                          : round_enclosure(enclosure(), nullptr, attempt_.out, attempt_.verdicts, workspace_);
    close_zeros(solver_.of_any_input_);
  }

  [[nodiscard]] const Enclosure& enclosure() const override { return attempt_.enclosure; }
  [[nodiscard]] OpenCounts counts() const override { return counts_; }

  [[nodiscard]] int64_t quantum() override {
    if (!quantum_) quantum_ = -group_.greatest(all_zero_ ? kNoExponent : -quantum_exponent(input_, workspace_));
    return *quantum_;
  }

  void settle_exact_values(int64_t patience) override {
    if (counts_.near_zero * kOutputsPerZero > solver_.shape_.output.reals()) settle_symmetric_zeros();
    if (counts_.open == 0) return;
    settle_shared_exact_values(attempt_, solver_.out_box_, solver_.shape_, quantum(), patience, group_,
                               workspace_.arena);
    count();
  }

  void settle_symmetric_zeros() override {
    if (!symmetries_) {
      symmetries_ =
          find_symmetries(solver_.shape_, SharedImages(input_, solver_.shape_, solver_.inputs_, group_, workspace_));
    }
    close_zeros(*symmetries_);
  }

  void settle_by_direct_sums(int64_t bits) override {
    if (!DirectSums::pay_for(solver_.shape_)) return;
    solver_.sums_.settle(attempt_, input_, top_, bits, workspace_);
    count();
  }

  [[nodiscard]] std::optional<int64_t> smallest_sampled_top() override {
    const std::optional<int64_t> own = ozfft::smallest_sampled_top(attempt_.out);
    const int64_t negated = group_.greatest(own ? -*own : kNoExponent);
    return negated == kNoExponent ? std::nullopt : std::optional(-negated);
  }

  // The outputs are in the plan's own memory.
  void commit() override {}

 private:
  void close_zeros(const Symmetries& symmetries) {
    close_symmetric_zeros(attempt_, solver_.shape_, symmetries, {solver_.out_starts_, solver_.out_counts_});
    count();
  }

  void count() {
    std::array words = {attempt_.counts.open, attempt_.counts.near_zero};
    group_.sum_if_any(words);
    counts_ = {words[0], words[1]};
  }

  const DistributedSolver& solver_;
  const Group& group_;
  const DenseInput& input_;
  bool all_zero_;  // on this rank
  int64_t top_;
  Workspace& workspace_;
  Attempt attempt_{};  // of this rank's box
  OpenCounts counts_;  // of all ranks
  std::optional<int64_t> quantum_;
  std::optional<Symmetries> symmetries_;
};

DistributedSolver::DistributedSolver(const Problem& problem, const Shape& shape, const std::vector<Leg>& route,
                                     const Group& group)
    : format_(*problem.format),
      shape_(shape),
      group_(group),
      inputs_(route.front().before),
      out_box_(route.back().after[static_cast<size_t>(group.rank())]),
      of_any_input_(find_symmetries(shape, NoImages())),
      pipeline_(problem, shape, route, group),
      ladder_(shape, format_.precision, problem.shortcut ? pipeline_.shortcut_axes() : ShortcutAxes::none),
      sums_(shape, in_box(), out_box_, group) {
  for (const Range& range : out_box_) {
    out_starts_.push_back(range.start);
    out_counts_.push_back(range.count);
  }
  for (const int64_t real : ignored_reals(shape)) {
    if (const int64_t point = box_point(in_box(), shape.input.counts, real / 2); point >= 0)
      ignored_reals_.push_back(2 * point + 1);
  }
}

// An execution that failed may have left the ranks with different memories of the last rung, so they agree on that too.
Status DistributedSolver::solve(std::byte* input, std::byte* output, Workspace& workspace) const {
  for (const int64_t real : ignored_reals_) format_.store_zero(input + real * real_bytes());
  const DenseInput numbers = {&format_, input, points_of(in_box()), shape_.input.parts};
  const int64_t own_top = numbers.points == 0 ? kNoExponent : top_exponent(numbers, workspace).value_or(kNotFinite);
  const auto [top, last_index] = group_.greatest(std::array{own_top, static_cast<int64_t>(last_rung_.on(ladder_))});
  if (top == kNotFinite || top == kNoExponent) {
    fill({&format_, output, points_of(out_box_), shape_.output.parts},
         top == kNotFinite ? format_.store_nan : format_.store_zero);
    return top == kNotFinite ? Status::not_finite : Status::ok;
  }
  SharedProof proof(*this, numbers, own_top == kNoExponent, top, output, workspace);
  const auto last = static_cast<size_t>(last_index);
  last_rung_.set(ladder_,
                 climb(proof, shape_, ladder_, ladder_.is_worth_a_guess(last) ? last : 0, last, workspace.arena));
  return Status::ok;
}

}  // namespace ozfft
