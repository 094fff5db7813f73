// What one execution works with: scratch memory, a team of threads, and the counts that ozfft_stat reports.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "support/arena.h"

namespace ozfft {

class Workspace {
 public:
  explicit Workspace(int threads = 1) : threads_(threads) {}

  // Calls body(begin, end, workspace) on ranges that cover [0, count), on several threads if that pays. `cost` is
  // roughly the nanoseconds that one item takes. Each thread has a workspace of its own, with no team, and the default
  // floating-point environment. The first exception of any thread is thrown here.
  template <class Body>
  void parallel(int64_t count, double cost, Body body) {
    if (threads_ == 1 || !worth_a_team(count, cost)) return body(int64_t{0}, count, *this);
    run_team(count, &body, [](void* erased, int64_t begin, int64_t end, Workspace& worker) {
      (*static_cast<Body*>(erased))(begin, end, worker);
    });
  }

  // The same, over points that cost `cost` each, with every range but the last a whole number of tiles.
  template <class Body>
  void parallel_tiles(int64_t points, int64_t tile, double cost, Body body) {
    if (threads_ == 1) return body(int64_t{0}, points, *this);
    parallel((points + tile - 1) / tile, cost * static_cast<double>(tile),
             [&](int64_t begin, int64_t end, Workspace& worker) {
               body(begin * tile, std::min(end * tile, points), worker);
             });
  }

  // Call before building tables that will bring a plan to `more_bytes` beyond this workspace. Frees the scratch memory
  // that they will outgrow, and throws as require_memory does.
  void make_room(double more_bytes, int64_t points);

  [[nodiscard]] int threads() const { return threads_; }
  [[nodiscard]] int64_t bytes() const {
    int64_t total = arena.bytes();
    for (const Workspace& worker : workers_) total += worker.arena.bytes();
    return total;
  }

  Arena arena;
  int64_t ntts = 0;
  int primes = 0;

 private:
  using Range = void (*)(void* body, int64_t begin, int64_t end, Workspace& worker);

  [[nodiscard]] bool worth_a_team(int64_t count, double cost) const;
  void run_team(int64_t count, void* body, Range range);

  int threads_;
  std::vector<Workspace> workers_;
};

// Calls body(begin, count) for each tile of [begin, end).
template <class Body>
void for_each_tile(int64_t begin, int64_t end, int64_t tile, Body body) {
  for (; begin < end; begin += tile) body(begin, std::min(tile, end - begin));
}

}  // namespace ozfft
