// ozfft_bench: times ozfft beside its peers, and says which of its targets are met.
#include <getopt.h>
#include <ozfft.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <stdexcept>
#include <thread>

#include "sections.h"
#include "settings.h"
#include "signals.h"
#include "single_case.h"

namespace ozfft::bench {
namespace {

void print_help() {
  std::printf(R"(Usage: ozfft_bench [OPTION...] [SECTION...]
       ozfft_bench [OPTION...] case WORD... [vs WORD...]... [peers]

The first form runs the sections named, or all, and prints Markdown. The second times one case beside its rivals:
  ozfft_bench case c:65536 shortcut sine threads=2 peers
  ozfft_bench case c:44100 vs shortcut vs r2c vs fftw long

Options:
  --quick          short lengths and few samples: a test of the program, whose figures say little
  --seconds S      sample each case for S seconds, and at least three times (default %g)
  --only TEXT      run only the tables of times whose title contains TEXT
  --speech FILE    a recording for the signal `speech`, which is skipped without one
  --directory DIR  where FFTW's wisdom and the plot are kept (default: the build directory)

FFTW takes several minutes to measure its plans, in the first full run only. Keep the machine idle
meanwhile, and delete the *.wisdom files to measure again. The status is 1 after an error or a wrong result, and 2 for
wrong usage. A missed target does not change it.

Sections:
)",
              Settings().seconds);
  for (const Section& section : all_sections()) {
    std::printf("  %-12s %s\n", section.name.c_str(), section.subject.c_str());
  }
  std::printf("\n%s\nSignals:\n%s", case_syntax, describe_signals().c_str());
}

double parse_seconds(const char* argument) {
  char* end = nullptr;
  const double seconds = std::strtod(argument, &end);
  if (*end != '\0' || !(seconds > 0 && seconds <= 3600)) throw std::invalid_argument("--seconds must be in (0, 3600]");
  return seconds;
}

// Returns false if the user only asks for help.
bool read_options(int argc, char** argv) {
  const option options[] = {{"quick", no_argument, nullptr, 'q'},
                            {"seconds", required_argument, nullptr, 't'},
                            {"speech", required_argument, nullptr, 's'},
                            {"directory", required_argument, nullptr, 'd'},
                            {"only", required_argument, nullptr, 'o'},
                            {"help", no_argument, nullptr, 'h'},
                            {}};
  double seconds = 0;
  for (int letter = 0; (letter = getopt_long(argc, argv, "h", options, nullptr)) != -1;) {
    switch (letter) {
      case 'q': settings.quick = true; break;
      case 't': seconds = parse_seconds(optarg); break;
      case 'o': settings.only = optarg; break;
      case 'd': settings.directory = optarg; break;
      case 's':
        settings.speech = optarg;
        if (!std::filesystem::exists(optarg)) throw std::invalid_argument("there is no file " + settings.speech);
        break;
      case 'h': return false;
      default: throw std::invalid_argument("wrong option");
    }
  }
  if (settings.quick) settings.seconds = 0.005;
  if (seconds > 0) settings.seconds = seconds;
  std::filesystem::create_directories(settings.directory);
  return true;
}

// AArch64 has no model name, and gives the number of its part instead.
std::string cpu_name() {
  std::ifstream file("/proc/cpuinfo");
  std::string name;
  for (std::string line; std::getline(file, line) && !line.empty();) {
    const std::size_t colon = line.find(": ");
    if (colon == std::string::npos) continue;
    const std::string key = line.substr(0, line.find('\t'));
    const std::string value = line.substr(colon + 2);
    if (key == "model name") name.insert(0, value);
    if (key == "cpu family" || key == "model" || key == "CPU part") name += ", " + key + " " + value;
  }
  return name.starts_with(", ") ? name.substr(2) : name;
}

void print_machine() {
  std::printf("%s, instruction set %s. CPU: %s; %u logical CPUs.\n", ozfft_version, ozfft_isa(), cpu_name().c_str(),
              std::thread::hardware_concurrency());
}

std::vector<Section> select_sections(const std::vector<std::string>& names) {
  std::vector<Section> sections = all_sections();
  for (const std::string& name : names) {
    if (std::none_of(sections.begin(), sections.end(), [&](const Section& section) { return section.name == name; })) {
      throw std::invalid_argument("there is no section '" + name + "'");
    }
  }
  std::erase_if(sections, [&](const Section& section) {
    return !names.empty() && std::find(names.begin(), names.end(), section.name) == names.end();
  });
  if (settings.only.empty()) return sections;
  for (Section& section : sections) {
    section.other_work = nullptr;
    std::erase_if(section.comparisons,
                  [](const Comparison& table) { return table.title.find(settings.only) == std::string::npos; });
  }
  std::erase_if(sections, [](const Section& section) { return section.comparisons.empty(); });
  if (sections.empty()) throw std::invalid_argument("no table has '" + settings.only + "' in its title");
  return sections;
}

void run_sections(const std::vector<Section>& sections) {
  std::printf("# Benchmark\n\n");
  print_machine();
  std::printf(
      "One thread and random input, unless stated. Rivals take turns on warm plans, and each time is the least of "
      "three "
      "or more samples. FFTW plans with FFTW_MEASURE, but quad with FFTW_ESTIMATE. A figure in bold misses a "
      "target.\n");
  if (settings.quick) std::printf("\n**A quick run: the lengths are not those that the targets are set for.**\n");
  std::fflush(stdout);

  Timings timings;
  for (const Section& section : sections) {
    for (const Comparison& comparison : section.comparisons) announce(comparison, timings);
  }
  Summary summary;
  for (const Section& section : sections) {
    for (const Comparison& comparison : section.comparisons) present(comparison, timings, summary);
    if (section.other_work) section.other_work(summary);
  }
  summary.print();
}

void run(int argc, char** argv) {
  if (!read_options(argc, argv)) return print_help();
  const std::vector<std::string> words(argv + optind, argv + argc);
  if (words.empty() || words.front() != "case") return run_sections(select_sections(words));
  print_machine();
  present_single_case({words.begin() + 1, words.end()});
}

}  // namespace
}  // namespace ozfft::bench

int main(int argc, char** argv) {
  try {
    ozfft::bench::run(argc, argv);
  } catch (const std::invalid_argument& error) {
    std::fprintf(stderr, "ozfft_bench: %s (see --help)\n", error.what());
    return 2;
  } catch (const std::exception& error) {
    ozfft::bench::report_failure(error.what());
  }
  return ozfft::bench::has_failures() ? 1 : 0;
}
