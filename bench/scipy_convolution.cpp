#include "scipy_convolution.h"

#include <array>
#include <cstdio>
#include <sstream>

#include "settings.h"

namespace ozfft::bench {
namespace {

// One line of the script's output.
struct Timing {
  std::string work;
  std::string peer;
  double target = 0;
  double peer_seconds = 0;
  double once_seconds = 0;
  double warm_seconds = 0;
  double bytes = 0;
};

// Returns none if the script fails, which then says why.
std::vector<Timing> run_script() {
  const std::string command = "'" BENCH_PYTHON "' -B '" BENCH_SOURCE_DIR "/scipy_convolution.py' '" BENCH_LIBRARY "'";
  std::FILE* pipe = popen((command + (settings.quick ? " --quick" : "")).c_str(), "r");
  if (pipe == nullptr) return {};
  std::vector<Timing> timings;
  for (std::array<char, 512> line{}; std::fgets(line.data(), line.size(), pipe) != nullptr;) {
    Timing& timing = timings.emplace_back();
    std::istringstream fields(line.data());
    std::getline(fields, timing.work, '\t');
    fields >> timing.peer >> timing.target >> timing.peer_seconds >> timing.once_seconds >> timing.warm_seconds >>
        timing.bytes;
  }
  if (pclose(pipe) != 0) timings.clear();
  return timings;
}

}  // namespace

void present_scipy_convolution(Summary& summary) {
  print_heading("Convolution beside SciPy and NumPy",
                "`once` plans, allocates the output, executes and destroys the plan, as the peer's one call does. "
                "`warm` is a second execution.");
  const std::vector<Timing> timings = run_script();
  if (timings.size() < 2) return report_failure("scipy_convolution.py failed: it needs SciPy in " BENCH_PYTHON);
  std::vector<Cells> rows = {{"work", "peer", "peer, ms", "once / peer", "warm / peer", "plan, MB"}};
  for (const Timing& timing : timings) {
    const double ratio = timing.once_seconds / timing.peer_seconds;
    rows.push_back({timing.work, timing.peer, figure(1e3 * timing.peer_seconds), figure(ratio),
                    figure(timing.warm_seconds / timing.peer_seconds), figure(timing.bytes / 1e6)});
    if (timing.target > 0) summary.judge(timing.work, {Relation::at_most, timing.target, "x " + timing.peer}, ratio);
  }
  print_table(rows);
  // The first two are one image, under a Gaussian whose corners nearly underflow and under a broad one.
  summary.judge("memory for the narrow Gaussian", {Relation::at_most, 2, "x the broad one's"},
                timings[0].bytes / timings[1].bytes);
}

}  // namespace ozfft::bench
