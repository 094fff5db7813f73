#include "planning.h"

#include <malloc.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <exception>
#include <fstream>
#include <stdexcept>
#include <system_error>

#include "runner.h"

namespace ozfft::bench {
namespace {

// A table that is built at its first use costs as much as one that the planner builds. So the setup of a plan is its
// planning plus what its first execution takes beyond a warm one.
struct Costs {
  double execution = NAN;  // seconds, as are the next three
  double planner = NAN;
  double first_plan = NAN;  // planning and one execution
  double second_plan = NAN;
  double second_plan_ntts = NAN;  // beyond those of a warm execution
  double stated_bytes = NAN;
  double measured_bytes = NAN;

  double setup_in_executions(double plan) const { return std::max(plan - execution, 0.0) / execution; }
};

// All writable private memory, mapped or on the heap, less what the allocator holds free.
double memory_in_use() {
  std::array<double, 6> pages{};
  std::ifstream file("/proc/self/statm");
  for (double& count : pages) file >> count;
  if (!file) throw std::runtime_error("cannot read /proc/self/statm");
  file.close();
  return pages.back() * static_cast<double>(sysconf(_SC_PAGESIZE)) - static_cast<double>(mallinfo2().fordblks);
}

Costs measure_here(const Case& job) {
  const auto first = make_ozfft_runner(job);
  const auto second = make_ozfft_runner(job);
  first->load(job);
  second->load(job);

  Costs costs;
  const double memory_before = memory_in_use();
  costs.planner = seconds_for([&] { first->plan(); });
  costs.first_plan = costs.planner + seconds_for([&] { first->execute(); });
  for (int sample = 0; sample < 2; ++sample) {
    costs.execution = std::fmin(costs.execution, seconds_for([&] { first->execute(); }));
  }
  costs.measured_bytes = memory_in_use() - memory_before;
  const Statistics warm = first->statistics().value();
  costs.stated_bytes = static_cast<double>(warm.bytes);

  costs.second_plan = seconds_for([&] {
    second->plan();
    second->execute();
  });
  const Statistics fresh = second->statistics().value();
  costs.second_plan_ntts = static_cast<double>(fresh.plan_ntts + fresh.ntts - warm.ntts);
  return costs;
}

Costs measure_in_child(const Case& job) {
  int ends[2];
  if (pipe(ends) != 0) throw std::system_error(errno, std::generic_category(), "pipe");
  const pid_t child = fork();
  if (child < 0) throw std::system_error(errno, std::generic_category(), "fork");
  Costs costs;
  if (child == 0) {
    try {
      costs = measure_here(job);
      _exit(write(ends[1], &costs, sizeof costs) == sizeof costs ? 0 : 1);
    } catch (const std::exception& error) {
      report_failure(error.what());
      _exit(1);
    }
  }
  close(ends[1]);
  if (read(ends[0], &costs, sizeof costs) != sizeof costs) report_failure(describe(job) + ": no plan was measured");
  close(ends[0]);
  waitpid(child, nullptr, 0);
  return costs;
}

// A measurement that lasts seconds has averaged its noise, and is not repeated.
Costs measure(const Case& job) {
  Costs best = measure_in_child(job);
  for (int sample = 1; sample < 3 && best.first_plan < 2; ++sample) {
    const Costs costs = measure_in_child(job);
    for (const auto time : {&Costs::execution, &Costs::planner, &Costs::first_plan, &Costs::second_plan}) {
      best.*time = std::min(best.*time, costs.*time);
    }
  }
  return best;
}

// The largest of some figures, and the case that gave it. A failure outranks any figure.
struct Worst {
  double value = -INFINITY;
  std::string row{};

  void include(double candidate, const std::string& candidate_row) {
    if (!std::isnan(value) && !(candidate <= value)) *this = {candidate, candidate_row};
  }
};

}  // namespace

void present_planning(const Rows& powers_of_two, const Rows& other_lengths, const Rows& largest, Summary& summary) {
  std::vector<Cells> table{{"case", "ns a point", "planner", "setup", "second setup", "second plan's NTTs",
                            "stated bytes", "measured bytes"}};
  Worst setup;
  Worst repeated_ntts;
  // Returns the most bytes a point.
  const auto measure_rows = [&](const Rows& rows) {
    Worst bytes;
    for (const std::string& row : rows.words) {
      const Case job = parse_case(row);
      const Costs costs = measure(job);
      const auto points = static_cast<double>(job.points());
      table.push_back({row, figure(1e9 * costs.execution / points), figure(costs.planner / costs.execution),
                       figure(costs.setup_in_executions(costs.first_plan)),
                       figure(costs.setup_in_executions(costs.second_plan)), figure(costs.second_plan_ntts),
                       figure(costs.stated_bytes / points), figure(costs.measured_bytes / points)});
      bytes.include(std::max(costs.stated_bytes, costs.measured_bytes) / points, row);
      repeated_ntts.include(costs.second_plan_ntts, row);
      if (points >= 1 << 14) setup.include(costs.setup_in_executions(costs.first_plan), row);
    }
    return bytes;
  };
  const Worst usual_bytes = measure_rows(powers_of_two);
  measure_rows(other_lengths);
  const Worst largest_bytes = measure_rows(largest);

  print_heading(
      "Planning and memory",
      "In a new process. The planner's time and the setups are counted in warm executions: a setup is the "
      "planner's time plus the excess of the first execution. The second plan is made while the first "
      "exists. Bytes are those of one warm plan and its workspace, a point, by `ozfft_stat` and by the growth "
      "of its memory. The larger is judged.");
  print_table(table);

  const auto judge = [&](const std::string& work, double limit, const char* unit, const Worst& worst) {
    summary.judge(work, {Relation::at_most, limit, unit}, worst.value, worst.row);
  };
  judge("plan and workspace, " + powers_of_two.name, 256, "bytes a point", usual_bytes);
  judge("plan and workspace, " + largest.name, 200, "bytes a point", largest_bytes);
  judge("setup of a plan, n >= 2^14", 10, "executions", setup);
  judge("a second plan reuses the tables", 0, "NTTs", repeated_ntts);
}

void present_first_executions(const std::vector<Budget>& first, const std::vector<Budget>& memory, Summary& summary) {
  std::vector<Cells> table{{"case", "ns a point", "planner", "planner and first execution", "bytes a point"}};
  // Returns the last two columns.
  const auto measure_row = [&](const std::string& row) {
    const Case job = parse_case(row);
    const Costs costs = measure(job);
    const auto points = static_cast<double>(job.points());
    const double executions = costs.first_plan / costs.execution;
    const double bytes = std::max(costs.stated_bytes, costs.measured_bytes) / points;
    table.push_back({row, figure(1e9 * costs.execution / points), figure(costs.planner / costs.execution),
                     figure(executions), figure(bytes)});
    return std::pair(executions, bytes);
  };
  for (const auto& [row, limit] : first) {
    summary.judge("planner and first execution, " + row, {Relation::at_most, limit, "executions"},
                  measure_row(row).first);
  }
  for (const auto& [row, limit] : memory) {
    summary.judge("plan and workspace, " + row, {Relation::at_most, limit, "bytes a point"}, measure_row(row).second);
  }
  print_heading(
      "First executions and memory",
      "In a new process. Times after the first column are counted in warm executions. Bytes are the larger of "
      "`ozfft_stat` and the growth of the process.");
  print_table(table);
}

}  // namespace ozfft::bench
