#include "support/worker_trial.h"

#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>
#include <cctype>
#include <cstdint>
#include <cstdlib>
#include <mutex>

namespace ozfft {
namespace {

// The bytes that a variable such as OMP_STACKSIZE names, or 0. Its unit is B, K, M or G, and K if none is named.
size_t bytes_named_by(const char* variable) {
  const char* text = std::getenv(variable);
  if (text == nullptr) return 0;
  char* unit = nullptr;
  const size_t count = std::strtoul(text, &unit, 10);
  while (std::isspace(static_cast<unsigned char>(*unit)) != 0) ++unit;
  const int letter = std::tolower(static_cast<unsigned char>(*unit));
  const int shift = letter == 'b' ? 0 : letter == 'm' ? 20 : letter == 'g' ? 30 : 10;
  constexpr size_t kBeyondAnyMachine = size_t{1} << 50;
  return std::min(count, kBeyondAnyMachine >> shift) << shift;
}

size_t requested_stack_bytes() {
  return std::max({bytes_named_by("OMP_STACKSIZE"), bytes_named_by("OMP_STACKSIZE_ALL"),
                   bytes_named_by("GOMP_STACKSIZE"), bytes_named_by("KMP_STACKSIZE")});
}

// The host's runtime read the environment when it started, and one that we load will read it then.
const size_t kRequestedAtStart = requested_stack_bytes();

// The runtimes differ in which variable wins, and ignore one that they cannot read, so this takes the most.
size_t stack_bytes() {
  size_t usual = 0;
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) == 0) {
    pthread_attr_getstacksize(&attributes, &usual);
    pthread_attr_destroy(&attributes);
  }
  return std::max({usual, kRequestedAtStart, requested_stack_bytes()});
}

// Starts `count` threads that wait at the locked gate, so that all exist at once. Then opens it, and joins them.
bool start_and_join(int count, const pthread_attr_t& attributes, std::mutex& gate) {
  const auto pass = [](void* mutex) -> void* {
    const std::lock_guard lock(*static_cast<std::mutex*>(mutex));
    return nullptr;
  };
  pthread_t thread{};
  if (count == 0 || pthread_create(&thread, &attributes, pass, &gate) != 0) {
    gate.unlock();
    return count == 0;
  }
  const bool started = start_and_join(count - 1, attributes, gate);
  pthread_join(thread, nullptr);
  return started;
}

}  // namespace

bool can_start_workers(int count) {
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) != 0) return false;
  pthread_attr_setstacksize(&attributes, stack_bytes());
  std::mutex gate;
  gate.lock();
  const bool started = start_and_join(count, attributes, gate);
  pthread_attr_destroy(&attributes);
  return started;
}

bool has_addresses_for_workers(int count) {
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return true;
  constexpr size_t kGuardAndRecords = size_t{64} << 10;  // of each worker
  constexpr size_t kRuntime = size_t{2} << 20;           // its code, and a step of the heap for its records
  const size_t bytes = static_cast<size_t>(count) * (stack_bytes() + kGuardAndRecords) + kRuntime;
  void* const room = mmap(nullptr, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return room != MAP_FAILED && munmap(room, bytes) == 0;
}

}  // namespace ozfft
