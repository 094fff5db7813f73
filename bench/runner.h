// A case made ready to run: its arrays, its input and its plan, behind one interface for every library.
#pragma once

#include <ozfft.h>

#include <cstddef>
#include <memory>
#include <optional>

#include "case.h"

namespace ozfft::bench {

// From ozfft_stat.
struct Statistics {
  long long plan_ntts;
  long long ntts;
  long long primes;
  long long bytes;
};

class Runner {
 public:
  virtual ~Runner() = default;

  // Makes a plan, in place of any earlier one. It may overwrite the input.
  virtual void plan() = 0;

  // Takes the input of a case with the same problem and format.
  virtual void load(const Case& job) = 0;

  // Throws std::runtime_error if the library reports a failure.
  virtual void execute() = 0;

  // Whether an execution overwrites the input. The next one then needs restore_input, which is not timed.
  virtual bool spoils_input() const { return false; }
  virtual void restore_input() {}

  // The exact value of one real number of the output.
  virtual oracle::Number output(std::size_t index) const = 0;

  // No peer has any.
  virtual std::optional<Statistics> statistics() const { return {}; }
};

// Each allocates the arrays and does no more.
std::unique_ptr<Runner> make_ozfft_runner(const Case& job);
std::unique_ptr<Runner> make_fftw_runner(const Case& job);
std::unique_ptr<Runner> make_arb_runner(const Case& job);

// The runner of the case's method, planned and loaded.
std::unique_ptr<Runner> prepare(const Case& job);

// Zeros of a format other than MPFR, aligned for any instruction set.
class Array {
 public:
  Array(const Case& job, std::size_t size);

  template <class Element = void>
  Element* as() const {
    return static_cast<Element*>(data_.get());
  }

  oracle::Number operator[](std::size_t index) const;

 private:
  oracle::Format format_;
  std::unique_ptr<void, void (*)(void*)> data_;
};

// The arguments of the `many` planners, which ozfft and FFTW have in common.
struct Batch {
  explicit Batch(const Case& job);

  int input_distance;
  int output_distance;
};

// Plans any case but a convolution, with the planners of one format of either library.
template <class Api>
typename Api::Plan plan_transform(const Case& job, const Array& in, const Array& out, unsigned flags) {
  using Real = typename Api::Real;
  using Complex = Real[2];
  const Batch batch(job);
  const auto call = [&](auto planner, auto* input, auto* output, auto... others) {
    return planner(job.rank(), job.shape.data(), job.batch, input, nullptr, 1, batch.input_distance, output, nullptr, 1,
                   batch.output_distance, others..., flags);
  };
  if (job.kind == Kind::complex) return call(Api::plan_dft, in.as<Complex>(), out.as<Complex>(), OZFFT_FORWARD);
  if (job.kind == Kind::r2c) return call(Api::plan_r2c, in.as<Real>(), out.as<Complex>());
  if (job.kind == Kind::c2r) return call(Api::plan_c2r, in.as<Complex>(), out.as<Real>());
  const std::vector kinds(job.rank(), static_cast<typename Api::R2rKind>(OZFFT_REDFT10));
  return call(Api::plan_r2r, in.as<Real>(), out.as<Real>(), kinds.data());
}

// The members of an Api that both libraries have, for the prefix P.
#define BENCH_COMMON_API(P)                               \
  using Plan = P##_plan;                                  \
  using R2rKind = P##_r2r_kind;                           \
  static constexpr auto plan_dft = P##_plan_many_dft;     \
  static constexpr auto plan_r2c = P##_plan_many_dft_r2c; \
  static constexpr auto plan_c2r = P##_plan_many_dft_c2r; \
  static constexpr auto plan_r2r = P##_plan_many_r2r;     \
  static constexpr auto execute = P##_execute;            \
  static constexpr auto destroy_plan = P##_destroy_plan;

// Owns a plan of either library.
template <class Api>
struct PlanDeleter {
  using pointer = typename Api::Plan;
  void operator()(pointer plan) const { Api::destroy_plan(plan); }
};
template <class Api>
using OwnedPlan = std::unique_ptr<void, PlanDeleter<Api>>;

}  // namespace ozfft::bench
