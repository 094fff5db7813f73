! The module behind `use ozfft_mpi`. It gives all that `use ozfft` does, and a program may use both.
module ozfft_mpi
  use ozfft
  implicit none
  include 'ozfft-mpi-only.f03'
end module ozfft_mpi
