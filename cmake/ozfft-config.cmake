# Defines ozfft::ozfft, ozfft::ozfft_static and the stand-in for FFTW, ozfft::fftw3.
include("${CMAKE_CURRENT_LIST_DIR}/ozfft-targets.cmake")
# And ozfft::mpi and ozfft::fftw3_mpi, where those are installed.
include("${CMAKE_CURRENT_LIST_DIR}/ozfft-mpi-targets.cmake" OPTIONAL)
