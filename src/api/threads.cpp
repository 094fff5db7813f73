#include "api/threads.h"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <utility>

#include "support/team.h"

namespace ozfft::api {
namespace {

constexpr int unset = 0;
constexpr int always_usable = 64;  // threads, however few processors there are

std::atomic<int> process_threads = unset;
thread_local int local_threads = unset;

}  // namespace

void set_threads(int threads) noexcept { process_threads = std::max(threads, 1); }

void restore_default_threads() noexcept { process_threads = unset; }

int set_local_threads(int threads) noexcept { return std::exchange(local_threads, std::max(threads, unset)); }

int requested_threads() noexcept {
  if (local_threads != unset) return local_threads;
  const int threads = process_threads;
  return threads != unset ? threads : default_threads();
}

int usable_threads() noexcept {
  const int threads = requested_threads();
  return threads <= always_usable ? threads : std::clamp(available_processors(), always_usable, threads);
}

int usable_threads(int share) noexcept {
  const bool asked = local_threads != unset || process_threads != unset || std::getenv("OMP_NUM_THREADS") != nullptr ||
                     default_threads() != available_processors();
  return asked ? usable_threads() : std::clamp(share, 1, usable_threads());
}

}  // namespace ozfft::api
