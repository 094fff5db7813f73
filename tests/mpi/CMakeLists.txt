# The libraries for MPI, on ranks that this machine starts. One launch tries every number of ranks up to its own.
include(../../cmake/FftwMpi.cmake)
set(OZFFT_TEST_RANKS 7 CACHE STRING "The ranks of ozfft_mpi_test, at least 2. An MPI that never yields wants few")

add_executable(ozfft_mpi_test mpi_test.cpp world.cpp)
target_compile_options(ozfft_mpi_test PRIVATE -O1)
target_link_libraries(ozfft_mpi_test PRIVATE ozfft_mpi ozfft_distributed_trials GTest::gtest_main)
add_test(NAME ozfft_mpi_test COMMAND "${PROJECT_SOURCE_DIR}/scripts/mpirun-here.sh" "${MPIEXEC_EXECUTABLE}"
  ${OZFFT_TEST_RANKS} $<TARGET_FILE:ozfft_mpi_test> --gtest_brief=1)
set(tests ozfft_mpi_test)

if(TARGET FFTW::mpi AND NOT OZFFT_SANITIZE)
  find_path(OZFFT_FFTW3_MPI_INCLUDE fftw3-mpi.h REQUIRED)
  add_library(mpi_fftw_calls OBJECT fftw_program.c)
  set(objects $<TARGET_OBJECTS:mpi_fftw_calls>)
  foreach(format "fftw_;double" "fftwf_;float" "fftwl_;long double")
    list(POP_FRONT format prefix)
    add_library(mpi_${prefix}format OBJECT every_call.c)
    target_compile_definitions(mpi_${prefix}format PRIVATE PREFIX=${prefix} "REAL=${format}")
    target_link_libraries(mpi_${prefix}format PRIVATE MPI::MPI_C)
    list(APPEND objects $<TARGET_OBJECTS:mpi_${prefix}format>)
  endforeach()
  target_link_libraries(mpi_fftw_calls PRIVATE MPI::MPI_C)
  add_executable(mpi_on_fftw ${objects})
  target_link_libraries(mpi_on_fftw PRIVATE FFTW::mpi fftw3f_mpi fftw3l_mpi fftw3f fftw3l)
  add_executable(mpi_relinked ${objects})
  target_link_libraries(mpi_relinked PRIVATE ozfft_fftw3_mpi)
  if(OZFFT_BUILD_COMMAND)
    set(command $<TARGET_FILE:ozfft_cli>)
  endif()
  add_test(NAME mpi_stand_in COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/stand_in_test.sh" "${MPIEXEC_EXECUTABLE}"
    $<TARGET_FILE:mpi_on_fftw> $<TARGET_FILE:mpi_relinked> $<TARGET_FILE:ozfft_fftw3_mpi> "${OZFFT_FFTW3_MPI}"
    "${OZFFT_FFTW3_MPI_INCLUDE}/fftw3-mpi.h" ${command})
  list(APPEND tests mpi_stand_in)

  if(TARGET ozfft_mpi_fortran)
    string(REGEX REPLACE "mpicc([^/]*)$" "mpifort\\1" mpifort "${MPI_C_COMPILER}")
    add_test(NAME mpi_fortran COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/fortran_test.sh" "${MPIEXEC_EXECUTABLE}" "${mpifort}"
      "${OZFFT_FFTW3_MPI_INCLUDE}" "$<TARGET_PROPERTY:ozfft_mpi_fortran,Fortran_MODULE_DIRECTORY>" $<TARGET_FILE:ozfft>
      $<TARGET_FILE:ozfft_mpi> $<TARGET_FILE:ozfft_fftw3> $<TARGET_FILE:ozfft_fftw3_mpi>)
    list(APPEND tests mpi_fortran)
  endif()
endif()

# A rank that yields its processor to another test does not get it back for a long time.
set_tests_properties(${tests} PROPERTIES RUN_SERIAL ON TIMEOUT 300)
