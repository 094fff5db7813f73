#include "signals.h"

#include <fftw3.h>
#include <sndfile.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <numbers>
#include <random>
#include <stdexcept>
#include <vector>

#include "report.h"
#include "runner.h"
#include "settings.h"

namespace ozfft::bench {
namespace {

// The first channel, scaled to [-1, 1).
std::vector<double> read_recording(const std::string& path) {
  SF_INFO info{};
  const std::unique_ptr<SNDFILE, int (*)(SNDFILE*)> file(sf_open(path.c_str(), SFM_READ, &info), sf_close);
  if (!file) throw std::runtime_error("cannot read " + path + ": " + sf_strerror(nullptr));
  std::vector<double> frame(info.channels);
  std::vector<double> samples;
  while (sf_readf_double(file.get(), frame.data(), 1) == 1) samples.push_back(frame[0]);
  if (samples.empty()) throw std::runtime_error(path + " holds no samples");
  return samples;
}

// Sample j of n, and a source of randomness.
struct Point {
  std::size_t j;
  std::size_t n;
  std::mt19937_64& bits;
  const std::vector<int>& shape;

  // The paper's rand - 0.5.
  double uniform() const { return static_cast<double>(bits() >> 11) * 0x1p-53 - 0.5; }
  double normal() const { return std::normal_distribution<double>()(bits); }
  double fraction() const { return static_cast<double>(j) / static_cast<double>(n); }
  double angle() const { return 2 * std::numbers::pi * fraction(); }

  // The same along one axis, counted from the last. They are 0 beyond the array's rank.
  double fraction(std::size_t axis) const {
    if (axis >= shape.size()) return 0;
    std::size_t index = j;
    for (std::size_t inner = 0; inner < axis; ++inner) index /= shape.rbegin()[inner];
    return static_cast<double>(index % shape.rbegin()[axis]) / shape.rbegin()[axis];
  }
  double angle(std::size_t axis) const { return 2 * std::numbers::pi * fraction(axis); }
  double vortex() const { return std::sin(angle(0)) * std::cos(angle(1)) * std::cos(angle(2)); }

  // 1 in the middle, and 10^-decades at the ends.
  double gaussian(double decades) const { return std::pow(10.0, -decades * std::pow(2 * fraction() - 1, 2)); }
};

double speech(const Point& point) {
  static const std::vector<double> recording = read_recording(settings.speech);
  return recording[point.j % recording.size()];
}

// Five periods along the last axis, under a Gaussian about the middle that is 10^-9 on the faces of the box.
double wave_packet(const Point& point) {
  double radius_squared = 0;
  for (std::size_t axis = 0; axis < point.shape.size(); ++axis) {
    radius_squared += std::pow(point.angle(axis) - std::numbers::pi, 2);
  }
  return std::exp(-2.1 * radius_squared) * std::cos(5 * point.angle(0));
}

// What matters of a photograph to a transform: 8-bit pixels, soft shading, edges, grain, and a part that is burnt out.
double photograph(const Point& point) {
  const double x = point.fraction(0);
  const double y = point.fraction(1);
  const double shading = 110 + 60 * std::sin(5 * x + 3 * y * y) + 25 * std::cos(23 * x * y);
  const double lamp = std::hypot(x - 0.3, y - 0.25) < 0.12 ? 200 : 0;
  const double shadow = y > 0.45 + 0.1 * x ? 0.5 : 1;
  return std::clamp(std::round(shading * shadow + lamp + 3 * point.normal()), 0.0, 255.0);
}

// A real signal leaves the imaginary parts of complex input zero. An even one is real too.
enum class Symmetry { none, real, even };

struct Signal {
  const char* name;
  const char* meaning;
  Symmetry symmetry;
  double (*sample)(const Point&);
};

using P = const Point&;
constexpr Signal signals[] = {
    {"random", "uniform in [-1/2, 1/2), to the format's whole precision (default)", Symmetry::none,
     [](P p) { return p.uniform(); }},
    {"doubles", "the same, but only 53 bits in any format", Symmetry::none, [](P p) { return p.uniform(); }},
    {"normal", "normally distributed", Symmetry::none, [](P p) { return p.normal(); }},
    {"spread", "exponents from 1e-300 to 1e300", Symmetry::none,
     [](P p) {
       const double scale = std::pow(10.0, 600 * p.uniform());
       return scale * p.uniform();
     }},
    {"real", "real and uniform", Symmetry::real, [](P p) { return p.uniform(); }},
    {"speech", "the recording of --speech, repeated if it is too short", Symmetry::real, speech},
    {"int16", "random 16-bit integers", Symmetry::real, [](P p) { return std::floor(65536 * p.uniform()); }},
    {"pixels", "random integers from 0 to 255", Symmetry::real,
     [](P p) { return std::floor(256 * p.uniform()) + 128; }},
    {"offset", "10^6 plus normal noise of deviation 10^-3", Symmetry::real,
     [](P p) { return 1e6 + 1e-3 * p.normal(); }},
    {"padded", "uniform for a quarter of the length, then zero", Symmetry::real,
     [](P p) { return 4 * p.j < p.n ? p.uniform() : 0.0; }},
    {"constant", "0.1 throughout", Symmetry::real, [](P) { return 0.1; }},
    {"impulse", "1 at index 0", Symmetry::real, [](P p) { return p.j == 0 ? 1.0 : 0.0; }},
    {"delayed", "1 at index 3", Symmetry::real, [](P p) { return p.j == 3 ? 1.0 : 0.0; }},
    {"even", "real, even and uniform", Symmetry::even, [](P p) { return p.uniform(); }},
    {"sine", "37 whole periods, so that all other bins are rounding noise", Symmetry::real,
     [](P p) { return std::sin(37 * p.angle()); }},
    {"hann", "the periodic Hann window", Symmetry::real, [](P p) { return 0.5 - 0.5 * std::cos(p.angle()); }},
    {"gaussian", "a Gaussian down to 1e-30", Symmetry::real, [](P p) { return p.gaussian(30); }},
    {"vortex", "sin x cos y cos z, a component of the Taylor-Green vortex", Symmetry::real,
     [](P p) { return p.vortex(); }},
    {"expsin", "exp(sin x cos y cos z)", Symmetry::real, [](P p) { return std::exp(p.vortex()); }},
    {"expsum", "exp(sin x + sin y + sin z)", Symmetry::real,
     [](P p) { return std::exp(std::sin(p.angle(0)) + std::sin(p.angle(1)) + std::sin(p.angle(2))); }},
    {"layers", "exp(sin x), constant along every axis but the last", Symmetry::real,
     [](P p) { return std::exp(std::sin(p.angle(0))); }},
    {"packet", "a Gaussian wave packet", Symmetry::real, wave_packet},
    {"photo", "a synthetic photograph of 8-bit pixels", Symmetry::real, photograph},
    {"framed", "the same, padded with black from 3/4 of the width and 3/5 of the height", Symmetry::real,
     [](P p) { return p.fraction(0) < 0.75 && p.fraction(1) < 0.6 ? photograph(p) : 0.0; }},
    {"underflow", "a Gaussian whose tails underflow", Symmetry::real, [](P p) { return p.gaussian(400); }},
};

const Signal* find_signal(const std::string& name) {
  return std::find_if(std::begin(signals), std::end(signals), [&](const Signal& entry) { return name == entry.name; });
}

// An array of several axes takes the signal in row-major order.
void sample_points(const Case& job, Operand operand, double* samples) {
  const Signal& signal = *find_signal(job.signal);
  std::mt19937_64 bits(operand == Operand::input ? 1 : 2);
  const std::size_t parts = job.has_complex_input() ? 2 : 1;
  const std::size_t n = job.input_size() / parts / job.batch;
  for (int transform = 0; transform < job.batch; ++transform, samples += n * parts) {
    for (std::size_t j = 0; j < n; ++j) {
      const bool mirrored = signal.symmetry == Symmetry::even && 2 * j > n;
      samples[parts * j] = mirrored ? samples[parts * (n - j)] : signal.sample({j, n, bits, job.shape});
      if (parts == 2)
        samples[2 * j + 1] = signal.symmetry == Symmetry::none ? signal.sample({j, n, bits, job.shape}) : 0.0;
    }
  }
}

// The half spectrum of a real signal, by FFTW's long double. No other plan is unaligned, so wisdom cannot change it.
void sample_spectrum(const Case& job, Operand operand, double* samples) {
  Case forward = job;
  forward.kind = Kind::r2c;
  std::vector<double> points(job.points());
  sample_points(forward, operand, points.data());
  std::vector<long double> signal(points.begin(), points.end());
  std::vector<long double> spectrum(job.input_size());
  const Batch batch(forward);
  const auto plan = fftwl_plan_many_dft_r2c(job.rank(), job.shape.data(), job.batch, signal.data(), nullptr, 1,
                                            batch.input_distance, reinterpret_cast<fftwl_complex*>(spectrum.data()),
                                            nullptr, 1, batch.output_distance, FFTW_ESTIMATE | FFTW_UNALIGNED);
  fftwl_execute(plan);
  fftwl_destroy_plan(plan);
  std::copy(spectrum.begin(), spectrum.end(), samples);
}

void sample_doubles(const Case& job, Operand operand, double* samples) {
  const bool is_spectrum = job.kind == Kind::c2r && find_signal(job.signal)->symmetry != Symmetry::none;
  (is_spectrum ? sample_spectrum : sample_points)(job, operand, samples);
}

}  // namespace

bool is_signal(const std::string& name) { return find_signal(name) != std::end(signals); }

std::string describe_signals() {
  std::string lines;
  for (const Signal& signal : signals) lines += text("  %-10s %s\n", signal.name, signal.meaning);
  return lines + "x runs along the last axis. c2r takes the spectrum of a real signal.\n";
}

bool has_input(const Case& job) { return job.signal != "speech" || std::filesystem::exists(settings.speech); }

void generate(const Case& job, Operand operand, const std::function<void(std::size_t, const oracle::Rounded&)>& store) {
  std::vector<double> samples(job.input_size());
  sample_doubles(job, operand, samples.data());

  // Random input must fill a wide format, or a method that follows the data would be timed on an easier problem.
  const oracle::Format format = job.layout();
  const long extra_bits = job.signal == "random" ? std::max(0L, format.total_precision() - 53) : 0;
  gmp_randclass tails(gmp_randinit_default);
  tails.seed(static_cast<unsigned long>(operand));
  for (std::size_t index = 0; index < samples.size(); ++index) {
    oracle::Number value = oracle::decode(oracle::binary64, &samples[index]);
    if (extra_bits > 0) value = value + oracle::Number{tails.get_z_bits(extra_bits), -53 - extra_bits};
    store(index, oracle::round_to(format, value));
  }
}

void fill(const Case& job, Operand operand, void* array) {
  if (job.format == Format::binary64) return sample_doubles(job, operand, static_cast<double*>(array));
  const oracle::Format format = job.layout();
  generate(job, operand, [&](std::size_t index, const oracle::Rounded& value) {
    oracle::encode(format, value, static_cast<std::byte*>(array) + index * format.bytes());
  });
}

}  // namespace ozfft::bench
