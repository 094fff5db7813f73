# Benchmarks are clients of the public interface. They alone link Arb, and like the tests they may link FFTW.

# The oracle needs no test framework, so it is available whether or not the tests are built.
if(NOT TARGET ozfft_oracle)
  add_subdirectory("${PROJECT_SOURCE_DIR}/tests/oracle" oracle)
endif()

pkg_check_modules(BENCH_PEERS REQUIRED IMPORTED_TARGET fftw3 fftw3f fftw3l sndfile)
# FFTW has no quad library where long double is already binary128.
pkg_check_modules(BENCH_FFTW_QUAD QUIET IMPORTED_TARGET fftw3q)
find_library(BENCH_ARB NAMES flint-arb arb REQUIRED)
find_library(BENCH_FLINT flint REQUIRED)

add_executable(ozfft_bench
  accuracy.cpp case.cpp comparison.cpp engine.cpp everyday.cpp main.cpp planning.cpp plot.cpp race.cpp
  real_transforms.cpp report.cpp rounding_flags.cpp runner.cpp runner_arb.cpp runner_fftw.cpp runner_ozfft.cpp
  scipy_convolution.cpp sections.cpp signals.cpp single_case.cpp)
target_link_libraries(ozfft_bench PRIVATE
  ozfft::ozfft ozfft_oracle PkgConfig::BENCH_PEERS $<TARGET_NAME_IF_EXISTS:PkgConfig::BENCH_FFTW_QUAD>
  ${BENCH_ARB} ${BENCH_FLINT})
target_compile_definitions(ozfft_bench PRIVATE
  BENCH_SOURCE_DIR="${CMAKE_CURRENT_SOURCE_DIR}" BENCH_BINARY_DIR="${CMAKE_CURRENT_BINARY_DIR}")
set(OZFFT_CLIENT_PYTHON /usr/bin/python3 CACHE FILEPATH "A Python that has pyFFTW, SciPy and mpmath")
set_source_files_properties(scipy_convolution.cpp PROPERTIES COMPILE_DEFINITIONS
  "BENCH_PYTHON=\"${OZFFT_CLIENT_PYTHON}\";BENCH_LIBRARY=\"$<TARGET_FILE:ozfft>\"")

include(../cmake/FftwMpi.cmake)
set(ranks_program "")
if(TARGET FFTW::mpi)
  add_executable(ozfft_bench_mpi mpi_ranks.cpp)
  target_link_libraries(ozfft_bench_mpi PRIVATE ozfft::mpi FFTW::mpi)
  add_dependencies(ozfft_bench ozfft_bench_mpi)
  set(ranks_program $<TARGET_FILE:ozfft_bench_mpi>)
endif()
target_sources(ozfft_bench PRIVATE distributed.cpp)
set_source_files_properties(distributed.cpp PROPERTIES COMPILE_DEFINITIONS
  "BENCH_MPIEXEC=\"${MPIEXEC_EXECUTABLE}\";BENCH_MPI_PROGRAM=\"${ranks_program}\"")

# The only timed loop that is compiled here is the product of spectra in FFTW's convolution.
get_target_property(untimed_sources ozfft_bench SOURCES)
list(REMOVE_ITEM untimed_sources runner_fftw.cpp)
set_source_files_properties(${untimed_sources} PROPERTIES COMPILE_OPTIONS "$<$<NOT:$<CONFIG:Debug>>:-O1>")
ozfft_precompile(ozfft_bench ALWAYS filesystem)

add_subdirectory(paper)
