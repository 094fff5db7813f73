#include "support/workspace.h"

#include <atomic>
#include <exception>
#include <utility>

#include "support/float_environment.h"
#include "support/team.h"

namespace ozfft {
namespace {

// About five times what it costs to wake a team and wait for it.
constexpr double kLeastTeamNanoseconds = 8000;

}  // namespace

// A few large items are better taken one after another, each by the whole team.
bool Workspace::worth_a_team(int64_t count, double cost) const {
  const bool fills_the_team = count >= threads_ || cost < 16 * kLeastTeamNanoseconds;
  return count > 1 && fills_the_team && static_cast<double>(count) * cost >= kLeastTeamNanoseconds &&
         can_start_team(threads_);
}

// The team always has the same size, since GNU OpenMP ends and starts threads when it changes. The ranges are fixed,
// so a thread finds in its cache what it wrote in the last step, and its arena is warm after one execution.
void Workspace::run_team(int64_t count, void* body, Range range) {
  workers_.resize(static_cast<size_t>(threads_));
  std::atomic<bool> failed{false};
  std::exception_ptr failure;
  auto member = [&](int64_t rank, int64_t size) {
    const DefaultFloatEnvironment environment;
    const int64_t begin = count / size * rank + std::min(rank, count % size);
    const int64_t end = begin + count / size + (rank < count % size ? 1 : 0);
    try {
      if (begin < end) range(body, begin, end, workers_[static_cast<size_t>(rank)]);
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
    }
  };
  start_team(
      threads_, [](void* erased, int rank, int size) { (*static_cast<decltype(member)*>(erased))(rank, size); },
      &member);
  for (Workspace& worker : workers_) {
    ntts += std::exchange(worker.ntts, 0);
    primes = std::max(primes, std::exchange(worker.primes, 0));
  }
  if (failure) std::rethrow_exception(failure);
}

// Less than this is kept, so that a small plan whose inputs vary stops allocating.
void Workspace::make_room(double more_bytes, int64_t points) {
  constexpr int64_t kWorthFreeing = int64_t{128} << 10;
  if (bytes() >= kWorthFreeing) {
    arena.trim();
    for (Workspace& worker : workers_) worker.arena.trim();
  }
  require_memory(static_cast<double>(bytes()) + more_bytes, points);
}

}  // namespace ozfft
