// What the tests of the paper's method share.
#pragma once

#include <gmpxx.h>

#include <memory>
#include <type_traits>
#include <vector>

#include "ozfft.h"
#include "paper/triple_single.h"

namespace ozfft::test {

// Interleaved complex numbers.
using Reals = std::vector<double>;

// Parts uniform on (-0.5, 0.5), times a power of two from 2^-spread to 2^spread. They have the same bits everywhere.
Reals random_reals(int n, int spread = 0);

struct Parameters {
  int max_slices = 3;
  int max_accumulated = 3;
  int sign = OZFFT_FORWARD;
  unsigned flags = 0;
  int threads = 1;
};

using PlanHolder = std::unique_ptr<std::remove_pointer_t<ozfft_plan>, decltype(&ozfft_destroy_plan)>;

// A plan with no arrays of its own.
PlanHolder sliced_plan(int n, const Parameters& parameters = {});

// Out of place. It fails the test unless the status is OZFFT_OK.
Reals execute(const PlanHolder& plan, Reals input);
Reals transform(const Reals& input, const Parameters& parameters = {});

// The oracle's transform, rounded once.
Reals exact_transform(const Reals& input, const Parameters& parameters = {});

double relative_error(const Reals& computed, const Reals& exact);

// |a - b| as a double, which GoogleTest can print. It is zero only if they are equal.
inline double distance(const mpq_class& a, const mpq_class& b) { return mpq_class(abs(a - b)).get_d(); }

// A complex array of triple-singles, zero at first.
class TripleArray {
 public:
  explicit TripleArray(int64_t count) : floats_(Triples::floats(count)), count_(count) {}

  Triples view() { return Triples::in(floats_.data(), count_); }
  mpq_class value(int part, int64_t index);

 private:
  std::vector<float> floats_;
  int64_t count_;
};

}  // namespace ozfft::test
