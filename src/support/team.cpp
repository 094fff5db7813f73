#include "support/team.h"

#include <pthread.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <climits>
#include <cstdlib>
#include <optional>

#include "support/affinity.h"
#include "support/contract.h"
#include "support/openmp.h"
#include "support/system_files.h"
#include "support/worker_trial.h"

namespace ozfft {
namespace {

// The process as it was when the library came into it.
struct Start {
  int processors = KeptAffinity().processors();
  int threads = processors;

  // GNU OpenMP hangs in a forked child if the parent had a team, ours or the host's, so a child never starts one.
  // A child that loads the library after the fork is safe only if it inherited no runtime.
  std::atomic<bool> forked = present_openmp(true) != nullptr && is_forked_child();

  Start() {
    // The variable may be a list, whose first number is for the outermost team.
    const char* const text = std::getenv("OMP_NUM_THREADS");
    const long requested = text != nullptr ? std::strtol(text, nullptr, 10) : 0;
    if (requested > 0) threads = static_cast<int>(std::min<long>(requested, INT_MAX));
  }
};

// A function, since the host's constructors may run before ours.
Start& start() {
  static Start value;
  return value;
}

[[maybe_unused]] const bool kWatchesForks =
    !start().forked && pthread_atfork(nullptr, nullptr, [] { start().forked = true; }) == 0;

const OpenMp* runtime_if_present() { return present_openmp(!start().forked); }

// OpenMP keeps the workers of a thread's last team for the next. If the host then runs a smaller team, GNU OpenMP ends
// those of the highest ranks.
struct Pool {
  int workers = 0;
  pid_t last_worker = 0;  // or 0 before the first team

  [[nodiscard]] int living_workers() const {
    return workers > 0 && syscall(SYS_tgkill, getpid(), last_worker, 0) == 0 ? workers : 0;  // signal 0 only asks
  }
};
thread_local Pool pool;

struct Team {
  const OpenMp& runtime;
  TeamMember member;
  void* data;
  Pool& pool;
};

void run_member(void* erased) {
  const Team& team = *static_cast<const Team*>(erased);
  const int rank = team.runtime.get_thread_num();
  const int size = team.runtime.get_num_threads();
  if (rank == size - 1) team.pool.last_worker = static_cast<pid_t>(syscall(SYS_gettid));
  team.member(team.data, rank, size);
}

}  // namespace

// A runtime that we loaded saw the environment and the affinity of a later time, so only a change of its setting
// counts.
int default_threads() noexcept {
  const OpenMp* const runtime = runtime_if_present();
  if (runtime == nullptr) return start().threads;
  const int threads = runtime->get_max_threads();
  return threads == runtime->threads_when_loaded ? start().threads : threads;
}

int available_processors() noexcept {
  const OpenMp* const runtime = runtime_if_present();
  return runtime != nullptr && runtime->threads_when_loaded == 0 ? runtime->get_num_procs() : start().processors;
}

// Inside a region of one thread a team is allowed, but it is nested, and GNU OpenMP starts new workers for each.
// Workers that have been told to end may not have ended yet, so the addresses of a whole new team must be free.
bool can_start_team(int threads) {
  if (start().forked) return false;
  const OpenMp* const present = present_openmp(true);
  if (present != nullptr && present->get_level() > 0) return false;
  if (!has_addresses_for_workers(threads - 1)) return false;
  const int missing = threads - 1 - pool.living_workers();
  return load_openmp() != nullptr && (missing <= 0 || can_start_workers(missing));
}

void start_team(int threads, TeamMember member, void* data) {
  const OpenMp* const runtime = present_openmp(false);
  OZFFT_NEEDS(runtime != nullptr && threads > 0);
  std::optional<KeptAffinity> affinity;
  if (pool.last_worker == 0) affinity.emplace();
  pool.workers = threads - 1;
  Team team{*runtime, member, data, pool};
  runtime->parallel(run_member, &team, static_cast<unsigned>(threads), 0);
}

}  // namespace ozfft
