#include "race.h"

#include <algorithm>
#include <cmath>
#include <exception>
#include <memory>

#include "report.h"
#include "settings.h"

namespace ozfft::bench {
namespace {

constexpr int least_samples = 3;
constexpr double shortest_sample = 1e-3;  // seconds: far above the clock's step, and below the scheduler's
constexpr double longest_warm_up = 0.05;  // seconds: in a longer execution, to refill the caches costs next to nothing

class Contestant {
 public:
  explicit Contestant(const Case& job) : job_(job) {}

  // The share of its sampling that is done.
  double progress() const {
    return has_failed_ ? 1 : std::min(static_cast<double>(samples_) / least_samples, spent_ / settings.seconds);
  }

  // A failure ends only this contestant's race.
  void take_turn() {
    try {
      if (!runner_) runner_ = prepare(job_);
      spent_ += seconds_for([&] { best_ = std::min(best_, job_.after_random ? time_after_random() : time_warm()); });
      ++samples_;
    } catch (const std::exception& error) {
      report_failure(describe(job_) + ": " + error.what());
      has_failed_ = true;
    }
  }

  Result result() const {
    if (has_failed_) return {NAN, {}};
    return {1e9 * best_ / static_cast<double>(job_.points()), runner_->statistics()};
  }

 private:
  double time_executions(int count) {
    const int at_once = runner_->spoils_input() ? 1 : count;
    double total = 0;
    for (int done = 0; done < count; done += at_once) {
      runner_->restore_input();
      total += seconds_for([&] {
        for (int execution = 0; execution < at_once; ++execution) runner_->execute();
      });
    }
    return total / count;
  }

  // The first execution refills the caches that the rivals have used. If it also builds tables, it is not the minimum.
  double time_warm() {
    const double first = time_executions(1);
    if (first > longest_warm_up) return first;
    const int repeats = static_cast<int>(std::ceil(shortest_sample / std::max(std::min(first, best_), 1e-8)));
    return time_executions(repeats);
  }

  // The plan has seen the signal before, so its tables exist, but what it remembers of its last input is no help.
  double time_after_random() {
    if (samples_ == 0) runner_->execute();
    runner_->load(parse_case(describe(job_) + " random"));
    runner_->execute();
    runner_->load(job_);
    return time_executions(1);
  }

  Case job_;
  std::unique_ptr<Runner> runner_;
  double best_ = INFINITY;
  double spent_ = 0;
  int samples_ = 0;
  bool has_failed_ = false;
};

}  // namespace

std::vector<Result> race(const std::vector<Case>& jobs) {
  std::vector<Contestant> contestants(jobs.begin(), jobs.end());
  // The turn goes to whoever is furthest behind, which spreads everyone's samples over the whole race.
  const auto is_behind = [](const Contestant& a, const Contestant& b) { return a.progress() < b.progress(); };
  while (true) {
    const auto next = std::min_element(contestants.begin(), contestants.end(), is_behind);
    if (next == contestants.end() || next->progress() >= 1) break;
    next->take_turn();
  }
  std::vector<Result> results;
  for (const Contestant& contestant : contestants) results.push_back(contestant.result());
  return results;
}

void Timings::compare(const std::vector<Case>& jobs) {
  std::set<std::string> joined;
  for (const Case& job : jobs) joined.insert(describe(job));
  for (std::set<std::string>& other : races_) {
    if (std::none_of(jobs.begin(), jobs.end(), [&](const Case& job) { return other.contains(describe(job)); }))
      continue;
    joined.insert(other.begin(), other.end());
    other.clear();
  }
  std::erase(races_, std::set<std::string>());
  races_.push_back(std::move(joined));
}

double Timings::nanoseconds_a_point(const Case& job) {
  const std::string name = describe(job);
  for (const std::set<std::string>& names : races_) {
    if (results_.contains(name) || !names.contains(name)) continue;
    std::vector<Case> jobs;
    for (const std::string& words : names) jobs.push_back(parse_case(words));
    const std::vector<Result> results = race(jobs);
    for (std::size_t index = 0; index < jobs.size(); ++index) {
      results_[describe(jobs[index])] = results[index].nanoseconds_a_point;
    }
  }
  return results_.at(name);
}

}  // namespace ozfft::bench
