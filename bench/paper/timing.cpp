// The time of (K, L) = (3, 3) at phi = 0 beside FFTW's, and its breakdown by stage, on one thread.
#include <fftw3.h>

#include <algorithm>
#include <fstream>
#include <iomanip>
#include <limits>
#include <memory>
#include <numeric>
#include <stdexcept>

#include "experiments.h"
#include "subjects.h"
#include "table.h"

namespace paper {
namespace {

constexpr Caps kTimedCaps = {3, 3};
constexpr double kNever = std::numeric_limits<double>::infinity();

// Each is in seconds, and the best of all rounds.
struct Times {
  double sliced = kNever;
  double fftw_double = kNever;
  double fftw_float = kNever;
  Trace stages;  // of the fastest traced execution
  double ntts = 0;

  [[nodiscard]] double in_ntts() const { return stages.seconds[static_cast<size_t>(ozfft::SliceStage::ntt)]; }
};

double total(const Trace& trace) { return std::accumulate(trace.seconds.begin(), trace.seconds.end(), 0.0); }

// After one call to warm the caches.
template <class Call>
void keep_best(double& best, int calls, Call call) {
  call();
  const auto start = std::chrono::steady_clock::now();
  for (int i = 0; i < calls; ++i) call();
  best = std::min(best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() / calls);
}

// The contestants take turns, so that a busy machine slows them alike.
Times race(int exponent, bool quick) {
  const int n = 1 << exponent;
  const Signal input = random_signal(exponent, 0);
  Subject sliced(input, kTimedCaps);
  Tracer tracer(input, kTimedCaps);

  const unsigned effort = quick ? FFTW_ESTIMATE : FFTW_MEASURE;
  const std::unique_ptr<fftw_complex, decltype(&fftw_free)> doubles(fftw_alloc_complex(2 * input.size()), fftw_free);
  const std::unique_ptr<fftwf_complex, decltype(&fftwf_free)> floats(fftwf_alloc_complex(2 * input.size()), fftwf_free);
  fftw_plan double_plan = fftw_plan_dft_1d(n, doubles.get(), doubles.get() + n, FFTW_FORWARD, effort);
  fftwf_plan float_plan = fftwf_plan_dft_1d(n, floats.get(), floats.get() + n, FFTW_FORWARD, effort);
  std::copy(input.begin(), input.end(), reinterpret_cast<std::complex<double>*>(doubles.get()));
  std::copy(input.begin(), input.end(), reinterpret_cast<std::complex<float>*>(floats.get()));

  Times times{.stages = tracer.run()};
  const int calls = std::max(1, (1 << 14) / n);
  for (int round = 0; round < (quick ? 5 : 30); ++round) {
    keep_best(times.fftw_double, 16 * calls, [&] { fftw_execute(double_plan); });
    keep_best(times.fftw_float, 16 * calls, [&] { fftwf_execute(float_plan); });
    keep_best(times.sliced, calls, [&] { sliced.run(); });
    for (int call = 0; call <= calls; ++call) {
      const Trace trace = tracer.run();
      if (total(trace) < total(times.stages)) times.stages = trace;
    }
  }
  times.ntts = sliced.stat(OZFFT_STAT_EXECUTE_NTTS);
  fftw_destroy_plan(double_plan);
  fftwf_destroy_plan(float_plan);
  return times;
}

void add_row(Table& table, int exponent, const Times& times) {
  table.add("log2n", exponent);
  table.add("sliced", times.sliced);
  table.add("fftw_double", times.fftw_double);
  table.add("fftw_float", times.fftw_float);
  table.add("one_ntt", times.in_ntts() / times.ntts);
  for (size_t stage = 0; stage < Trace::kStageNames.size(); ++stage) {
    table.add(Trace::kStageNames[stage], 100 * times.stages.seconds[stage] / total(times.stages));
  }
  table.end_row();
}

void write_markdown(const std::vector<Times>& rows, const Settings& settings) {
  const std::filesystem::path path = settings.directory / "time.md";
  std::ofstream file(path);
  file << "\nozfft with `" << ozfft_isa() << "`, and `" << fftw_version << "` with `"
       << (settings.quick ? "FFTW_ESTIMATE" : "FFTW_MEASURE") << "`:\n\n"
       << "| n | (3, 3), ns a point | (3, 3) / FFTW double | one NTT / FFTW float | share of NTTs |\n"
       << "| --- | --- | --- | --- | --- |\n"
       << std::fixed << std::setprecision(1);
  int exponent = Settings::kFirstExponent;
  double sliced_mean = 1;
  for (const Times& times : rows) {
    const double sliced = times.sliced / times.fftw_double;
    file << "| 2^" << exponent << " | " << std::lround(std::ldexp(times.sliced * 1e9, -exponent)) << " | " << sliced
         << " | " << times.in_ntts() / times.ntts / times.fftw_float << " | "
         << std::lround(100 * times.in_ntts() / total(times.stages)) << " % |\n";
    const double weight = 1 / static_cast<double>(rows.size());
    sliced_mean *= std::pow(sliced, weight);
    ++exponent;
  }
  file << "| geometric mean | | **" << sliced_mean << "** | | |\n\n" << std::flush;
  if (!file) throw std::runtime_error("cannot write " + path.string());
}

}  // namespace

void measure_time(const Settings& settings) {
  Table table(settings.directory / "time.tsv");
  std::vector<Times> rows;
  for (int exponent = Settings::kFirstExponent; exponent <= settings.last_exponent(); ++exponent) {
    show_progress("time", exponent, settings.last_exponent());
    rows.push_back(race(exponent, settings.quick));
    add_row(table, exponent, rows.back());
  }
  end_progress();
  write_markdown(rows, settings);
}

}  // namespace paper
