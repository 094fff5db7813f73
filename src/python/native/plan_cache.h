// The plans of recent calls, within a limit on their memory.
#pragma once

#include <list>
#include <map>
#include <mutex>

#include "python/native/plan.h"

namespace ozfft::python {

// Any thread may use it. No lock is held while a plan is made, run or destroyed.
class PlanCache {
 public:
  struct Usage {
    std::size_t plans, bytes, limit;
  };

  // Runs the problem's plan, which is made if need be. The least recently used plans then go until the rest fit.
  void execute(const Problem& problem, std::byte* in, std::byte* out);

  void set_limit(std::size_t bytes);
  void clear();
  [[nodiscard]] Usage usage() const;

 private:
  struct Entry {
    Problem problem;
    std::shared_ptr<const Plan> plan;
    std::size_t bytes;
  };
  using Entries = std::list<Entry>;

  // Null if there is none.
  std::shared_ptr<const Plan> find(const Problem& problem) const;

  // Makes the plan the most recent one, at the size that it now has.
  void keep(const Problem& problem, std::shared_ptr<const Plan> plan);

  // With the lock held: moves entries to `dropped`, for the caller to destroy once it is released.
  void drop(Entries::iterator entry, Entries& dropped);
  void shrink_to(std::size_t bytes, Entries& dropped);

  mutable std::mutex mutex_;
  Entries entries_;  // the most recently used first
  std::map<Problem, Entries::iterator> index_;
  std::size_t bytes_ = 0;
  std::size_t limit_ = std::size_t{512} << 20;
};

// The one of this process.
PlanCache& plan_cache();

}  // namespace ozfft::python
