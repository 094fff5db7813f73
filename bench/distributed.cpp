#include "distributed.h"

#include <ozfft.h>

#include <array>
#include <cstdio>
#include <string_view>

#include "settings.h"

namespace ozfft::bench {
namespace {

constexpr std::string_view kRanksProgram = BENCH_MPI_PROGRAM;
constexpr std::array kFields = {"random", "expsin", "vortex"};

int side() { return settings.quick ? 16 : 128; }

// Returns `count` numbers, or none if the program fails, which then says why.
std::vector<double> run_ranks(int ranks, const char* job, size_t count) {
  const std::string command = text("'%s/../scripts/mpirun-here.sh' '%s' %d '%s' %s %d", BENCH_SOURCE_DIR, BENCH_MPIEXEC,
                                   ranks, BENCH_MPI_PROGRAM, job, side());
  std::vector<double> numbers;
  std::FILE* pipe = popen(command.c_str(), "r");
  for (double number = 0; pipe != nullptr && std::fscanf(pipe, "%lf", &number) == 1;) numbers.push_back(number);
  if (pipe != nullptr && pclose(pipe) == 0 && numbers.size() == count) return numbers;
  report_failure("this failed: " + command);
  return {};
}

// The targets are set for vectors of eight doubles.
Bound target(bool vortex) {
  return {Relation::at_most, (vortex ? 10 : 4) * (std::string_view(ozfft_isa()) == "avx512" ? 1 : 1.6), "x FFTW-MPI"};
}

void present_times(Summary& summary) {
  print_heading(text("Two ranks: r2c of %d^3 with the shortcut", side()),
                "Exchanges, reductions and the bytes that a rank sends are those of one execution by ozfft.");
  const std::vector<double> numbers = run_ranks(2, "time", 30);
  std::vector<Cells> rows = {
      {"field, output", "FFTW-MPI, ms", "ozfft, ms", "ratio", "exchanges", "reductions", "MB sent"}};
  for (size_t row = 0; 5 * row < numbers.size(); ++row) {
    const double* const line = &numbers[5 * row];
    const std::string work = text("%s, %s", kFields.at(row % 3), row < 3 ? "natural" : "transposed");
    rows.push_back({work, figure(1e3 * line[0]), figure(1e3 * line[1]), figure(line[1] / line[0]), text("%g", line[2]),
                    text("%g", line[3]), figure(line[4] / 1e6)});
    if (row % 3 != 1) summary.judge("two ranks: " + work, target(row % 3 == 2), line[1] / line[0]);
  }
  print_table(rows);
}

void present_memory() {
  print_heading("Memory of a rank", "The peak of resident memory beyond the caller's arrays, with transposed output.");
  std::vector<Cells> rows = {
      {"ranks", "random, MB", "bytes a point", "expsin, MB", "bytes a point", "vortex, MB", "bytes a point"}};
  for (const int ranks : {1, 2, 4, 8}) {
    const double points = static_cast<double>(side()) * side() * side() / ranks;
    Cells row = {std::to_string(ranks)};
    for (const double bytes : run_ranks(ranks, "memory", 3))
      row.insert(row.end(), {figure(bytes / 1e6), figure(bytes / points)});
    if (row.size() > 1) rows.push_back(row);
  }
  print_table(rows);
}

}  // namespace

void present_distributed(Summary& summary) {
  if (kRanksProgram.empty()) return summary.skip("two ranks", target(false), "it needs MPI and FFTW-MPI");
  present_times(summary);
  present_memory();
}

}  // namespace ozfft::bench
