! The Fortran 2003 interface of ozfft with that of its MPI library, in free form. SPDX-License-Identifier: MIT
! Include it after `use, intrinsic :: iso_c_binding`, in place of ozfft.f03. Or write `use ozfft_mpi`.

  include 'ozfft.f03'
  include 'ozfft-mpi-only.f03'
