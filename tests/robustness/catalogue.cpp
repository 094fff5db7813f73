// The workloads themselves.
#include <algorithm>
#include <cfloat>
#include <cmath>
#include <cstring>
#include <limits>
#include <numbers>
#include <random>

#include "robustness/mpfr_workload.h"
#include "robustness/workload.h"

namespace ozfft::robustness {
namespace {

using Samples = std::vector<double>;

// Easy: the first precision proves nearly every output.
Samples noise(size_t count, int exponent = 0) {
  std::mt19937_64 random(count);
  Samples samples(count);
  for (double& sample : samples) sample = std::ldexp(static_cast<double>(random() >> 11) - 0x1p52, exponent - 53);
  return samples;
}

// Hard: all of the spectrum but its peak is the samples' own rounding error, so it needs more precision.
Samples tone(size_t n) {
  Samples samples;
  for (size_t j = 0; j < n; ++j) {
    const double angle = 6 * std::numbers::pi * static_cast<double>(j) / static_cast<double>(n);
    samples.insert(samples.end(), {std::cos(angle), std::sin(angle)});
  }
  return samples;
}

// Hard: outputs that are exact zeros, which no error bound settles.
Samples integers(size_t count) {
  Samples samples(count);
  for (size_t j = 0; j < count; ++j) samples[j] = static_cast<double>(j * j % 6);
  return samples;
}

// Hardest: a huge constant cancels in nearly every output, and leaves what lies hundreds of bits below it.
Samples buried_noise(size_t count) {
  Samples samples = noise(count, -300);
  for (size_t j = 0; j < count; j += 2) samples[j] = 0x1p300;
  return samples;
}

// A large offset, which is taken off in a copy.
Samples offset_noise(size_t count) {
  Samples samples = noise(count);
  for (double& sample : samples) sample += 1e9;
  return samples;
}

// A bell whose tails fall to 2^-1000, so that most sums of two such need a scale of their own.
Samples bell(size_t count) {
  Samples samples = noise(count);
  for (size_t j = 0; j < count; ++j) {
    const double distance = 2 * static_cast<double>(j) / static_cast<double>(count) - 1;
    samples[j] = std::ldexp(std::abs(samples[j]), static_cast<int>(-1000 * distance * distance));
  }
  return samples;
}

// Noise that falls by 600 bits, so that one tilt reaches all of its convolution with itself.
Samples decay(size_t count) {
  Samples samples = noise(count);
  for (size_t j = 0; j < count; ++j) samples[j] = std::ldexp(samples[j], -static_cast<int>(600 * j / count));
  return samples;
}

Samples with_signalling_nan(Samples samples) {
  samples[1] = std::numeric_limits<double>::signaling_NaN();
  return samples;
}

// Easy and hard transforms by turns, so that some of a batch finish before another one fails.
Samples mixed_batch(size_t n, size_t transforms) {
  Samples samples;
  for (size_t index = 0; index < transforms; ++index) {
    const Samples line = index % 2 == 0 ? noise(2 * n, static_cast<int>(index)) : tone(n);
    samples.insert(samples.end(), line.begin(), line.end());
  }
  return samples;
}

// x87's long double is padded with six bytes that mean nothing.
template <typename Real>
void clear_padding([[maybe_unused]] void* numbers, [[maybe_unused]] size_t count) {
  if constexpr (std::is_same_v<Real, long double> && LDBL_MANT_DIG == 64) {
    for (size_t j = 0; j < count; ++j) std::memset(static_cast<char*>(numbers) + j * sizeof(Real) + 10, 0, 6);
  }
}

template <typename Real>
Bytes bytes_of(const Samples& samples) {
  Bytes bytes(samples.size() * sizeof(Real));
  for (size_t j = 0; j < samples.size(); ++j) {
    Real value{};
    if constexpr (std::is_same_v<Real, ozfftdd_real>) {
      value.hi = samples[j];
    } else {
      value = static_cast<Real>(samples[j]);
    }
    std::memcpy(&bytes[j * sizeof(Real)], &value, sizeof(Real));
  }
  clear_padding<Real>(bytes.data(), samples.size());
  return bytes;
}

// A workload with `outputs` real numbers of output. `planner` takes the two arrays with the types that `run` does.
template <auto destroy, typename Handle, typename In, typename Out, typename Planner>
Workload workload(const char* name, const Samples& samples, size_t outputs, ozfft_status (*run)(Handle, In*, Out*),
                  const Planner& planner) {
  using Real = std::remove_extent_t<In>;
  const Calls calls{[=](void* in, void* out) -> void* { return planner(static_cast<In*>(in), static_cast<Out*>(out)); },
                    [=](void* plan, void* in, void* out) {
                      const auto status = run(static_cast<Handle>(plan), static_cast<In*>(in), static_cast<Out*>(out));
                      clear_padding<Real>(out, outputs);
                      return status;
                    },
                    [](void* plan) { destroy(static_cast<Handle>(plan)); }};
  return {name, calls, bytes_of<Real>(samples), bytes_of<Real>(Samples(outputs, 42))};
}

template <auto planner = ozfft_plan_dft_1d, auto run = ozfft_execute_dft, auto destroy = ozfft_destroy_plan>
Workload line(const char* name, const Samples& samples, unsigned flags = 0) {
  const int n = static_cast<int>(samples.size() / 2);
  return workload<destroy>(name, samples, samples.size(), run,
                           [=](auto* in, auto* out) { return planner(n, in, out, OZFFT_FORWARD, flags); });
}

template <typename Run, typename Planner>
Workload of_doubles(const char* name, const Samples& samples, size_t outputs, Run run, const Planner& planner) {
  return workload<ozfft_destroy_plan>(name, samples, outputs, run, planner);
}

Workload batch(const char* name, int n, int transforms) {
  const Samples samples = mixed_batch(n, transforms);
  Workload result = of_doubles(name, samples, samples.size(), ozfft_execute_dft, [=](auto* in, auto* out) {
    return ozfft_plan_many_dft(1, &n, transforms, in, nullptr, 1, n, out, nullptr, 1, n, OZFFT_FORWARD, 0);
  });
  result.transforms = transforms;
  return result;
}

Workload image(const char* name, const Samples& samples, int rows) {
  const int columns = static_cast<int>(samples.size() / 2) / rows;
  return of_doubles(name, samples, samples.size(), ozfft_execute_dft,
                    [=](auto* in, auto* out) { return ozfft_plan_dft_2d(rows, columns, in, out, OZFFT_FORWARD, 0); });
}

Workload transpose(const char* name) {
  return of_doubles(name, noise(2 * 5 * 7), 2 * 5 * 7, ozfft_execute_dft, [](auto* in, auto* out) {
    const ozfft_iodim loops[] = {{5, 7, 1}, {7, 1, 5}};
    return ozfft_plan_guru_dft(0, nullptr, 2, loops, in, out, OZFFT_FORWARD, 0);
  });
}

Workload real_to_complex(const char* name, const Samples& samples) {
  const int n = static_cast<int>(samples.size());
  return of_doubles(name, samples, samples.size() / 2 * 2 + 2, ozfft_execute_dft_r2c,
                    [=](auto* in, auto* out) { return ozfft_plan_dft_r2c_1d(n, in, out, 0); });
}

Workload complex_to_real(const char* name, const Samples& samples) {
  const int n = static_cast<int>(samples.size()) - 2;
  return of_doubles(name, samples, n, ozfft_execute_dft_c2r,
                    [=](auto* in, auto* out) { return ozfft_plan_dft_c2r_1d(n, in, out, OZFFT_NORMALIZE); });
}

Workload real_to_real(const char* name, const Samples& samples, int rows, ozfft_r2r_kind down, ozfft_r2r_kind across) {
  const int columns = static_cast<int>(samples.size()) / rows;
  return of_doubles(name, samples, samples.size(), ozfft_execute_r2r,
                    [=](auto* in, auto* out) { return ozfft_plan_r2r_2d(rows, columns, in, out, down, across, 0); });
}

Workload convolution(const char* name, const Samples& signal, const Samples& kernel, unsigned flags = 0) {
  const int n = static_cast<int>(signal.size());
  const int m = static_cast<int>(kernel.size());
  return of_doubles(name, signal, n, ozfft_execute_convolve, [=](auto* in, auto* out) {
    return ozfft_plan_convolve(1, &n, in, &m, kernel.data(), out, OZFFT_SAME, flags);
  });
}

Workload sliced(const char* name, int n) {
  return of_doubles(name, noise(2 * n), 2 * n, ozfft_execute_dft,
                    [=](auto* in, auto* out) { return ozfft_plan_dft_1d_sliced(n, in, out, OZFFT_FORWARD, 0, 0, 3); });
}

Workload in_place(Workload workload) {
  workload.name += "InPlace";
  workload.blank_output.clear();
  return workload;
}

Workload not_finite(Workload workload) {
  workload.status = OZFFT_NOT_FINITE;
  return workload;
}

}  // namespace

const std::vector<Workload>& small_workloads() {
  static const std::vector<Workload> workloads = {
      line("Noise", noise(128)),
      line("PrimeLength", noise(2 * 37), OZFFT_NORMALIZE),
      line("Tone", tone(48)),
      line("Integers", integers(120)),
      line("BuriedNoise", buried_noise(40)),
      line("Subnormals", noise(64, -1040)),
      line("Overflow", noise(64, 1024)),
      not_finite(line("SignallingNan", with_signalling_nan(noise(32)))),
      in_place(line("Noise", noise(128))),
      in_place(line("Tone", tone(48))),
      in_place(line("OffsetNoise", offset_noise(130), OZFFT_NORMALIZE)),
      line("ShortcutNoise", noise(128), OZFFT_SHORTCUT),
      line("ShortcutSubnormals", noise(64, -1040), OZFFT_SHORTCUT),
      in_place(line("ShortcutTone", tone(64), OZFFT_SHORTCUT)),
      line<ozfftf_plan_dft_1d, ozfftf_execute_dft, ozfftf_destroy_plan>("FloatSubnormals", noise(60, -130)),
      line<ozfftl_plan_dft_1d, ozfftl_execute_dft, ozfftl_destroy_plan>("LongDouble", tone(30)),
      line<ozfftq_plan_dft_1d, ozfftq_execute_dft, ozfftq_destroy_plan>("Binary128", noise(60)),
      line<ozfftdd_plan_dft_1d, ozfftdd_execute_dft, ozfftdd_destroy_plan>("DoubleDouble", noise(60)),
      mpfr_workload("Mpfr"),
      in_place(mpfr_workload("Mpfr")),
      batch("Batch", 20, 4),
      in_place(batch("Batch", 20, 4)),
      image("Image", noise(2 * 6 * 10), 6),
      in_place(image("IntegerImage", integers(2 * 6 * 10), 6)),
      in_place(transpose("Transpose")),
      real_to_complex("RealToComplex", noise(50)),
      complex_to_real("ComplexToReal", tone(17)),
      real_to_real("CosineAndSine", noise(35), 5, OZFFT_REDFT10, OZFFT_RODFT11),
      in_place(real_to_real("HartleyAndHalfcomplex", integers(48), 6, OZFFT_DHT, OZFFT_R2HC)),
      convolution("Convolution", noise(200), noise(31)),
      convolution("SubnormalConvolution", noise(50, -1030), integers(9)),
      in_place(convolution("WideConvolution", buried_noise(60), buried_noise(7))),
      convolution("ResidueConvolution", noise(700), noise(600)),
      in_place(convolution("TailConvolution", bell(400), bell(300))),
      in_place(convolution("TiltedConvolution", decay(2000), decay(2000))),
      not_finite(convolution("NanConvolution", with_signalling_nan(noise(90)), noise(5))),
      in_place(not_finite(convolution("LocalNan", with_signalling_nan(noise(90)), noise(5), OZFFT_LOCAL_NAN))),
      sliced("Sliced", 50),
      in_place(sliced("Sliced", 64)),
  };
  return workloads;
}

const std::vector<Workload>& large_workloads() {
  static const std::vector<Workload> workloads = {
      line("LongNoise", noise(1 << 16)),
      line("LongSubnormals", noise(1 << 16, -1040)),
      in_place(line("LongTone", tone(1 << 14))),
      line("LongShortcut", noise(1 << 16), OZFFT_SHORTCUT),
      in_place(batch("LongBatch", 1024, 16)),
      image("LargeImage", noise(2 * 128 * 128), 128),
      real_to_complex("LongRealToComplex", noise(1 << 16)),
      convolution("LongConvolution", noise(1 << 15), noise(1 << 12)),
      in_place(convolution("LongFilter", noise(1 << 17), noise(5))),
      convolution("LongTails", bell(1 << 14), bell(100)),
      sliced("LongSliced", 1 << 14),
  };
  return workloads;
}

const std::vector<Workload>& all_workloads() {
  static const std::vector<Workload> workloads = [] {
    std::vector<Workload> both = small_workloads();
    both.insert(both.end(), large_workloads().begin(), large_workloads().end());
    return both;
  }();
  return workloads;
}

}  // namespace ozfft::robustness
