#include "paper/support.h"

#include <gtest/gtest.h>

#include <cmath>

#include "common/random.h"
#include "oracle/transform.h"

namespace ozfft::test {

Reals random_reals(int n, int spread) {
  Random random(n);
  Reals result(2 * static_cast<size_t>(n));
  for (double& x : result) {
    x = static_cast<double>(random.next() >> 11) * 0x1p-53 - 0.5;
    x = std::ldexp(x, static_cast<int>(random.between(-spread, spread)));
  }
  return result;
}

PlanHolder sliced_plan(int n, const Parameters& parameters) {
  const int threads = ozfft_plan_with_nthreads_local(parameters.threads);
  PlanHolder plan(ozfft_plan_dft_1d_sliced(n, nullptr, nullptr, parameters.sign, parameters.flags,
                                           parameters.max_slices, parameters.max_accumulated),
                  ozfft_destroy_plan);
  ozfft_plan_with_nthreads_local(threads);
  return plan;
}

Reals execute(const PlanHolder& plan, Reals input) {
  Reals output(input.size());
  EXPECT_EQ(ozfft_execute_dft(plan.get(), reinterpret_cast<ozfft_complex*>(input.data()),
                              reinterpret_cast<ozfft_complex*>(output.data())),
            OZFFT_OK)
      << ozfft_last_error();
  return output;
}

Reals transform(const Reals& input, const Parameters& parameters) {
  return execute(sliced_plan(static_cast<int>(input.size() / 2), parameters), input);
}

Reals exact_transform(const Reals& input, const Parameters& parameters) {
  oracle::Transform definition;
  definition.shape = {static_cast<long>(input.size() / 2)};
  definition.sign = parameters.sign;
  definition.normalize = (parameters.flags & OZFFT_NORMALIZE) != 0;
  Reals output(input.size());
  oracle::transform_array(definition, oracle::binary64, input.data(), output.data());
  return output;
}

double relative_error(const Reals& computed, const Reals& exact) {
  double error = 0;
  double norm = 0;
  for (size_t i = 0; i < exact.size(); ++i) {
    error = std::hypot(error, computed[i] - exact[i]);
    norm = std::hypot(norm, exact[i]);
  }
  return error / norm;
}

mpq_class TripleArray::value(int part, int64_t index) {
  mpq_class sum;
  for (int word = 0; word < 3; ++word) sum += double{view().part(part).plane(word)[index]};
  return sum;
}

}  // namespace ozfft::test
