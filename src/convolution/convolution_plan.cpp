// The exact convolution. Signal and kernel are integers times powers of two, so with enough primes nothing is rounded
// but the outputs.
#include <cmath>
#include <cstring>

#include "convolution/convolution_geometry.h"
#include "ozaki/residues.h"
#include "plan/executor.h"
#include "rounding/solver.h"
#include "support/integers.h"
#include "support/memo.h"
#include "wide/wide_arithmetic.h"

namespace ozfft {
namespace {

// An array as integers: each real is a multiple of 2^quantum below 2^top.
struct Integers {
  int64_t top;
  int64_t quantum;

  // Loaded at this exponent, complex numbers too have moduli below 1.
  [[nodiscard]] int64_t exponent() const { return top + 1; }
  [[nodiscard]] int64_t bits() const { return exponent() - quantum; }
  [[nodiscard]] int limbs() const { return static_cast<int>(divide_up(bits(), kLimbBits)); }
};

// Four significant bits, so that a plan builds few sets of tables.
int tabled_primes(int primes) { return static_cast<int>(round_up(primes, 1 << std::max(0, ceil_log2(primes) - 4))); }

class ConvolutionPlan final : public Plan {
 public:
  explicit ConvolutionPlan(const ConvolutionProblem& problem);

  [[nodiscard]] Status execute(const Arrays& arrays, Placement placement) const override;

  [[nodiscard]] Statistics statistics() const override {
    Statistics result = executor_.statistics();
    result.bytes += flat_kernel_.bytes() + correlations_.bytes();
    return result;
  }

  [[nodiscard]] std::string method() const override {
    return "exact convolution by residues, in " + std::to_string(geometry_.blocks) + " block(s) of " +
           std::to_string(geometry_.length);
  }

 private:
  [[nodiscard]] int64_t bytes_of(int64_t points) const { return points * parts_ * static_cast<int64_t>(format_.bytes); }
  [[nodiscard]] DenseInput flat_kernel() const { return {&format_, flat_kernel_.data(), geometry_.length, parts_}; }
  void measure_kernel(const DenseInput& kernel, Workspace& workspace);
  const ResidueCorrelation& correlation_for(int64_t signal_bits, Workspace& workspace) const;
  void convolve_block(const ResidueCorrelation& correlation, const Split& split, Integers integers,
                      const DenseInput& signal, const DenseOutput& out, int64_t index, Workspace& workspace) const;

  const Format& format_;
  int parts_;
  ConvolutionGeometry geometry_;
  Buffer<std::byte> flat_kernel_;
  Integers kernel_ = {kNoExponent, 0};
  double kernel_norm_bits_ = 0;                 // log2 of the sum of its integers' absolute values
  Memo<int, ResidueCorrelation> correlations_;  // by primes
  Executor executor_;
};

// The first tables suit a signal with as many bits as the kernel, or as the format if that is fewer.
ConvolutionPlan::ConvolutionPlan(const ConvolutionProblem& problem)
    : format_(*problem.format),
      parts_(problem.complex ? 2 : 1),
      geometry_(problem),
      executor_(geometry_.blocks * geometry_.length < 16384 ? 1 : problem.threads) {
  executor_.plan([&](Workspace& workspace) {
    require_memory(static_cast<double>(bytes_of(geometry_.flat_signal + geometry_.flat_outputs + geometry_.length)) +
                       ResidueCorrelation::bytes_needed(geometry_.length, 1, parts_),
                   geometry_.flat_outputs);
    const DenseInput kernel = {&format_, static_cast<const std::byte*>(problem.kernel), geometry_.kernel_points,
                               parts_};
    measure_kernel(kernel, workspace);
    if (kernel_.top == kNoExponent) return;
    flat_kernel_ = Buffer<std::byte>(bytes_of(geometry_.length));
    geometry_.flatten_kernel(kernel.data, flat_kernel_.data());
    correlation_for(std::min(kernel_.top - kernel_.quantum, format_.precision), workspace);
  });
}

// A single limb holds each real to within 2^-49.
void ConvolutionPlan::measure_kernel(const DenseInput& kernel, Workspace& workspace) {
  const std::optional<int64_t> top = top_exponent(kernel, workspace);
  if (!top) throw Error(Status::invalid_argument, "the kernel is not finite: it holds a NaN or an infinity");
  if (*top == kNoExponent) return;
  kernel_ = {*top, quantum_exponent(kernel, workspace)};
  const int64_t tile = tile_points(1);
  const Wide numbers = take_wide(workspace.arena, tile, 1);
  clear(numbers, tile);
  double norm = static_cast<double>(kernel.reals()) / kLimbBase;
  for_each_tile(0, kernel.points, tile, [&](int64_t first, int64_t count) {
    load_wide(kernel.slice(first, count), kernel_.exponent(), numbers);
    norm += wide_kernels().leading_norm(numbers, count);
  });
  kernel_norm_bits_ = static_cast<double>(kernel_.bits()) + std::log2(norm * kBoundSlack);
}

// A part of an output is at most the largest part of the signal times the kernel's norm. With a bit for the sign and a
// hundredth to spare, it is below P / 2 by far more than the error of recombining.
const ResidueCorrelation& ConvolutionPlan::correlation_for(int64_t signal_bits, Workspace& workspace) const {
  const double needed_bits = static_cast<double>(signal_bits) + kernel_norm_bits_ + 1.01;
  for (int primes = tabled_primes(static_cast<int>(std::ceil(needed_bits / kPrimeBits)));;
       primes = tabled_primes(primes + 1)) {
    const ResidueCorrelation& correlation = correlations_.get(primes, [&] {
      const auto held = static_cast<double>(correlations_.bytes());
      workspace.make_room(held + ResidueCorrelation::bytes_needed(geometry_.length, primes, parts_),
                          geometry_.flat_outputs);
      auto made = std::make_shared<ResidueCorrelation>(geometry_.length, primes, parts_, primes + 1);
      const auto source = [&](const Wide& out, int64_t first, int64_t count, Arena&) {
        load_wide(flat_kernel().slice(first, count), kernel_.exponent(), out);
      };
      made->set_kernel(kernel_.bits(), kernel_.limbs(), source, workspace);
      return made;
    });
    if (static_cast<double>(correlation.bits()) + std::log2(*correlation.mantissa().data) >= needed_bits)
      return correlation;
  }
}

Status ConvolutionPlan::execute(const Arrays& arrays, Placement /*placement*/) const {
  const DenseInput signal = {&format_, static_cast<const std::byte*>(arrays.in_real), geometry_.signal_points, parts_};
  const DenseOutput out = {&format_, static_cast<std::byte*>(arrays.out_real), geometry_.output_points, parts_};
  return executor_.execute([&](Workspace& workspace) {
    const std::optional<int64_t> top = top_exponent(signal, workspace);
    if (!top || *top == kNoExponent || kernel_.top == kNoExponent) {
      fill(out, top ? format_.store_zero : format_.store_nan);
      return top ? Status::ok : Status::not_finite;
    }
    const Integers integers = {*top, quantum_exponent(signal, workspace)};
    const ResidueCorrelation& correlation = correlation_for(integers.top - integers.quantum, workspace);
    const Split split = correlation.plan_split(integers.bits(), integers.limbs(), workspace.arena);

    auto* flat_signal = workspace.arena.take<std::byte>(bytes_of(geometry_.flat_signal));
    geometry_.flatten_signal(signal.data, flat_signal);
    const bool staged = geometry_.flat_outputs > out.points || signal.data == out.data;
    std::byte* flat_out = staged ? workspace.arena.take<std::byte>(bytes_of(geometry_.flat_outputs)) : out.data;
    const auto cost = static_cast<double>(geometry_.length * correlation.channels()) * 3;
    workspace.parallel(geometry_.blocks, cost, [&](int64_t begin, int64_t end, Workspace& worker) {
      for (int64_t index = begin; index < end; ++index) {
        convolve_block(correlation, split, integers, {&format_, flat_signal, geometry_.flat_signal, parts_},
                       {&format_, flat_out, geometry_.flat_outputs, parts_}, index, worker);
      }
    });
    if (staged) geometry_.crop(flat_out, out.data);
    return Status::ok;
  });
}

// z / P times P's mantissa is z / 2^bits, a multiple of the step of the limb before the last. The last limb is at most
// half that step, and the errors are below 2^-29 of it, so dropping the last limb leaves exactly that multiple.
void ConvolutionPlan::convolve_block(const ResidueCorrelation& correlation, const Split& split, Integers integers,
                                     const DenseInput& signal, const DenseOutput& out, int64_t index,
                                     Workspace& workspace) const {
  const ConvolutionGeometry::Block block = geometry_.block(index);
  const int limbs = correlation.mantissa().limbs;
  const int64_t tile = 2 * tile_points(limbs);
  const double cost = 0.1 * limbs * correlation.channels();
  const Arena::Scope scope(workspace.arena);
  const auto channels = correlation.take_channels(nullptr, workspace.arena);

  correlation.clear(channels, 0, block.position);
  correlation.clear(channels, block.position + block.count, geometry_.length - block.position - block.count);
  workspace.parallel_tiles(block.count, tile, cost, [&](int64_t begin, int64_t end, Workspace& worker) {
    const Arena::Scope worker_scope(worker.arena);
    const Wide numbers = take_wide(worker.arena, tile, integers.limbs(), parts_);
    for_each_tile(begin, end, tile, [&](int64_t first, int64_t count) {
      load_wide(signal.slice(block.first_entry + first, count), integers.exponent(), numbers);
      correlation.split(split, numbers, channels, block.position + first, count);
    });
  });
  correlation.correlate(channels, workspace);
  workspace.parallel_tiles(block.outputs, tile, cost, [&](int64_t begin, int64_t end, Workspace& worker) {
    const Arena::Scope worker_scope(worker.arena);
    const Wide fractions = take_wide(worker.arena, tile, limbs, parts_);
    const Wide sums = take_wide(worker.arena, tile, limbs, parts_);
    double* scratch = correlation.take_scratch(worker.arena);
    auto* verdicts = worker.arena.take<Verdict>(tile * parts_);
    const Enclosure exact = {{sums.data, sums.limb_stride, sums.part_stride, limbs - 1},
                             correlation.bits() + integers.quantum + kernel_.quantum,
                             kLargestMagnitude,
                             0};
    for_each_tile(begin, end, tile, [&](int64_t first, int64_t count) {
      correlation.recombine(channels, first, fractions, count, scratch);
      for (int part = 0; part < parts_; ++part) {
        wide_kernels().scale(fractions.part(part), correlation.mantissa(), sums.part(part), count);
      }
      round_enclosure(exact, nullptr, out.slice(block.first_output + first, count), verdicts, worker);
    });
  });
}

}  // namespace

std::unique_ptr<Plan> plan_convolution(const ConvolutionProblem& problem) {
  const DefaultFloatEnvironment environment;
  return std::make_unique<ConvolutionPlan>(problem);
}

}  // namespace ozfft
