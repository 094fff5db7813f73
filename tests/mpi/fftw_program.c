/* A program for FFTW-MPI that knows nothing of ozfft. It lists FFTW's distributions and the results of every call, on
 * one rank, on two, and so on up to all. */
#include <stdio.h>

#include "listing.h"

MPI_Comm comm;
int rank, ranks;

enum { most_ranks = 16, most_numbers = 16000 };

void list(const char* label, const double* numbers, int count) {
  static double all[most_numbers];
  int counts[most_ranks], starts[most_ranks + 1] = {0};
  MPI_Allgather(&count, 1, MPI_INT, counts, 1, MPI_INT, comm);
  for (int i = 0; i < ranks; ++i) starts[i + 1] = starts[i] + counts[i];
  MPI_Gatherv(numbers, count, MPI_DOUBLE, all, counts, starts, MPI_DOUBLE, 0, comm);
  if (rank != 0) return;
  printf("%s on %d ranks:", label, ranks);
  for (int i = 0; i < starts[ranks]; ++i) printf(" %.17g", all[i]);
  printf("\n");
}

/* Each call gives the room to allocate, and up to two ranges. */
static double sizes[most_numbers / most_ranks];
static int size_count;
#define NOTE(call)                                                  \
  do {                                                              \
    ptrdiff_t r[4] = {0};                                           \
    sizes[size_count++] = (double)(call);                           \
    for (int i = 0; i < 4; ++i) sizes[size_count++] = (double)r[i]; \
  } while (0)

static void list_sizes(const char* what, ptrdiff_t n) {
  char label[80];
  snprintf(label, sizeof label, "local sizes of %s from %td", what, n);
  list(label, sizes, size_count);
  size_count = 0;
}

static void list_distributions(void) {
  const ptrdiff_t lengths[] = {1, 2, 5, 7, 12, 30, 49, 64};
  for (int first = 0; first < 8; ++first) {
    for (int second = 0; second < 8; ++second) {
      const ptrdiff_t n[] = {lengths[first], lengths[second], 3};
      /* For a block1 that holds the whole axis, FFTW reports ranges that its plans do not have. */
      const ptrdiff_t block0 = (n[0] + ranks - 1) / ranks + 1, wider = (n[1] + ranks - 1) / ranks + 1;
      const ptrdiff_t block1 = wider < n[1] ? wider : FFTW_MPI_DEFAULT_BLOCK;
      NOTE(fftw_mpi_local_size_2d(n[0], n[1], comm, r, r + 1));
      NOTE(fftw_mpi_local_size_3d(n[0], n[1], 3, comm, r, r + 1));
      NOTE(fftw_mpi_local_size(3, n, comm, r, r + 1));
      NOTE(fftw_mpi_local_size_many(2, n, 2, block0, comm, r, r + 1));
      NOTE(fftw_mpi_local_size_2d_transposed(n[0], n[1], comm, r, r + 1, r + 2, r + 3));
      NOTE(fftw_mpi_local_size_3d_transposed(n[0], n[1], 3, comm, r, r + 1, r + 2, r + 3));
      NOTE(fftw_mpi_local_size_transposed(3, n, comm, r, r + 1, r + 2, r + 3));
      NOTE(fftw_mpi_local_size_many_transposed(2, n, 3, block0, block1, comm, r, r + 1, r + 2, r + 3));
    }
    list_sizes("slabs", lengths[first]);
    for (ptrdiff_t n = lengths[first]; n < 400; n = 3 * n + 1) {
      for (int sign = -1; sign <= 1; sign += 2) {
        NOTE(fftw_mpi_local_size_1d(n, comm, sign, 0, r, r + 1, r + 2, r + 3));
        NOTE(fftw_mpi_local_size_1d(n, comm, sign, FFTW_MPI_SCRAMBLED_IN, r, r + 1, r + 2, r + 3));
        NOTE(fftw_mpi_local_size_1d(n, comm, sign, FFTW_MPI_SCRAMBLED_OUT, r, r + 1, r + 2, r + 3));
        NOTE(fftw_mpi_local_size_many_1d(n, 3, comm, sign, 0, r, r + 1, r + 2, r + 3));
      }
    }
    list_sizes("lines", lengths[first]);
  }
}

/* The sum of these is 1, which is lost if they are added in double. */
static void list_witness(void) {
  double data[16] = {0};
  fftw_plan plan = fftw_mpi_plan_r2r_2d(ranks, 3, data, data, comm, FFTW_DHT, FFTW_DHT, FFTW_ESTIMATE);
  if (rank == 0) data[0] = 1e37, data[1] = 1;
  if (rank == ranks - 1) data[2] = -1e37;
  fftw_execute(plan);
  fftw_destroy_plan(plan);
  if (rank == 0) printf("witness: %.17g\n", data[0]);
}

int main(int argc, char** argv) {
  int all = 0;
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &all);
  for (ranks = 1; ranks <= all && all <= most_ranks; ++ranks) {
    MPI_Comm_split(MPI_COMM_WORLD, rank < ranks ? 0 : MPI_UNDEFINED, rank, &comm);
    if (rank >= ranks) continue;
    fftw_mpi_init();
    list_distributions();
    if (ranks == all) list_witness();
    fftw_list_every_call();
    if (ranks == all) fftwf_list_every_call();
    if (ranks == all) fftwl_list_every_call();
    MPI_Comm_free(&comm);
  }
  MPI_Finalize();
  return 0;
}
