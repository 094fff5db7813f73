#include "mpi/wisdom.h"

#include <climits>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <memory>

#include "mpi/communicator.h"

namespace ozfft::mpi {
namespace {

using Text = std::unique_ptr<char, decltype(&std::free)>;

// The receiver hears the length first, and answers with it if it has room, or else with 0.
void send(WisdomCalls calls, int peer, MPI_Comm comm) {
  const Text text(calls.export_to_string(), std::free);
  const size_t length = text ? std::strlen(text.get()) + 1 : 0;
  int bytes = length <= INT_MAX ? static_cast<int>(length) : 0;
  MPI_Send(&bytes, 1, MPI_INT, peer, 0, comm);
  MPI_Recv(&bytes, 1, MPI_INT, peer, 0, comm, MPI_STATUS_IGNORE);
  if (bytes > 0) MPI_Send(text.get(), bytes, MPI_CHAR, peer, 0, comm);
}

void receive(WisdomCalls calls, int peer, MPI_Comm comm) {
  int bytes = 0;
  MPI_Recv(&bytes, 1, MPI_INT, peer, 0, comm, MPI_STATUS_IGNORE);
  const Text text(static_cast<char*>(bytes > 0 ? std::malloc(static_cast<size_t>(bytes)) : nullptr), std::free);
  if (!text) bytes = 0;
  MPI_Send(&bytes, 1, MPI_INT, peer, 0, comm);
  if (bytes == 0) return;
  MPI_Recv(text.get(), bytes, MPI_CHAR, peer, 0, comm, MPI_STATUS_IGNORE);
  calls.import_from_string(text.get());
}

// A rank's parent is the rank without its lowest bit.
void pass_along_tree(WisdomCalls calls, bool to_root, MPI_Comm given) {
  MPI_Comm comm = MPI_COMM_NULL;
  if (!is_usable(given) || MPI_Comm_dup(given, &comm) != MPI_SUCCESS) return;
  MPI_Comm_set_errhandler(comm, MPI_ERRORS_ARE_FATAL);
  int rank = 0;
  int ranks = 0;
  MPI_Comm_rank(comm, &rank);
  MPI_Comm_size(comm, &ranks);
  const int parent = rank & (rank - 1);
  if (rank > 0 && !to_root) receive(calls, parent, comm);
  for (int64_t step = 1; rank % (2 * step) == 0 && rank + step < ranks; step *= 2)
    (to_root ? receive : send)(calls, static_cast<int>(rank + step), comm);
  if (rank > 0 && to_root) send(calls, parent, comm);
  MPI_Comm_free(&comm);
}

}  // namespace

void gather_wisdom(WisdomCalls calls, MPI_Comm comm) noexcept { pass_along_tree(calls, true, comm); }
void broadcast_wisdom(WisdomCalls calls, MPI_Comm comm) noexcept { pass_along_tree(calls, false, comm); }

}  // namespace ozfft::mpi
