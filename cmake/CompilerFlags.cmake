# How every file is compiled. Each setting belongs to this directory, so none reaches a parent project.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
# Link-time optimisation could move code from a file built for one instruction set into a file built for another.
set(CMAKE_INTERPROCEDURAL_OPTIMIZATION OFF)

# Removes the flags that change arithmetic from a variable. To countermand them is not enough: when GCC links with
# -Ofast, it adds code that turns on flush-to-zero in every process that loads the library.
function(ozfft_remove_unsafe_math variable)
  set(unsafe fast-math unsafe-math-optimizations associative-math reciprocal-math finite-math-only no-signed-zeros
             cx-limited-range single-precision-constant "fp-contract=[a-z-]+" "fp-model=[a-z]+")
  list(JOIN unsafe "|" unsafe)
  string(REGEX REPLACE "-f(${unsafe})" "" flags "${${variable}}")
  string(REPLACE "-Ofast" "-O3" flags "${flags}")
  set(${variable} "${flags}" PARENT_SCOPE)
endfunction()

foreach(configuration "" ${CMAKE_BUILD_TYPE} ${CMAKE_CONFIGURATION_TYPES})
  if(configuration)
    string(TOUPPER "_${configuration}" configuration)
    set(CMAKE_INTERPROCEDURAL_OPTIMIZATION${configuration} OFF)
  endif()
  foreach(tool C CXX SHARED_LINKER EXE_LINKER)
    ozfft_remove_unsafe_math(CMAKE_${tool}_FLAGS${configuration})
  endforeach()
endforeach()
foreach(property COMPILE_OPTIONS LINK_OPTIONS)
  get_directory_property(inherited ${property})
  ozfft_remove_unsafe_math(inherited)
  set_directory_properties(PROPERTIES ${property} "${inherited}")
endforeach()

# Every error bound counts one rounding for each operation written, so the compiler may neither fuse nor reorder.
add_compile_options("$<$<COMPILE_LANGUAGE:C,CXX>:-fno-fast-math;-ffp-contract=off;-Wall;-Wextra;-Wshadow>")

# A parent that names no type of build would otherwise get kernels many times slower than they should be.
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES AND NOT CMAKE_CXX_FLAGS MATCHES "(^| )-O")
  add_compile_options(-O3)
  add_compile_definitions(NDEBUG)
endif()

if(OZFFT_WERROR)
  add_compile_options(-Werror)
endif()

if(NOT OZFFT_BUILD_AVX512)
  add_compile_definitions(OZFFT_WITHOUT_AVX512)
endif()

if(OZFFT_ASSERTIONS OR OZFFT_SANITIZE MATCHES "address")
  add_compile_definitions(OZFFT_ASSERTIONS)
endif()

if(OZFFT_SANITIZE)
  add_compile_options(
    "$<$<COMPILE_LANGUAGE:C,CXX>:-fsanitize=${OZFFT_SANITIZE};-fno-sanitize-recover=all;-fno-omit-frame-pointer>")
  add_link_options(-fsanitize=${OZFFT_SANITIZE})
  # Clang puts the runtime in the program, and in a C program would leave out the C++ half, which the library needs.
  add_link_options("$<$<LINK_LANG_AND_ID:C,Clang>:-fsanitize-link-c++-runtime;-lstdc++>")
endif()
