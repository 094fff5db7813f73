# A cross build seldom has GoogleTest compiled for its target, but Debian ships the source for any.
set(OZFFT_GOOGLETEST_SOURCE "/usr/src/googletest" CACHE PATH "GoogleTest's source, built if no library is installed")
find_package(GTest CONFIG QUIET)
if(NOT GTest_FOUND)
  if(NOT EXISTS "${OZFFT_GOOGLETEST_SOURCE}/CMakeLists.txt")
    message(FATAL_ERROR "The tests need GoogleTest: install libgtest-dev, or set OZFFT_GOOGLETEST_SOURCE.")
  endif()
  set(INSTALL_GTEST OFF CACHE BOOL "" FORCE)
  add_subdirectory("${OZFFT_GOOGLETEST_SOURCE}" googletest EXCLUDE_FROM_ALL)
  if(NOT TARGET GTest::gtest_main)
    add_library(GTest::gtest ALIAS gtest)
    add_library(GTest::gtest_main ALIAS gtest_main)
  endif()
endif()

set(OZFFT_TEST_RECORDING "/usr/share/sounds/sound-icons/trumpet-12.wav" CACHE FILEPATH
    "The tests' real signal, from Debian's sound-icons")

# ozfft_add_test(name SOURCES file... [LIBRARIES target...] [LABELS label...])
#
# Builds the GoogleTest executable `name` and registers it as one CTest entry, which a cross build runs under
# CMAKE_CROSSCOMPILING_EMULATOR. Headers are included by their path below tests/. The label `slow` keeps an entry out
# of `make test`.
function(ozfft_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES;LABELS")
  if(arg_UNPARSED_ARGUMENTS OR NOT arg_SOURCES)
    message(FATAL_ERROR "Usage: ozfft_add_test(name SOURCES file... [LIBRARIES target...] [LABELS label...])")
  endif()
  add_executable(${name} ${arg_SOURCES})
  target_include_directories(${name} PRIVATE "${PROJECT_SOURCE_DIR}/tests")
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} GTest::gtest_main)
  # GoogleTest's macros are slow to optimise, and a test spends its time in the libraries.
  target_compile_options(${name} PRIVATE "$<$<AND:$<COMPILE_LANGUAGE:C,CXX>,$<NOT:$<CONFIG:Debug>>>:-O1>")
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES LABELS "${arg_LABELS}")
endfunction()

# ozfft_test_other_instruction_sets(name [argument...])
#
# The entry `name` uses the best instruction set of the CPU. A process reads OZFFT_ISA once, so each other one gets an
# entry of its own, `name_<set>`, which passes the arguments.
function(ozfft_test_other_instruction_sets name)
  set(instruction_sets portable)
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    list(APPEND instruction_sets avx2)
  endif()
  foreach(isa IN LISTS instruction_sets)
    add_test(NAME ${name}_${isa} COMMAND ${name} ${ARGN})
    set_tests_properties(${name}_${isa} PROPERTIES ENVIRONMENT OZFFT_ISA=${isa})
  endforeach()
endfunction()

add_subdirectory(oracle)
add_subdirectory(common)
add_subdirectory(core)
add_subdirectory(promise)
add_subdirectory(soak)
add_subdirectory(fftw)
add_subdirectory(fortran)
add_subdirectory(robustness)
if(OZFFT_BUILD_COMMAND)
  add_subdirectory(cli)
endif()
add_subdirectory(api)
add_subdirectory(abi)
add_subdirectory(layers)
add_subdirectory(manual)
add_subdirectory(paper)
add_subdirectory(proofs)
if(OZFFT_BUILD_PYTHON)
  add_subdirectory(python)
endif()
