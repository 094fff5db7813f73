#include "rounding/solver.h"

#include <optional>

#include "rounding/offset.h"
#include "rounding/staging.h"
#include "rounding/symmetric_zeros.h"

namespace ozfft {
namespace {

// Up to this many points, most inputs have a rational output that is a tie or a zero.
constexpr int64_t kShortTransform = 1024;

}  // namespace

std::vector<int64_t> ignored_reals(const Shape& shape) {
  if (shape.input.parts <= shape.output.parts) return {};
  std::vector<int64_t> reals = {1};
  int64_t stride = 2;
  for (size_t axis = shape.axes.size(); axis-- > 0; stride *= shape.input.counts[axis]) {
    const int64_t n = shape.output.counts[axis];
    for (size_t known = n % 2 == 0 ? reals.size() : 0; known-- > 0;) reals.push_back(reals[known] + n / 2 * stride);
  }
  return reals;
}

void fill(const DenseOutput& output, void (*store)(void*)) {
  for (int64_t real = 0; real < output.reals(); ++real) store(output.real(real));
}

// For one transform, or for a group that shares one scale.
class Solver::LocalProof final : public Proof {
 public:
  LocalProof(const Solver& solver, const DenseInput& input, int64_t top, const DenseOutput& output,
             Workspace& workspace)
      : solver_(solver), input_(input), top_(top), output_(output), workspace_(workspace) {}

  // The staging comes after the transform, so that it can have the memory which that has just given back.
  void attempt(Rung rung) override {
    attempt_.enclosure = solver_.transform_.enclose(rung, input_, top_, workspace_);
    const DenseOutput staged = stage(input_, output_, workspace_.arena);
    const int parts = solver_.transform_.result_parts();
    attempt_.out = {staged.format, staged.data, staged.reals() >> (parts - 1), parts};
    attempt_.verdicts = workspace_.arena.take<Verdict>(staged.reals());
    const std::optional<RationalOutputs>& rational = solver_.rational_outputs_;
    const auto known = rational ? rational->in(enclosure(), quantum(), rational->counts_as_real(input_)) : std::nullopt;
    attempt_.counts =
        round_enclosure(enclosure(), known ? &*known : nullptr, attempt_.out, attempt_.verdicts, workspace_);
    is_plain_ = attempt_.counts.open == 0 && rung == solver_.first_rung();
  }

  [[nodiscard]] bool is_plain() const { return is_plain_; }

  [[nodiscard]] const Enclosure& enclosure() const override { return attempt_.enclosure; }
  [[nodiscard]] OpenCounts counts() const override { return attempt_.counts; }

  [[nodiscard]] int64_t quantum() override {
    if (quantum_ == kNoExponent) quantum_ = quantum_exponent(input_, workspace_);
    return quantum_;
  }

  void settle_exact_values(int64_t patience) override {
    ozfft::settle_exact_values(attempt_, solver_.shape_, quantum(), patience, workspace_.arena);
  }
  void settle_symmetric_zeros() override { ozfft::settle_symmetric_zeros(attempt_, solver_.shape_, input_); }
  void settle_by_direct_sums(int64_t bits) override {
    if (solver_.has_direct_sums()) solver_.direct_sums_.settle(attempt_, input_, top_, bits, workspace_);
    if (CosineSums::pay_for(solver_.shape_)) solver_.cosine_sums_.settle(attempt_, input_, top_, bits, workspace_);
  }

  [[nodiscard]] std::optional<int64_t> smallest_sampled_top() override {
    return ozfft::smallest_sampled_top(attempt_.out);
  }
  void commit() override { unstage(attempt_.out, output_, workspace_); }

  // Calls visit(member) for each member of a group that has an open output.
  template <class Visit>
  void for_each_open_member(Visit visit) const {
    const int64_t reals = solver_.shape_.output.reals();
    for (int64_t real = attempt_.next_open(0); real < output_.reals();
         real = attempt_.next_open((real / reals + 1) * reals)) {
      visit(real / reals);
    }
  }

 private:
  const Solver& solver_;
  const DenseInput& input_;
  int64_t top_;
  const DenseOutput& output_;
  Workspace& workspace_;
  int64_t quantum_ = kNoExponent;
  bool is_plain_ = false;
  Attempt attempt_;
};

Solver::Solver(const Shape& shape, const WideTransform& transform, int64_t precision, ShortcutAxes shortcut,
               int64_t most_members)
    : shape_(shape),
      transform_(transform),
      shortcut_(shortcut),
      ladder_(shape, precision, shortcut),
      direct_sums_(shape),
      cosine_sums_(shape) {
  if (most_members > 1 || shape.input.points <= kShortTransform) {
    rational_outputs_.emplace(shape, most_members, transform.result_parts());
  }
}

Status Solver::solve(const DenseInput& input, const DenseOutput& output, Workspace& workspace) const {
  if (input.points != shape_.input.points) return solve_group(input, output, workspace);
  if (output.format->precision == ladder_.precision()) return solve_one(ladder_, input, output, {}, workspace);
  return solve_one(Ladder(shape_, output.format->precision, shortcut_), input, output, {}, workspace);
}

bool Solver::has_direct_sums() const { return DirectSums::pay_for(shape_); }

Status Solver::solve_one(const Ladder& ladder, const DenseInput& input, const DenseOutput& output,
                         std::optional<size_t> member_rung, Workspace& workspace) const {
  const std::optional<int64_t> top = top_exponent(input, workspace);
  if (!top || *top == kNoExponent) {
    fill(output, top ? output.format->store_zero : output.format->store_nan);
    return top ? Status::ok : Status::not_finite;
  }
  const Arena::Scope scope(workspace.arena);
  bool plain = false;
  if (const std::optional<Offset> offset = Offset::of(input, shape_, workspace.arena)) {
    const DenseOutput staged = stage(input, output, workspace.arena);
    prove(ladder, offset->rest(), *top_exponent(offset->rest(), workspace), staged, member_rung, workspace);
    offset->restore(shape_, staged);
    unstage(staged, output, workspace);
  } else {
    plain = prove(ladder, input, *top, output, member_rung, workspace);
  }
  // Threads share the word, so it is written only when it changes.
  if (!member_rung && plain != last_input_was_plain()) was_plain_.store(plain, std::memory_order_relaxed);
  return Status::ok;
}

// After an input that was too hard to guess from, one rough output tells whether the shortcut is worth trying. Returns
// whether the input was plain.
bool Solver::prove(const Ladder& ladder, const DenseInput& input, int64_t top, const DenseOutput& output,
                   std::optional<size_t> member_rung, Workspace& workspace) const {
  LocalProof proof(*this, input, top, output, workspace);
  if (member_rung) {
    climb(proof, shape_, ladder, *member_rung, 0, workspace.arena);
    return proof.is_plain();
  }
  const size_t last = last_rung_.on(ladder);
  const bool trusted = ladder.is_worth_a_guess(last) ||
                       (ladder[0].shortcut && has_direct_sums() && direct_sums_.seems_to_cancel(input, top, workspace));
  last_rung_.set(ladder, climb(proof, shape_, ladder, trusted ? last : 0, last, workspace.arena));
  return proof.is_plain();
}

// Short transforms share their attempts, on one scale, so that they fill the vector lanes. The group climbs while many
// of them are open and the rungs are cheap. Each that is left then climbs on its own, with a scale of its own.
Status Solver::solve_group(const DenseInput& input, const DenseOutput& output, Workspace& workspace) const {
  const Arena::Scope scope(workspace.arena);
  const DenseOutput staged = stage(input, output, workspace.arena);
  const int64_t members = input.points / shape_.input.points;
  Status status = Status::ok;
  const auto solve_alone = [&](int64_t member, size_t rung) {
    const DenseInput own_input = input.slice(member * shape_.input.points, shape_.input.points);
    const DenseOutput own_output = staged.slice(member * shape_.output.points, shape_.output.points);
    if (solve_one(ladder_, own_input, own_output, rung, workspace) != Status::ok) status = Status::not_finite;
  };

  const std::optional<int64_t> top = top_exponent(input, workspace);
  if (!top || *top == kNoExponent) {
    for (int64_t member = 0; member < members; ++member) solve_alone(member, 0);
  } else {
    LocalProof proof(*this, input, *top, staged, workspace);
    const size_t last = last_rung_.on(ladder_);
    const size_t first = ladder_.is_worth_a_guess(last) ? last : 0;
    for (size_t index = first;;) {
      const Arena::Scope rung_scope(workspace.arena);
      proof.attempt(ladder_[index]);
      const int64_t short_of_exact = bits_short_of_exact(proof.enclosure(), shape_, proof.quantum());
      const bool needs_exact = proof.counts().open > 0;
      if (needs_exact && short_of_exact <= 0) proof.settle_exact_values(0);
      int64_t open_members = 0;
      proof.for_each_open_member([&](int64_t) { ++open_members; });
      const OpenCounts each = {divide_up(proof.counts().open, members), divide_up(proof.counts().near_zero, members)};
      const size_t next = 4 * open_members > members ? ladder_.after_failure(index, each, short_of_exact) : index;
      if (next > index && index == first && ladder_.is_worth_a_guess(next)) {
        index = next;
        continue;
      }
      proof.for_each_open_member([&](int64_t member) { solve_alone(member, index); });
      last_rung_.set(ladder_, rung_needed(proof, ladder_, index > first ? index : 0, index,
                                          needs_exact ? -short_of_exact : kMostBits));
      break;
    }
  }
  unstage(staged, output, workspace);
  return status;
}

}  // namespace ozfft
