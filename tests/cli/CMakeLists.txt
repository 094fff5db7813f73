ozfft_add_test(cli_parts_test
  SOURCES audio_test.cpp grade_test.cpp instruments_test.cpp kinds_test.cpp matlab_test.cpp numbers_test.cpp
          numpy_test.cpp text_property_test.cpp text_test.cpp
  LIBRARIES ozfft_cli_parts)

# fuzz.sh links and runs this. Here it is only compiled, so that it gets the same warnings and lint as the rest.
add_library(cli_fuzzer OBJECT fuzzer.cpp)
target_link_libraries(cli_fuzzer PRIVATE ozfft_cli_parts)

# The remaining tests start the command from a shell, which a cross build cannot do.
if(CMAKE_CROSSCOMPILING)
  return()
endif()

pkg_check_modules(OZFFT_CLI_FFTW REQUIRED IMPORTED_TARGET fftw3)
add_executable(cli_fftw_program fftw_program.c)
target_link_libraries(cli_fftw_program PRIVATE PkgConfig::OZFFT_CLI_FFTW)

ozfft_add_test(cli_command_test SOURCES arrays_test.cpp command_test.cpp run_test.cpp LIBRARIES ozfft PkgConfig::MPFR PkgConfig::GMP)
add_dependencies(cli_command_test ozfft_cli cli_fftw_program)
target_compile_definitions(cli_command_test PRIVATE
  OZFFT_TEST_RECORDING="${OZFFT_TEST_RECORDING}"
  COMMAND_DIRECTORY="$<TARGET_FILE_DIR:ozfft_cli>"
  FFTW_PROGRAM="$<TARGET_FILE:cli_fftw_program>"
  LIBRARY="$<TARGET_SONAME_FILE:ozfft>"
  STAND_IN="$<TARGET_SONAME_FILE:ozfft_fftw3>"
  CMAKE_COMMAND="${CMAKE_COMMAND}"
  BIN_DIRECTORY="${CMAKE_INSTALL_BINDIR}"
  LIB_DIRECTORY="${CMAKE_INSTALL_LIBDIR}"
  COMMAND_BUILD_DIRECTORY="$<TARGET_PROPERTY:ozfft_cli,BINARY_DIR>"
  SOURCE_DIRECTORY="${PROJECT_SOURCE_DIR}")
# A library built with a sanitizer cannot be loaded into the system's programs, which these tests run on the stand-in.
if(OZFFT_SANITIZE)
  set_tests_properties(cli_command_test PROPERTIES
    ENVIRONMENT "GTEST_FILTER=-Run.ArgumentsStreams*:Run.WhatIsPreloaded*:Run.AnInstallation*:Run.TheProgramKeeps*")
endif()
