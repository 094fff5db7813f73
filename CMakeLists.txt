cmake_minimum_required(VERSION 3.21)
project(ozfft VERSION 1.0.0 DESCRIPTION "Correctly rounded FFTs with FFTW's interface" LANGUAGES C CXX)

include(cmake/Options.cmake)
include(cmake/CompilerFlags.cmake)
include(cmake/Dependencies.cmake)
include(cmake/InstallDirectories.cmake)
include(cmake/Precompile.cmake)

add_subdirectory(src)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
  # Where GoogleTest is built from its source, its warnings are not ours to fix.
  if(TARGET gtest)
    target_compile_options(gtest PRIVATE -w -O1)
  endif()
endif()
if(OZFFT_BUILD_EXAMPLES)
  add_subdirectory(examples)
endif()

include(cmake/Install.cmake)
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Packaging.cmake)
endif()

# Identical functions must not be folded, for that leaves all but one of them without a description.
if(OZFFT_DESCRIBE_ABI)
  foreach(target ozfft_api ozfft)
    target_compile_options(${target} PRIVATE -g $<$<CXX_COMPILER_ID:GNU>:-fno-ipa-icf>)
  endforeach()
endif()

if(OZFFT_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
