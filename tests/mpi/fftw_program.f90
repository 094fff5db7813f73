! A program for FFTW-MPI. fortran_test.sh also turns it into one for ozfft, by changing the prefix.
program slabs
  use, intrinsic :: iso_c_binding
  use mpi
  implicit none
  include 'fftw3-mpi.f03'

  integer(C_INTPTR_T), parameter :: n0 = 8, n1 = 6, n(2) = [n0, n1]
  integer(C_INTPTR_T) :: room, rows, first_row, columns, first_column
  real(C_DOUBLE) :: x(200), y(200)
  complex(C_DOUBLE_COMPLEX) :: z(200), w(200)
  type(C_PTR) :: plan
  integer :: rank, error, i

  call MPI_Init(error)
  call MPI_Comm_rank(MPI_COMM_WORLD, rank, error)
  call fftw_mpi_init()
  room = fftw_mpi_local_size_2d_transposed(n0, n1, MPI_COMM_WORLD, rows, first_row, columns, first_column)
  call list('sizes', real([room, rows, first_row, columns, first_column], C_DOUBLE))

  plan = fftw_mpi_plan_dft(2, n, z, w, MPI_COMM_WORLD, FFTW_FORWARD, ior(FFTW_ESTIMATE, FFTW_MPI_TRANSPOSED_OUT))
  z = [(cmplx(mod(i * i + rank, 17), mod(i, 5), C_DOUBLE), i = 1, 200)]
  call fftw_mpi_execute_dft(plan, z, w)
  call fftw_destroy_plan(plan)
  call list('dft', aimag(w(:columns * n0)))

  plan = fftw_mpi_plan_many_transpose(n0, n1, 2_C_INTPTR_T, FFTW_MPI_DEFAULT_BLOCK, FFTW_MPI_DEFAULT_BLOCK, x, y, &
                                      MPI_COMM_WORLD, FFTW_ESTIMATE)
  x = [(i + 1000 * rank, i = 1, 200)]
  call fftw_mpi_execute_r2r(plan, x, y)
  call fftw_destroy_plan(plan)
  call list('transpose', y(:columns * n0 * 2))

  plan = fftw_mpi_plan_dft_r2c_2d(n0, n1, x, w, MPI_COMM_WORLD, FFTW_ESTIMATE)
  x = 0
  if (rank == 0) x(1:2) = [1d37, 1d0]
  if (rank == 1) x(1) = -1d37
  call fftw_mpi_execute_dft_r2c(plan, x, w)
  call fftw_destroy_plan(plan)
  if (rank == 0) print '(a, es25.16e3)', 'witness:', real(w(1))

  call fftw_mpi_gather_wisdom(MPI_COMM_WORLD)
  call MPI_Finalize(error)

contains

  ! Every rank has as many numbers.
  subroutine list(label, numbers)
    character(*), intent(in) :: label
    real(C_DOUBLE), intent(in) :: numbers(:)
    real(C_DOUBLE) :: both(2 * size(numbers))

    call MPI_Gather(numbers, size(numbers), MPI_DOUBLE_PRECISION, both, size(numbers), MPI_DOUBLE_PRECISION, 0, &
                    MPI_COMM_WORLD, error)
    if (rank == 0) print '(2a, *(es25.16e3))', label, ':', both
  end subroutine
end program
