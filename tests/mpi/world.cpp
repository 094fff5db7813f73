#include "mpi/world.h"

#include <gtest/gtest.h>

#include <cstdlib>
#include <exception>

namespace ozfft::test {
namespace {

// Every other rank takes the portable kernels.
class World : public testing::Environment {
  void SetUp() override {
    ptrdiff_t count = 0;
    ptrdiff_t start = 0;
    EXPECT_EQ(ozfft_mpi_local_size_2d(4, 4, MPI_COMM_WORLD, &count, &start), -1);
    EXPECT_PRED_FORMAT2(testing::IsSubstring, "MPI is not running", ozfft_last_error());
    int level = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &level);
    if (Team().rank % 2 == 1) {
      setenv("OZFFT_ISA", "portable", 1);
      EXPECT_STREQ(ozfft_isa(), "portable");
    }
  }

  // A plan in a static object is destroyed after MPI has ended.
  void TearDown() override {
    ozfft_plan late = ozfft_mpi_plan_dft_2d(4, 4, nullptr, nullptr, MPI_COMM_WORLD, OZFFT_FORWARD, 0);
    EXPECT_NE(late, nullptr);
    MPI_Finalize();
    ozfft_destroy_plan(late);
  }
};

[[maybe_unused]] const testing::Environment* const world = testing::AddGlobalTestEnvironment(new World);

}  // namespace

void for_each_team(const std::function<void(const Team&)>& body) {
  const Team all;
  for (int first = 0; 2 * first <= all.size; ++first) {
    MPI_Comm comm = MPI_COMM_NULL;
    MPI_Comm_split(all.comm, all.rank < first ? 0 : 1, all.rank, &comm);
    const Team team(comm);
    SCOPED_TRACE("rank " + std::to_string(team.rank) + " of " + std::to_string(team.size));
    try {
      body(team);
    } catch (const std::exception& failure) {
      ADD_FAILURE() << failure.what();
      MPI_Abort(all.comm, 1);
    }
    MPI_Comm_free(&comm);
  }
}

}  // namespace ozfft::test
