/* Decaying turbulence in a periodic square, by a pseudo-spectral method. It is an ordinary program for FFTW-MPI, and
 * prints a hash of its final state. On ozfft that is the same on any number of ranks. docs/mpi.md says what else the
 * program does for that.
 *
 * usage: mpirun -n RANKS turbulence [POINTS_A_SIDE [STEPS]] */
#include <complex.h>
#include <fftw3-mpi.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double viscosity = 1e-3;

/* A field has n rows along x, and its spectrum, transposed, n / 2 + 1 rows along kx. Each rank holds some of both. */
static ptrdiff_t n, pitch, rows, first_row, columns, first_column, modes;
static fftw_plan to_field, to_spectrum;
static fftw_complex* work;
static double *velocity, *gradient, *advection;

static ptrdiff_t column_of(ptrdiff_t mode) { return first_column + mode / n; }
static double kx(ptrdiff_t mode) { return (double)column_of(mode); }
static double ky(ptrdiff_t mode) { return (double)(2 * (mode % n) < n ? mode % n : mode % n - n); }
static double k_squared(ptrdiff_t mode) { return kx(mode) * kx(mode) + ky(mode) * ky(mode); }

static uint64_t mix(uint64_t z) {
  z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
  z = (z ^ z >> 27) * 0x94d049bb133111eb;
  return z ^ z >> 31;
}

/* Takes the derivative (dx, dy) of the vorticity, or of the stream function. */
static void derive(const fftw_complex* vorticity, double dx, double dy, int of_stream, double* field) {
  for (ptrdiff_t mode = 0; mode < modes; ++mode) {
    const double factor = (dx * kx(mode) + dy * ky(mode)) / (of_stream ? fmax(k_squared(mode), 1) : 1);
    work[mode] = I * factor * vorticity[mode];
  }
  fftw_mpi_execute_dft_c2r(to_field, work, field);
}

/* Sets the rate of change of the vorticity. Returns this rank's greatest speed along an axis. */
static double find_rate(const fftw_complex* vorticity, fftw_complex* rate) {
  double fastest = 0;
  memset(advection, 0, (size_t)(rows * pitch) * sizeof(double));
  for (int axis = 0; axis < 2; ++axis) {
    derive(vorticity, -axis, 1 - axis, 1, velocity);
    derive(vorticity, 1 - axis, axis, 0, gradient);
    for (ptrdiff_t i = 0; i < rows * pitch; ++i) {
      if (i % pitch >= n) continue;
      advection[i] += velocity[i] * gradient[i];
      fastest = fmax(fastest, fabs(velocity[i]));
    }
  }
  fftw_mpi_execute_dft_r2c(to_spectrum, advection, rate);
  for (ptrdiff_t mode = 0; mode < modes; ++mode) {
    const int aliased = 3 * fmax(kx(mode), fabs(ky(mode))) >= (double)n;
    rate[mode] = aliased ? 0 : -rate[mode] / (double)(n * n) - viscosity * k_squared(mode) * vorticity[mode];
  }
  return fastest;
}

/* Large eddies, from noise that depends on a point's place in the whole field. */
static void start(fftw_complex* vorticity) {
  for (ptrdiff_t i = 0; i < rows * pitch; ++i)
    advection[i] = (double)(mix((uint64_t)(first_row * pitch + i + 1)) >> 11) * 0x1p-53 - 0.5;
  fftw_mpi_execute_dft_r2c(to_spectrum, advection, vorticity);
  for (ptrdiff_t mode = 0; mode < modes; ++mode)
    vorticity[mode] *= k_squared(mode) >= 4 && k_squared(mode) <= 36 ? 1 / (double)n : 0;
}

/* The midpoint rule. A maximum is the same in any order, so it may set the time step. */
static double advance(fftw_complex* vorticity, fftw_complex* middle, fftw_complex* rate) {
  double fastest = find_rate(vorticity, rate);
  MPI_Allreduce(MPI_IN_PLACE, &fastest, 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
  const double step = fmin(1 / ((double)n * fastest), 4 / (viscosity * (double)(n * n)));
  for (ptrdiff_t mode = 0; mode < modes; ++mode) middle[mode] = vorticity[mode] + step / 2 * rate[mode];
  find_rate(middle, rate);
  for (ptrdiff_t mode = 0; mode < modes; ++mode) vorticity[mode] += step * rate[mode];
  return step;
}

/* A sum in a fixed order: each row of the spectrum is summed on its rank, the reduction adds only zeros to that, and
 * the rows are added one after another. */
static double energy(const fftw_complex* vorticity) {
  double* const sums = fftw_alloc_real((size_t)pitch / 2);
  memset(sums, 0, (size_t)pitch / 2 * sizeof(double));
  for (ptrdiff_t mode = 0; mode < modes; ++mode)
    sums[column_of(mode)] += creal(vorticity[mode] * conj(vorticity[mode])) / fmax(k_squared(mode), 1);
  MPI_Allreduce(MPI_IN_PLACE, sums, (int)pitch / 2, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
  double total = sums[0] / 2;
  for (ptrdiff_t column = 1; column < pitch / 2; ++column) total += sums[column];
  fftw_free(sums);
  return total;
}

/* Integers, too, add up to the same in any order. */
static uint64_t hash(const fftw_complex* vorticity) {
  uint64_t sum = 0;
  for (ptrdiff_t mode = 0; mode < modes; ++mode) {
    uint64_t bits[2];
    memcpy(bits, vorticity + mode, sizeof bits);
    sum += mix(mix(mix((uint64_t)(first_column * n + mode)) ^ bits[0]) ^ bits[1]);
  }
  MPI_Allreduce(MPI_IN_PLACE, &sum, 1, MPI_UINT64_T, MPI_SUM, MPI_COMM_WORLD);
  return sum;
}

static long argument(int argc, char** argv, int index, long usual) {
  char* end = NULL;
  if (index >= argc) return usual;
  const long value = strtol(argv[index], &end, 10);
  return end != argv[index] && *end == '\0' ? value : -1;
}

int main(int argc, char** argv) {
  int rank = 0;
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  n = argument(argc, argv, 1, 128);
  const long steps = argument(argc, argv, 2, 200);
  if (argc > 3 || n < 20 || n > 65536 || steps < 0) {
    if (rank == 0) fprintf(stderr, "usage: turbulence [POINTS_A_SIDE [STEPS]], with 20 to 65536 points\n");
    MPI_Finalize();
    return 2;
  }

  fftw_mpi_init();
  pitch = n / 2 * 2 + 2;
  const ptrdiff_t room =
      fftw_mpi_local_size_2d_transposed(n, pitch / 2, MPI_COMM_WORLD, &rows, &first_row, &columns, &first_column);
  modes = columns * n;
  fftw_complex* arrays[7];
  for (int i = 0; i < 7; ++i) {
    arrays[i] = fftw_alloc_complex((size_t)room);
    if (arrays[i] == NULL) MPI_Abort(MPI_COMM_WORLD, 1);
  }
  fftw_complex* const vorticity = arrays[0];
  work = arrays[3];
  velocity = (double*)arrays[4];
  gradient = (double*)arrays[5];
  advection = (double*)arrays[6];
  to_field = fftw_mpi_plan_dft_c2r_2d(n, n, work, velocity, MPI_COMM_WORLD, FFTW_MEASURE | FFTW_MPI_TRANSPOSED_IN);
  to_spectrum = fftw_mpi_plan_dft_r2c_2d(n, n, velocity, work, MPI_COMM_WORLD, FFTW_MEASURE | FFTW_MPI_TRANSPOSED_OUT);
  if (to_field == NULL || to_spectrum == NULL) MPI_Abort(MPI_COMM_WORLD, 1);

  start(vorticity);
  double time = 0;
  for (long step = 0; step < steps; ++step) time += advance(vorticity, arrays[1], arrays[2]);
  const double final_energy = energy(vorticity);
  const uint64_t final_hash = hash(vorticity);
  if (rank == 0) printf("time %.6f  energy %.17g  hash %016" PRIx64 "\n", time, final_energy, final_hash);

  fftw_destroy_plan(to_field);
  fftw_destroy_plan(to_spectrum);
  for (int i = 0; i < 7; ++i) fftw_free(arrays[i]);
  MPI_Finalize();
  return 0;
}
