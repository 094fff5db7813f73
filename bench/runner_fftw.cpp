// FFTW, with measured plans that are remembered from one run to the next.
#include <fftw3.h>

#include <algorithm>
#include <cfloat>
#include <cstdio>
#include <stdexcept>
#include <string>

#include "runner.h"
#include "settings.h"
#include "signals.h"

// fftw3.h offers its quad interface only to GCC 4.6 and later, and Clang calls itself 4.2.
#if defined(__clang__) && LDBL_MANT_DIG != 113
extern "C" {
FFTW_DEFINE_API(FFTW_MANGLE_QUAD, __float128, fftwq_complex)
}
#endif

namespace ozfft::bench {
namespace {

#define BENCH_FFTW_API(Name, P, Type)                                      \
  struct Name {                                                            \
    BENCH_COMMON_API(P)                                                    \
    using Real = Type;                                                     \
    static constexpr auto import_wisdom = P##_import_wisdom_from_filename; \
    static constexpr auto export_wisdom = P##_export_wisdom_to_filename;   \
    static constexpr const char* wisdom_file = "/" #P ".wisdom";           \
  }

BENCH_FFTW_API(Float, fftwf, float);
BENCH_FFTW_API(Double, fftw, double);
BENCH_FFTW_API(LongDouble, fftwl, long double);
#if LDBL_MANT_DIG == 113
using Quad = LongDouble;
#else
BENCH_FFTW_API(Quad, fftwq, __float128);
#endif

// To measure one long plan takes minutes, so each is saved as soon as it is found.
template <class Api>
typename Api::Plan measure_plan(const Case& job, const Array& in, const Array& out, unsigned flags) {
  const std::string path = settings.directory + Api::wisdom_file;
  [[maybe_unused]] static const int imported = Api::import_wisdom(path.c_str());
  if (const auto known = plan_transform<Api>(job, in, out, flags | FFTW_MEASURE | FFTW_WISDOM_ONLY)) return known;
  if (!settings.quick) std::fprintf(stderr, "FFTW is measuring plans for %s, once only\n", describe(job).c_str());
  const auto plan = plan_transform<Api>(job, in, out, flags | FFTW_MEASURE);
  if (Api::export_wisdom(path.c_str()) == 0) std::fprintf(stderr, "cannot save FFTW's wisdom in %s\n", path.c_str());
  return plan;
}

// Quad is estimated: in software arithmetic the plans differ little, and to measure them would take hours.
template <class Api>
OwnedPlan<Api> make_plan(const Case& job, const Array& in, const Array& out, unsigned flags = 0) {
  OwnedPlan<Api> plan(job.format == Format::binary128 ? plan_transform<Api>(job, in, out, flags | FFTW_ESTIMATE)
                                                      : measure_plan<Api>(job, in, out, flags));
  if (!plan) throw std::runtime_error("FFTW has no such plan");
  return plan;
}

template <class Api>
class TransformRunner final : public Runner {
 public:
  explicit TransformRunner(const Case& job) : job_(job), in_(job, job.input_size()), out_(job, job.output_size()) {}

  // Only c2r destroys its input by default, and it can keep it only if it has one axis.
  void plan() override {
    plan_ = make_plan<Api>(job_, in_, out_, job_.kind == Kind::c2r && !spoils_input() ? FFTW_PRESERVE_INPUT : 0);
  }
  void load(const Case& job) override {
    fill(job, Operand::input, in_.as());
    if (spoils_input()) saved_.assign(in_.as<Real>(), in_.as<Real>() + job.input_size());
  }
  bool spoils_input() const override { return job_.kind == Kind::c2r && job_.rank() > 1; }
  void restore_input() override { std::copy(saved_.begin(), saved_.end(), in_.as<Real>()); }
  void execute() override { Api::execute(plan_.get()); }
  oracle::Number output(std::size_t index) const override { return out_[index]; }

 private:
  using Real = typename Api::Real;

  Case job_;
  Array in_;
  Array out_;
  std::vector<Real> saved_;
  OwnedPlan<Api> plan_;
};

// r2c, a product and c2r, at twice the length. The kernel's spectrum is made and scaled while planning, as ozfft's is,
// and the input already lies in its padded array.
template <class Api>
class ConvolutionRunner final : public Runner {
 public:
  explicit ConvolutionRunner(const Case& job)
      : job_(job),
        length_(2 * job.shape[0]),
        in_(job, length_),
        out_(job, length_),
        spectrum_(job, length_ + 2),
        kernel_spectrum_(job, length_ + 2) {}

  void plan() override {
    forward_ = make_plan<Api>(padded(Kind::r2c), in_, spectrum_);
    backward_ = make_plan<Api>(padded(Kind::c2r), spectrum_, out_);
    std::fill_n(in_.as<Real>(), length_, 0);
    fill(job_, Operand::kernel, in_.as());
    Api::execute(forward_.get());
    for (int k = 0; k < length_ + 2; ++k) kernel_spectrum_.as<Real>()[k] = spectrum_.as<Real>()[k] / length_;
  }

  void load(const Case& job) override { fill(job, Operand::input, in_.as()); }

  void execute() override {
    Api::execute(forward_.get());
    Real* __restrict const x = spectrum_.as<Real>();
    const Real* __restrict const y = kernel_spectrum_.as<Real>();
    for (int k = 0; k <= length_; k += 2) {
      const Real real = x[k] * y[k] - x[k + 1] * y[k + 1];
      x[k + 1] = x[k] * y[k + 1] + x[k + 1] * y[k];
      x[k] = real;
    }
    Api::execute(backward_.get());
  }

  oracle::Number output(std::size_t index) const override { return out_[index]; }

 private:
  using Real = typename Api::Real;

  Case padded(Kind kind) const {
    return {.kind = kind, .shape = {length_}, .method = job_.method, .format = job_.format};
  }

  Case job_;
  int length_;
  Array in_;
  Array out_;
  Array spectrum_;
  Array kernel_spectrum_;
  OwnedPlan<Api> forward_;
  OwnedPlan<Api> backward_;
};

template <class Api>
std::unique_ptr<Runner> make_runner(const Case& job) {
  if (job.kind == Kind::convolution) return std::make_unique<ConvolutionRunner<Api>>(job);
  return std::make_unique<TransformRunner<Api>>(job);
}

}  // namespace

std::unique_ptr<Runner> make_fftw_runner(const Case& job) {
  switch (job.format) {
    case Format::binary32: return make_runner<Float>(job);
    case Format::binary64: return make_runner<Double>(job);
    case Format::long_double: return make_runner<LongDouble>(job);
    default: return make_runner<Quad>(job);
  }
}

}  // namespace ozfft::bench
