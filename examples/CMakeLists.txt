pkg_check_modules(OZFFT_EXAMPLE_FFTW REQUIRED IMPORTED_TARGET fftw3 fftw3l)
pkg_check_modules(OZFFT_EXAMPLE_SNDFILE REQUIRED IMPORTED_TARGET sndfile)

add_executable(ozfft_spectrum spectrum.c samples.c)
target_link_libraries(ozfft_spectrum PRIVATE ozfft::ozfft PkgConfig::OZFFT_EXAMPLE_FFTW PkgConfig::OZFFT_EXAMPLE_SNDFILE m)
set_target_properties(ozfft_spectrum PROPERTIES OUTPUT_NAME spectrum)

add_executable(ozfft_poisson_mpfr poisson_mpfr.c)
target_link_libraries(ozfft_poisson_mpfr PRIVATE ozfft::ozfft PkgConfig::MPFR)
set_target_properties(ozfft_poisson_mpfr PROPERTIES OUTPUT_NAME poisson_mpfr)

add_executable(ozfft_sum_of_variables sum_of_variables.c)
target_link_libraries(ozfft_sum_of_variables PRIVATE ozfft::ozfft PkgConfig::OZFFT_EXAMPLE_FFTW)
set_target_properties(ozfft_sum_of_variables PROPERTIES OUTPUT_NAME sum_of_variables)

# Only this example needs Arb, and it is left out where that is missing.
find_library(OZFFT_EXAMPLE_ARB NAMES flint-arb arb)
find_library(OZFFT_EXAMPLE_FLINT flint)
if(OZFFT_EXAMPLE_ARB AND OZFFT_EXAMPLE_FLINT AND NOT CMAKE_CROSSCOMPILING)
  add_executable(ozfft_enclosure enclosure.c)
  target_link_libraries(ozfft_enclosure PRIVATE ozfft::ozfft ${OZFFT_EXAMPLE_ARB} ${OZFFT_EXAMPLE_FLINT} m)
  set_target_properties(ozfft_enclosure PROPERTIES OUTPUT_NAME enclosure)
  if(BUILD_TESTING)
    add_test(NAME ozfft_enclosure_example_test COMMAND ozfft_enclosure)
    set_tests_properties(ozfft_enclosure_example_test PROPERTIES PASS_REGULAR_EXPRESSION
      " 16384 +1 +1 +[1-9][0-9]+ .*miss each other: 0\n")
  endif()
endif()

if(BUILD_TESTING AND NOT CMAKE_CROSSCOMPILING)
  add_test(NAME ozfft_example_test COMMAND "${PROJECT_SOURCE_DIR}/tests/examples/spectrum_test.sh"
           $<TARGET_FILE:ozfft_spectrum> "${OZFFT_TEST_RECORDING}")
  # On 3 x 3 points symmetry leaves three unknowns, and elimination gives 9/128.
  add_test(NAME ozfft_mpfr_example_test COMMAND ozfft_poisson_mpfr 3)
  set_tests_properties(ozfft_mpfr_example_test PROPERTIES PASS_REGULAR_EXPRESSION "center 0\\.07031250+\n")
  # The digits are those of the exact fractions, from the recurrence for a power of a polynomial.
  add_test(NAME ozfft_sum_example_test COMMAND ozfft_sum_of_variables)
  set_tests_properties(ozfft_sum_example_test PROPERTIES PASS_REGULAR_EXPRESSION
    " 175 +1\\.9559535248.* 700 +4\\.8917070508.* 1400 +4\\.0660512201[0-9]*e-256.*ozfft 0, FFTW [1-9][0-9][0-9]")
endif()

# One program for FFTW-MPI, on the stand-in and on FFTW itself.
find_path(OZFFT_FFTW3_MPI_INCLUDE fftw3-mpi.h)
if(OZFFT_HAVE_MPI AND OZFFT_FFTW3_MPI_INCLUDE)
  add_executable(ozfft_turbulence turbulence.c)
  target_include_directories(ozfft_turbulence SYSTEM PRIVATE "${OZFFT_FFTW3_MPI_INCLUDE}")
  target_link_libraries(ozfft_turbulence PRIVATE ozfft::fftw3_mpi m)
  set_target_properties(ozfft_turbulence PROPERTIES OUTPUT_NAME turbulence)
  include(../cmake/FftwMpi.cmake)
  if(TARGET FFTW::mpi)
    add_executable(turbulence_on_fftw turbulence.c)
    target_link_libraries(turbulence_on_fftw PRIVATE FFTW::mpi m)
  endif()
  if(BUILD_TESTING AND TARGET FFTW::mpi)
    add_test(NAME mpi_turbulence COMMAND "${PROJECT_SOURCE_DIR}/tests/examples/turbulence_test.sh"
             "${MPIEXEC_EXECUTABLE}" $<TARGET_FILE:ozfft_turbulence> $<TARGET_FILE:turbulence_on_fftw>)
    set_tests_properties(mpi_turbulence PROPERTIES RUN_SERIAL ON TIMEOUT 300)
  endif()
endif()
