#include "distributed/thread_ranks.h"

#include <pthread.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <span>
#include <thread>
#include <vector>

namespace ozfft::test {
namespace {

void require(bool holds, const char* fault) {
  if (holds) return;
  std::fprintf(stderr, "the ranks' collective calls do not match: %s\n", fault);
  std::abort();
}

}  // namespace

// No call allocates, so the tests can make memory run out.
struct ThreadRank::World {
  struct Call {
    Reduction reduction;
    std::span<int64_t> values;  // none in an exchange
    std::span<const Message> sends;
    std::span<const Message> receives;
  };

  pthread_barrier_t barrier;
  std::vector<Call> calls;
};

void ThreadRank::run(int ranks, const std::function<void(ThreadRank&)>& body) {
  World world = {{}, std::vector<World::Call>(ranks)};
  pthread_barrier_init(&world.barrier, nullptr, ranks);
  std::vector<std::thread> threads;
  threads.reserve(ranks);
  for (int index = 0; index < ranks; ++index) {
    threads.emplace_back([&, index] {
      ThreadRank rank(world, index);
      body(rank);
    });
  }
  for (std::thread& thread : threads) thread.join();
  pthread_barrier_destroy(&world.barrier);
}

void ThreadRank::barrier() { pthread_barrier_wait(&world_.barrier); }

void ThreadRank::reduce(void* context, Reduction reduction, int64_t* values, int count) {
  ThreadRank& self = *static_cast<ThreadRank*>(context);
  const std::span<World::Call> calls = self.world_.calls;
  calls[self.index] = {reduction, {values, static_cast<size_t>(count)}, {}, {}};
  self.received_bytes += int64_t{8} * count;
  self.barrier();
  if (self.index == 0) {
    for (const World::Call& call : calls.subspan(1)) {
      require(call.reduction == reduction && std::ssize(call.values) == count, "another reduction");
      for (int i = 0; i < count; ++i)
        values[i] = reduction == Reduction::sum ? values[i] + call.values[i] : std::max(values[i], call.values[i]);
    }
    for (const World::Call& call : calls.subspan(1)) std::copy_n(values, count, call.values.begin());
  }
  self.barrier();
}

void ThreadRank::exchange(void* context, const Message* sends, int send_count, const Message* receives,
                          int receive_count) {
  ThreadRank& self = *static_cast<ThreadRank*>(context);
  std::vector<World::Call>& calls = self.world_.calls;
  calls[self.index] = {{}, {}, {sends, sends + send_count}, {receives, receives + receive_count}};
  const auto other_end = [&](const Message& message, std::span<const Message> list) {
    const auto found = std::find_if(list.begin(), list.end(), [&](Message other) { return other.peer == self.index; });
    require(found != list.end() && found->bytes == message.bytes, "a message has no other end");
    require(message.bytes > 0 && message.peer != self.index, "a message is empty, or to its sender");
    return *found;
  };
  ++self.exchanges;
  self.barrier();
  for (const Message& message : calls[self.index].sends) other_end(message, calls[message.peer].receives);
  for (const Message& message : calls[self.index].receives) {
    std::memcpy(message.data, other_end(message, calls[message.peer].sends).data, message.bytes);
    self.received_bytes += message.bytes;
  }
  self.barrier();
}

Transport ThreadRank::transport() {
  return {index, static_cast<int>(world_.calls.size()), this, reduce, exchange, [](void*) {}};
}

}  // namespace ozfft::test
