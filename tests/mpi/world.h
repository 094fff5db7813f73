// MPI for a GoogleTest program, of which every rank runs every test. So a test uses EXPECT and never ASSERT: a rank
// that left early would leave the others waiting.
#pragma once

#include <ozfft_mpi.h>

#include <functional>

namespace ozfft::test {

struct Team {
  explicit Team(MPI_Comm of = MPI_COMM_WORLD) : comm(of) {
    MPI_Comm_rank(comm, &rank);
    MPI_Comm_size(comm, &size);
  }

  MPI_Comm comm;
  int rank = 0;
  int size = 0;
};

// Calls body(team) on the world, and on both parts of each way to split it in two. So there is a team of every size.
void for_each_team(const std::function<void(const Team&)>& body);

}  // namespace ozfft::test
