! The module ozfft_mpi on two ranks: an impulse at index (0, 1) becomes 1 or -1 by the parity of the second frequency.
program boxes
  use, intrinsic :: iso_c_binding
  use mpi_f08
  use ozfft_mpi
  implicit none

  type(ozfft_mpi_range) :: rows(2), columns(2)
  complex(C_DOUBLE_COMPLEX) :: x(2, 2), y(4)
  type(C_PTR) :: plan
  integer :: rank

  call MPI_Init()
  call MPI_Comm_rank(MPI_COMM_WORLD, rank)
  rows = [ozfft_mpi_range(2 * rank, 2), ozfft_mpi_range(0, 2)]
  columns = [ozfft_mpi_range(0, 4), ozfft_mpi_range(rank, 1)]
  plan = ozfft_mpi_plan_box_dft(2, [4_C_INTPTR_T, 2_C_INTPTR_T], rows, x, columns, y, MPI_COMM_WORLD%MPI_VAL, &
                                OZFFT_FORWARD, OZFFT_SHORTCUT)
  if (.not. c_associated(plan)) error stop 'no plan'
  x = 0
  if (rank == 0) x(2, 1) = 1
  call ozfft_mpi_execute_dft(plan, x, y)
  if (any(y /= 1 - 2 * rank)) error stop 'wrong output'
  call ozfft_destroy_plan(plan)
  call MPI_Finalize()
end program
