# What to build. As a part of another project, ozfft builds its libraries only.

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests, which need GoogleTest and FFTW" ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The type of build" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
else()
  # The parent's BUILD_TESTING is about its own tests. A plain variable hides it here and leaves it as it is there.
  set(BUILD_TESTING OFF)
endif()

option(OZFFT_BUILD_COMMAND "Build the ozfft command, which needs CLI11 and libraries that read files" ${PROJECT_IS_TOP_LEVEL})
option(OZFFT_BUILD_FORTRAN "Build the Fortran module if there is a Fortran compiler" ${PROJECT_IS_TOP_LEVEL})
option(OZFFT_BUILD_MPI "Build distributed transforms, and their libraries if there is an MPI" ${PROJECT_IS_TOP_LEVEL})
option(OZFFT_BUILD_PYTHON "Build the Python package for Python_EXECUTABLE, which needs nanobind" OFF)
option(OZFFT_BUILD_EXAMPLES "Build the example, which needs FFTW" OFF)
option(OZFFT_BUILD_BENCHMARKS "Build the benchmarks, which need FFTW and Arb" OFF)
option(OZFFT_BUILD_AVX512 "Build the kernels for AVX-512 too, on x86-64" ON)
option(OZFFT_ASSERTIONS "Check the range of every number in the kernels, as sanitizer builds do" OFF)
option(OZFFT_WERROR "Treat warnings as errors" OFF)
option(OZFFT_DESCRIBE_ABI "Give the C interface the debug information that the check of the ABI reads" OFF)
set(OZFFT_SANITIZE "" CACHE STRING "The sanitizers to build with, such as address,undefined or thread")
