#include "mpi/communicator.h"

#include <sched.h>

#include <algorithm>
#include <climits>
#include <memory>
#include <new>
#include <vector>

namespace ozfft::mpi {
namespace {

// MPI counts in int, so a longer message goes in pieces.
constexpr int64_t kPieceBytes = OZFFT_MPI_PIECE_BYTES;
static_assert(kPieceBytes > 0 && kPieceBytes <= INT_MAX);

struct Context {
  MPI_Comm comm;
  std::vector<MPI_Request> requests;  // two for each rank
};

void reduce(void* context, Reduction reduction, int64_t* values, int count) {
  MPI_Allreduce(MPI_IN_PLACE, values, count, MPI_INT64_T, reduction == Reduction::sum ? MPI_SUM : MPI_MAX,
                static_cast<Context*>(context)->comm);
}

// Both ends of a message have its nth piece in their nth round, so no round waits for a later one.
void exchange(void* erased, const Message* sends, int send_count, const Message* receives, int receive_count) {
  Context& context = *static_cast<Context*>(erased);
  for (int64_t done = 0;; done += kPieceBytes) {
    int started = 0;
    const auto start = [&](auto function, const Message* messages, int count) {
      for (const Message* message = messages; message != messages + count; ++message) {
        if (message->bytes <= done) continue;
        function(message->data + done, static_cast<int>(std::min(message->bytes - done, kPieceBytes)), MPI_BYTE,
                 message->peer, 0, context.comm, context.requests.data() + started++);
      }
    };
    start(MPI_Irecv, receives, receive_count);
    start(MPI_Isend, sends, send_count);
    if (started == 0) return;
    MPI_Waitall(started, context.requests.data(), MPI_STATUSES_IGNORE);
  }
}

bool is_running() {
  int initialized = 0;
  int finalized = 0;
  MPI_Initialized(&initialized);
  MPI_Finalized(&finalized);
  return initialized != 0 && finalized == 0;
}

// A plan may outlive MPI, as one in a static object does.
void release(void* erased) {
  const std::unique_ptr<Context> context(static_cast<Context*>(erased));
  if (is_running()) MPI_Comm_free(&context->comm);
}

std::unique_ptr<Context> make_context(MPI_Comm comm, int ranks) {
  try {
    return std::make_unique<Context>(Context{comm, std::vector<MPI_Request>(2 * static_cast<size_t>(ranks))});
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

// The processors that the ranks on this machine may run on, divided among them.
int share_of_processors(MPI_Comm comm) {
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(comm, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  int ranks = 0;
  MPI_Comm_size(machine, &ranks);
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) != 0) CPU_ZERO(&allowed);
  MPI_Allreduce(MPI_IN_PLACE, &allowed, sizeof allowed, MPI_BYTE, MPI_BOR, machine);
  MPI_Comm_free(&machine);
  return CPU_COUNT(&allowed) / ranks;
}

}  // namespace

void* refuse(const char* cause) noexcept {
  api::CollectiveRequest request;
  request.refusal = cause;
  return ozfft_private_plan_collectively(&request);
}

bool is_usable(MPI_Comm comm) noexcept {
  const auto fails = [](const char* cause) { return refuse(cause) != nullptr; };
  if (!is_running()) return fails("MPI is not running: call MPI_Init first, and MPI_Finalize last");
  if (comm == MPI_COMM_NULL) return fails("comm is MPI_COMM_NULL");
  int joins_two_groups = 0;
  MPI_Comm_test_inter(comm, &joins_two_groups);
  return joins_two_groups == 0 || fails("comm is an intercommunicator");
}

// A message that is lost cannot be made good, and must not become a wrong number. So MPI's own errors end the program,
// whatever handler the caller's communicator has.
void* plan(const char* prefix, const api::Request& request, const api::CollectiveShape& shape, MPI_Comm comm) noexcept {
  if (!is_usable(comm)) return nullptr;
  MPI_Comm own = MPI_COMM_NULL;
  if (MPI_Comm_dup(comm, &own) != MPI_SUCCESS) return refuse("MPI cannot duplicate the communicator");
  MPI_Comm_set_errhandler(own, MPI_ERRORS_ARE_FATAL);
  Transport transport = {0, 0, nullptr, reduce, exchange, release};
  MPI_Comm_rank(own, &transport.rank);
  MPI_Comm_size(own, &transport.size);

  std::unique_ptr<Context> context = make_context(own, transport.size);
  transport.context = context.get();
  int short_of_memory = context ? 0 : 1;
  MPI_Allreduce(MPI_IN_PLACE, &short_of_memory, 1, MPI_INT, MPI_MAX, own);
  const api::CollectiveRequest whole = {
      prefix, request, shape, transport, short_of_memory != 0 ? "out of memory" : nullptr, share_of_processors(own)};
  void* const result = ozfft_private_plan_collectively(&whole);
  if (result == nullptr) {
    MPI_Comm_free(&own);
  } else {
    static_cast<void>(context.release());
  }
  return result;
}

}  // namespace ozfft::mpi
