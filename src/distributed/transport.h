// The seam between a distributed transform and the processes that share it: a reduction and an exchange. MPI is one
// implementation, and the tests have another of threads. It is plain data, because it passes between libraries.
#pragma once

#include <cstddef>
#include <cstdint>

namespace ozfft {

enum class Reduction { greatest, sum };

struct Message {
  int peer;
  std::byte* data;
  int64_t bytes;
};

// Every rank makes the same calls in the same order, from the thread that called the library. None of them can fail.
struct Transport {
  int rank = 0;
  int size = 1;
  void* context = nullptr;

  // Replaces each value by its reduction over the ranks.
  void (*reduce)(void* context, Reduction reduction, int64_t* values, int count) = nullptr;

  // Returns when the messages have left and arrived. Each list names another rank at most once, never this one, and
  // has no empty message.
  void (*exchange)(void* context, const Message* sends, int send_count, const Message* receives,
                   int receive_count) = nullptr;

  // Called once, by the plan that was made with this transport, when it is destroyed.
  void (*release)(void* context) = nullptr;
};

}  // namespace ozfft
