// The core as the C ABI sees it. Everything here throws Error or std::bad_alloc, and sets and restores the
// floating-point environment itself.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "problem/problem.h"
#include "support/error.h"

namespace ozfft {

// The fields are the values of ozfft_stat_id, in order.
struct Statistics {
  int64_t plan_ntts = 0;
  int64_t execute_ntts = 0;
  int64_t slice_bits = 0;
  int64_t primes = 0;
  int64_t bytes = 0;
};

class Plan {
 public:
  virtual ~Plan() = default;

  // Returns Status::ok or Status::not_finite. Several threads may call it at once. When it throws, the input of
  // every unfinished transform is intact.
  [[nodiscard]] virtual Status execute(const Arrays& arrays, Placement placement) const = 0;

  [[nodiscard]] virtual Statistics statistics() const = 0;

  // The method in a few words, for ozfft_print_plan.
  [[nodiscard]] virtual std::string method() const = 0;
};

// Each needs a problem whose shape is valid and whose offsets fit 64 bits, and refuses one that memory cannot hold.
std::unique_ptr<Plan> plan_transform(const Problem& problem);
std::unique_ptr<Plan> plan_convolution(const ConvolutionProblem& problem);

// The paper's method. Needs one contiguous, interleaved, complex transform of doubles, and checks K and L itself.
std::unique_ptr<Plan> plan_sliced(const Problem& problem, int max_slices, int max_accumulated);

}  // namespace ozfft
