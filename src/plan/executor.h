// What every plan does around one execution.
#pragma once

#include <atomic>
#include <utility>

#include "plan/plan.h"
#include "support/float_environment.h"
#include "support/growing_list.h"
#include "support/workspace.h"

namespace ozfft {

// Lends each execution a workspace of its own, sets the floating-point environment, and records the counts.
class Executor {
 public:
  explicit Executor(int threads) : threads_(threads) {}

  // Runs the part of planning that builds tables, body(workspace), and keeps none of its scratch memory. The
  // planner has set the floating-point environment already, since a plan's members compute as they are constructed.
  template <class Body>
  void plan(Body body) {
    Workspace workspace(threads_);
    body(workspace);
    plan_ntts_ += workspace.ntts;
  }

  // Returns body(workspace).
  template <class Body>
  Status execute(Body body) const {
    const DefaultFloatEnvironment environment;
    const Loan loan(*this);
    const Arena::Scope scope(loan.workspace().arena);
    return body(loan.workspace());
  }

  // `bytes` counts the workspaces, to which a plan adds its tables.
  [[nodiscard]] Statistics statistics() const;

 private:
  // There are as many as executions have ever run at once.
  struct Slot {
    explicit Slot(int threads) : workspace(threads) {}

    bool claim() {
      return !is_lent.load(std::memory_order_relaxed) && !is_lent.exchange(true, std::memory_order_acquire);
    }

    std::atomic<bool> is_lent = false;
    std::atomic<int64_t> bytes = 0;  // of the workspace, when it last came back
    Workspace workspace;
  };

  class Loan {
   public:
    explicit Loan(const Executor& executor)
        : executor_(executor),
          slot_(executor.slots_.find_or_append([](Slot& slot) { return slot.claim(); }, executor.threads_)) {}
    Loan(const Loan&) = delete;
    Loan& operator=(const Loan&) = delete;
    ~Loan() {
      publish(executor_.last_ntts_, std::exchange(workspace().ntts, 0));
      publish(executor_.last_primes_, std::exchange(workspace().primes, 0));
      publish(slot_.bytes, workspace().bytes());
      slot_.is_lent.store(false, std::memory_order_release);
    }

    [[nodiscard]] Workspace& workspace() const { return slot_.workspace; }

   private:
    // Threads share these words, so each is written only when it changes.
    static void publish(std::atomic<int64_t>& word, int64_t value) {
      if (word.load(std::memory_order_relaxed) != value) word.store(value, std::memory_order_relaxed);
    }

    const Executor& executor_;
    Slot& slot_;
  };

  int threads_;
  int64_t plan_ntts_ = 0;
  mutable GrowingList<Slot> slots_;
  mutable std::atomic<int64_t> last_ntts_ = 0;
  mutable std::atomic<int64_t> last_primes_ = 0;
};

}  // namespace ozfft
