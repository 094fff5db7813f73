// The plan of ozfft_plan_dft_1d_sliced.
#include <optional>

#include "paper/sliced.h"
#include "plan/executor.h"
#include "plan/plan.h"

namespace ozfft {
namespace {

class SlicedPlan : public Plan {
 public:
  SlicedPlan(const Problem& problem, const SliceShape& shape)
      : shape_(shape), options_{problem.sign > 0, problem.normalize}, executor_(problem.threads) {
    executor_.plan([&](Workspace& workspace) { transform_.emplace(shape, workspace); });
  }

  [[nodiscard]] Status execute(const Arrays& arrays, Placement /*placement*/) const override {
    return executor_.execute([&](Workspace& workspace) {
      SliceObserver nobody;
      const bool finite = transform_->run(static_cast<const std::byte*>(arrays.in_real),
                                          static_cast<std::byte*>(arrays.out_real), options_, workspace, nobody);
      workspace.primes = workspace.ntts > 0 ? Field32::kPrimes : 0;
      return finite ? Status::ok : Status::not_finite;
    });
  }

  [[nodiscard]] Statistics statistics() const override {
    Statistics result = executor_.statistics();
    result.slice_bits = shape_.bits();
    result.bytes += transform_->bytes();
    return result;
  }

  [[nodiscard]] std::string method() const override {
    return "bluestein by slices of " + std::to_string(shape_.bits()) +
           " bits, K = " + (shape_.max_slices == 0 ? "unlimited" : std::to_string(shape_.max_slices)) +
           ", L = " + std::to_string(shape_.max_accumulated) + ", ntt " + std::to_string(shape_.length);
  }

 private:
  SliceShape shape_;
  SlicedTransform::Options options_;
  Executor executor_;
  std::optional<SlicedTransform> transform_;
};

}  // namespace

std::unique_ptr<Plan> plan_sliced(const Problem& problem, int max_slices, int max_accumulated) {
  if (problem.orthonormal || problem.format->direction != Direction::nearest) {
    static constexpr std::array names{"OZFFT_ORTHONORMAL", "OZFFT_ROUND_DOWN", "OZFFT_ROUND_UP",
                                      "OZFFT_ROUND_TOWARD_ZERO"};
    throw Error(Status::invalid_argument, "flags has %s, but ozfft_plan_dft_1d_sliced is not correctly rounded",
                names[static_cast<size_t>(problem.format->direction)]);
  }
  const DefaultFloatEnvironment environment;
  const int64_t n = problem.axes.empty() ? 1 : problem.axes.front().n;
  return std::make_unique<SlicedPlan>(problem, sliced_shape(n, max_slices, max_accumulated));
}

}  // namespace ozfft
