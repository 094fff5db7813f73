/* The calls of FFTW-MPI in the format PREFIX, for fftw_program.c. */
#include <string.h>

#include "listing.h"

#define JOIN(prefix, name) FFTW_CONCAT(prefix, name)
#define X(name) JOIN(PREFIX, name)
#define COMPLEX(array) ((X(complex)*)(array))

enum { size = 4000, flags = FFTW_ESTIMATE };
static REAL in[size], out[size];

/* Runs the plan, and lists `rows` rows of `length` reals that lie `pitch` apart. */
static void list_rows(const char* label, X(plan) plan, void (*execute)(X(plan)), ptrdiff_t rows, ptrdiff_t length,
                      ptrdiff_t pitch) {
  static double numbers[size];
  for (int i = 0; i < size; ++i) in[i] = (REAL)((i * i * 31 + i * (7 + rank)) % 101 - 50) / 8;
  memset(out, 0, sizeof out);
  execute(plan);
  X(destroy_plan)(plan);
  for (ptrdiff_t i = 0; i < rows * length; ++i) numbers[i] = (double)out[i / length * pitch + i % length];
  list(label, numbers, (int)(rows * length));
}
#define LIST_ROWS(planning, execute, ...) list_rows(#planning, X(planning), execute, __VA_ARGS__)
#define LIST(planning, reals) LIST_ROWS(planning, X(execute), 1, reals, 0)

static void dft(X(plan) plan) { X(mpi_execute_dft)(plan, COMPLEX(in), COMPLEX(out)); }
static void r2c(X(plan) plan) { X(mpi_execute_dft_r2c)(plan, in, COMPLEX(out)); }
static void c2r(X(plan) plan) { X(mpi_execute_dft_c2r)(plan, COMPLEX(in), out); }
static void r2r(X(plan) plan) { X(mpi_execute_r2r)(plan, in, out); }

static const ptrdiff_t n[] = {7, 5, 6};
static const X(r2r_kind) kinds[] = {FFTW_REDFT10, FFTW_RODFT11, FFTW_DHT};

static void list_slabs(void) {
  X(complex)* const x = COMPLEX(in);
  X(complex)* const y = COMPLEX(out);
  ptrdiff_t rows, columns, start;
  X(mpi_local_size_3d_transposed)(7, 5, 6, comm, &rows, &start, &columns, &start);
  LIST(mpi_plan_dft_2d(7, 5, x, y, comm, FFTW_FORWARD, flags), rows * 10);
  LIST(mpi_plan_dft_3d(7, 5, 6, x, y, comm, FFTW_BACKWARD, flags | FFTW_MPI_TRANSPOSED_OUT), columns * 84);
  LIST_ROWS(mpi_plan_dft(3, n, x, y, comm, FFTW_FORWARD, flags | FFTW_MPI_TRANSPOSED_IN), dft, rows, 60, 60);
  LIST(mpi_plan_dft_r2c_2d(7, 5, in, y, comm, flags), rows * 6);
  LIST(mpi_plan_dft_r2c_3d(7, 5, 6, in, y, comm, flags | FFTW_MPI_TRANSPOSED_OUT), columns * 56);
  LIST_ROWS(mpi_plan_dft_r2c(3, n, in, y, comm, flags), r2c, rows, 40, 40);
  LIST_ROWS(mpi_plan_dft_c2r_2d(7, 9, x, out, comm, flags | FFTW_MPI_TRANSPOSED_IN), X(execute), rows, 9, 10);
  LIST_ROWS(mpi_plan_dft_c2r_3d(7, 5, 6, x, out, comm, flags), X(execute), rows * 5, 6, 8);
  LIST_ROWS(mpi_plan_dft_c2r(3, n, x, out, comm, flags | FFTW_MPI_TRANSPOSED_IN), c2r, rows * 5, 6, 8);
  LIST(mpi_plan_r2r_2d(7, 5, in, out, comm, FFTW_REDFT00, FFTW_R2HC, flags), rows * 5);
  LIST(mpi_plan_r2r_3d(7, 5, 6, in, out, comm, FFTW_RODFT00, FFTW_HC2R, FFTW_REDFT01, flags), rows * 30);
  LIST_ROWS(mpi_plan_r2r(3, n, in, out, comm, kinds, flags | FFTW_MPI_TRANSPOSED_OUT), r2r, columns, 42, 42);
  LIST(mpi_plan_transpose(7, 5, in, out, comm, flags), columns * 7);
  LIST(mpi_plan_transpose(7, 5, in, out, comm, flags | FFTW_MPI_TRANSPOSED_IN), columns * 7);
  LIST_ROWS(mpi_plan_transpose(7, 5, in, out, comm, flags | FFTW_MPI_TRANSPOSED_OUT), r2r, columns, 7, 7);

  const ptrdiff_t block = ranks == 1 ? 7 : 6, tblock = ranks == 1 ? 5 : 4;
  const unsigned transposed = flags | FFTW_MPI_TRANSPOSED_OUT;
  X(mpi_local_size_many_transposed)(3, n, 3, block, tblock, comm, &rows, &start, &columns, &start);
  LIST(mpi_plan_many_dft(3, n, 3, block, tblock, x, y, comm, FFTW_FORWARD, transposed), columns * 252);
  LIST(mpi_plan_many_dft_r2c(3, n, 2, block, tblock, in, y, comm, transposed), columns * 112);
  LIST_ROWS(mpi_plan_many_dft_c2r(3, n, 2, block, block, x, out, comm, flags), X(execute), rows * 5, 12, 16);
  LIST(mpi_plan_many_r2r(2, n, 3, block, tblock, in, out, comm, kinds, transposed), columns * 21);
  LIST(mpi_plan_many_transpose(7, 5, 3, block, tblock, in, out, comm, flags), columns * 21);
}

/* A scrambled order may be any, so only the way there and back is compared. */
static void there_and_back(X(plan) back) {
  X(plan) there = X(mpi_plan_dft_1d)(60, COMPLEX(in), COMPLEX(in), comm, FFTW_FORWARD, flags | FFTW_MPI_SCRAMBLED_OUT);
  X(execute)(there);
  X(destroy_plan)(there);
  X(execute)(back);
}

static void list_lines(void) {
  X(complex)* const x = COMPLEX(in);
  X(complex)* const y = COMPLEX(out);
  ptrdiff_t inputs, outputs, start;
  for (int sign = -1; sign <= 1; sign += 2) {
    X(mpi_local_size_1d)(210, comm, sign, flags, &inputs, &start, &outputs, &start);
    LIST(mpi_plan_dft_1d(210, x, y, comm, sign, flags), outputs * 2);
    X(mpi_local_size_many_1d)(n[2], 3, comm, sign, flags, &inputs, &start, &outputs, &start);
    LIST(mpi_plan_many_dft(1, n + 2, 3, 0, 0, x, y, comm, sign, flags), outputs * 6);
  }
  if (ranks == 1) return; /* where FFTW has no scrambled plan */
  X(mpi_local_size_1d)(60, comm, FFTW_BACKWARD, FFTW_MPI_SCRAMBLED_IN, &inputs, &start, &outputs, &start);
  LIST_ROWS(mpi_plan_dft_1d(60, x, y, comm, FFTW_BACKWARD, flags | FFTW_MPI_SCRAMBLED_IN), there_and_back, outputs, 2,
            2);
}

void X(list_every_call)(void) {
  X(mpi_init)();
  list_slabs();
  list_lines();
  X(mpi_gather_wisdom)(comm);
  X(mpi_broadcast_wisdom)(comm);
  X(mpi_cleanup)();
}
