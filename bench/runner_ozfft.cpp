// ozfft, through its public interface.
#include <ozfft_mpfr.h>

#include <new>
#include <stdexcept>

#include "runner.h"
#include "signals.h"

namespace ozfft::bench {
namespace {

#define BENCH_OZFFT_API(Name, P)                             \
  struct Name {                                              \
    BENCH_COMMON_API(P)                                      \
    using Real = P##_real;                                   \
    static constexpr auto plan_convolve = P##_plan_convolve; \
    static constexpr auto stat = P##_stat;                   \
  }

BENCH_OZFFT_API(Float, ozfftf);
BENCH_OZFFT_API(Double, ozfft);
BENCH_OZFFT_API(LongDouble, ozfftl);
BENCH_OZFFT_API(Quad, ozfftq);
BENCH_OZFFT_API(DoubleDouble, ozfftdd);

struct Mpfr {
  using Plan = ozfft_mpfr_plan;
  static constexpr auto execute = ozfft_mpfr_execute;
  static constexpr auto destroy_plan = ozfft_mpfr_destroy_plan;
  static constexpr auto stat = ozfft_mpfr_stat;
};

// What does not depend on how the numbers are stored.
template <class Api>
class PlanRunner : public Runner {
 public:
  explicit PlanRunner(const Case& job) : job_(job) {}

  void plan() final {
    ozfft_plan_with_nthreads(job_.threads);
    plan_.reset(make_plan(job_, job_.flag | (job_.method == Method::shortcut ? OZFFT_SHORTCUT : 0)));
    if (!plan_) throw std::runtime_error(ozfft_last_error());
  }

  void execute() final {
    if (Api::execute(plan_.get()) != OZFFT_OK) throw std::runtime_error(ozfft_last_error());
  }

  std::optional<Statistics> statistics() const final {
    const auto stat = [&](ozfft_stat_id id) { return Api::stat(plan_.get(), id); };
    return Statistics{stat(OZFFT_STAT_PLAN_NTTS), stat(OZFFT_STAT_EXECUTE_NTTS), stat(OZFFT_STAT_PRIMES),
                      stat(OZFFT_STAT_BYTES)};
  }

 private:
  virtual typename Api::Plan make_plan(const Case& job, unsigned flags) = 0;

  Case job_;
  OwnedPlan<Api> plan_;
};

template <class Api>
class ArrayRunner final : public PlanRunner<Api> {
 public:
  explicit ArrayRunner(const Case& job)
      : PlanRunner<Api>(job), in_(job, job.input_size()), out_(job, job.output_size()) {}

  void load(const Case& job) override { fill(job, Operand::input, in_.as()); }
  oracle::Number output(std::size_t index) const override { return out_[index]; }

 private:
  using Real = typename Api::Real;

  typename Api::Plan make_plan(const Case& job, unsigned flags) override {
    if constexpr (std::is_same_v<Api, Double>) {
      if (job.method == Method::sliced) {
        return ozfft_plan_dft_1d_sliced(job.shape[0], in_.as<ozfft_complex>(), out_.as<ozfft_complex>(), OZFFT_FORWARD,
                                        flags, /*max_slices=*/3, /*max_accumulated=*/3);
      }
    }
    if (job.kind != Kind::convolution) return plan_transform<Api>(job, in_, out_, flags);
    const Array kernel(job, job.input_size());
    fill(job, Operand::kernel, kernel.as());
    return Api::plan_convolve(1, job.shape.data(), in_.as<Real>(), job.shape.data(), kernel.as<Real>(), out_.as<Real>(),
                              OZFFT_FULL, flags);
  }

  Array in_;
  Array out_;
};

class MpfrRunner final : public PlanRunner<Mpfr> {
 public:
  explicit MpfrRunner(const Case& job) : PlanRunner(job), in_(allocate(job)), out_(allocate(job)) {}

  void load(const Case& job) override {
    generate(job, Operand::input, [&](std::size_t index, const oracle::Rounded& value) {
      oracle::to_mpfr(value.high, in_[index / 2][index % 2]);
    });
  }

  oracle::Number output(std::size_t index) const override { return oracle::from_mpfr(out_[index / 2][index % 2]); }

 private:
  using Numbers = std::unique_ptr<ozfft_mpfr_complex[], void (*)(void*)>;

  static Numbers allocate(const Case& job) {
    Numbers numbers(ozfft_mpfr_alloc_complex(job.points(), job.mpfr_bits), ozfft_mpfr_free);
    if (!numbers) throw std::bad_alloc();
    return numbers;
  }

  ozfft_mpfr_plan make_plan(const Case& job, unsigned flags) override {
    return ozfft_mpfr_plan_dft_1d(job.shape[0], in_.get(), out_.get(), OZFFT_FORWARD, flags);
  }

  Numbers in_;
  Numbers out_;
};

}  // namespace

std::unique_ptr<Runner> make_ozfft_runner(const Case& job) {
  switch (job.format) {
    case Format::binary32: return std::make_unique<ArrayRunner<Float>>(job);
    case Format::binary64: return std::make_unique<ArrayRunner<Double>>(job);
    case Format::long_double: return std::make_unique<ArrayRunner<LongDouble>>(job);
    case Format::binary128: return std::make_unique<ArrayRunner<Quad>>(job);
    case Format::double_double: return std::make_unique<ArrayRunner<DoubleDouble>>(job);
    default: return std::make_unique<MpfrRunner>(job);
  }
}

}  // namespace ozfft::bench
