// Ranks that are threads of this process. They need no MPI, wait without spinning, and count their traffic.
#pragma once

#include <cstdint>
#include <functional>

#include "distributed/transport.h"

namespace ozfft::test {

class ThreadRank {
 public:
  // Calls body(rank) on so many threads. If they make collective calls that do not match, the process aborts.
  static void run(int ranks, const std::function<void(ThreadRank&)>& body);

  [[nodiscard]] Transport transport();

  void barrier();

  const int index;
  int64_t exchanges = 0;
  int64_t received_bytes = 0;  // by exchanges and reductions

 private:
  struct World;

  ThreadRank(World& world, int rank) : index(rank), world_(world) {}

  static void reduce(void* context, Reduction reduction, int64_t* values, int count);
  static void exchange(void* context, const Message* sends, int send_count, const Message* receives, int receive_count);

  World& world_;
};

}  // namespace ozfft::test
