// A convolution, block by block. Each block measures its own entries, so it pays only for what is in it.
#include <atomic>
#include <cstring>
#include <optional>

#include "convolution/block_solver.h"
#include "convolution/missing_samples.h"
#include "plan/executor.h"
#include "rounding/solver.h"

namespace ozfft {
namespace {

class ConvolutionPlan final : public Plan {
 public:
  explicit ConvolutionPlan(const ConvolutionProblem& problem);

  [[nodiscard]] Status execute(const Arrays& arrays, Placement placement) const override;

  [[nodiscard]] Statistics statistics() const override {
    Statistics result = executor_.statistics();
    result.bytes += solver_ ? taps_->bytes() + solver_->bytes() : 0;
    return result;
  }

  [[nodiscard]] std::string method() const override {
    return std::string("exact convolution by ") + (solver_ ? solver_->usual_method() : "direct sums") + ", in " +
           std::to_string(geometry_.blocks) + " block(s) of " + std::to_string(geometry_.length);
  }

 private:
  [[nodiscard]] int64_t bytes_of(int64_t points) const { return points * parts_ * static_cast<int64_t>(format_.bytes); }
  bool convolve_block(int64_t index, const std::byte* signal, std::byte* out, Workspace& workspace) const;

  const Format& format_;
  int parts_;
  bool local_nan_;
  ConvolutionGeometry geometry_;
  std::unique_ptr<const Taps> taps_;
  std::unique_ptr<const BlockSolver> solver_;  // or null, for a kernel of zeros
  Executor executor_;
};

ConvolutionPlan::ConvolutionPlan(const ConvolutionProblem& problem)
    : format_(*problem.format),
      parts_(problem.complex ? 2 : 1),
      local_nan_(problem.local_nan),
      geometry_(problem),
      executor_(geometry_.blocks * geometry_.length < 16384 ? 1 : problem.threads) {
  executor_.plan([&](Workspace& workspace) {
    const int64_t points = geometry_.signal_points + geometry_.output_points + geometry_.length;
    require_memory(
        static_cast<double>(bytes_of(points)) + ResidueCorrelation::bytes_needed(geometry_.length, 1, parts_),
        geometry_.flat_outputs);
    taps_ = std::make_unique<Taps>(problem, geometry_, workspace);
    if (!taps_->all_zero()) solver_ = std::make_unique<BlockSolver>(*taps_, geometry_, workspace);
  });
}

// Returns false if an entry is not finite. Then the outputs are stored only under OZFFT_LOCAL_NAN. Where the flat
// signal or the flat outputs are the caller's arrays as they stand, the block works on those.
bool ConvolutionPlan::convolve_block(int64_t index, const std::byte* signal, std::byte* out,
                                     Workspace& workspace) const {
  Arena& arena = workspace.arena;
  const Arena::Scope scope(arena);
  const ConvolutionGeometry::Range range = geometry_.block(index);
  DenseInput entries = {&format_, signal, range.entries, parts_};
  std::byte* gathered = nullptr;
  const auto gather = [&] {
    entries.data = gathered = arena.take<std::byte>(bytes_of(geometry_.most_entries()));
    geometry_.gather(range, signal, gathered);
  };
  std::span<const std::byte> upcoming;
  if (geometry_.flat_signal > geometry_.signal_points) {
    gather();
  } else {
    entries.data += bytes_of(range.first_entry);
    upcoming = {entries.real(entries.reals()), signal + bytes_of(geometry_.signal_points)};
  }

  std::optional<int64_t> top = top_exponent(entries, workspace);
  std::optional<MissingSamples> missing;
  if (!top) {
    if (!local_nan_) return false;
    if (gathered == nullptr) gather();
    missing.emplace(geometry_, range.lead, DenseOutput{&format_, gathered, range.entries, parts_}, workspace);
    top = top_exponent(entries, workspace);
  }

  const bool scatters = geometry_.flat_outputs > geometry_.output_points;
  const DenseOutput outputs = {
      &format_,
      scatters ? arena.take<std::byte>(bytes_of(geometry_.block_outputs)) : out + bytes_of(range.first_output),
      range.outputs, parts_};
  if (const int64_t exponent = top.value_or(kNoExponent); exponent == kNoExponent || !solver_) {
    fill(outputs, format_.store_zero);
  } else {
    auto* verdicts = arena.take<Verdict>(geometry_.block_outputs * parts_);
    solver_->solve({entries, {exponent, quantum_exponent(entries, workspace)}, range.lead, outputs, verdicts, upcoming},
                   range.first_output, workspace);
  }
  if (missing) missing->spoil(outputs);
  if (scatters) geometry_.scatter(range, outputs.data, out);
  return !missing;
}

// Outputs that would overwrite the signal wait until all are proved, so that a failure loses nothing.
Status ConvolutionPlan::execute(const Arrays& arrays, Placement /*placement*/) const {
  const auto* signal = static_cast<const std::byte*>(arrays.in_real);
  const DenseOutput out = {&format_, static_cast<std::byte*>(arrays.out_real), geometry_.output_points, parts_};
  return executor_.execute([&](Workspace& workspace) {
    const bool staged = signal == out.data;
    if (staged) require_memory(2 * static_cast<double>(bytes_of(out.points)), out.points);
    std::byte* outputs = staged ? workspace.arena.take<std::byte>(bytes_of(out.points)) : out.data;
    std::atomic<bool> finite = true;
    const double cost = solver_ ? solver_->usual_cost() : static_cast<double>(geometry_.length);
    workspace.parallel(geometry_.blocks, cost, [&](int64_t begin, int64_t end, Workspace& worker) {
      for (int64_t index = begin; index < end && (finite || local_nan_); ++index) {
        if (!convolve_block(index, signal, outputs, worker)) finite = false;
      }
    });
    if (!finite && !local_nan_) {
      fill(out, format_.store_nan);
    } else if (staged) {
      std::memcpy(out.data, outputs, static_cast<size_t>(bytes_of(out.points)));
    }
    return finite ? Status::ok : Status::not_finite;
  });
}

}  // namespace

std::unique_ptr<Plan> plan_convolution(const ConvolutionProblem& problem) {
  const DefaultFloatEnvironment environment;
  return std::make_unique<ConvolutionPlan>(problem);
}

}  // namespace ozfft
