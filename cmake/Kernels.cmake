# ozfft_add_kernels(target file...)
#
# Compiles each *.simd.cpp file into `target` once for every instruction set of the platform. Highway then sees a single
# target each time, and marks the kernels' functions with it, so the files need no -m flag and no re-inclusion.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  set(OZFFT_INSTRUCTION_SETS portable=SCALAR avx2=AVX2)
  if(OZFFT_BUILD_AVX512)
    list(APPEND OZFFT_INSTRUCTION_SETS avx512=AVX3)
  endif()
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64|ARM64)$")
  set(OZFFT_INSTRUCTION_SETS portable=SCALAR neon=NEON)
else()
  set(OZFFT_INSTRUCTION_SETS portable=SCALAR)
endif()

function(ozfft_add_kernels target)
  foreach(instruction_set ${OZFFT_INSTRUCTION_SETS})
    string(REPLACE "=" ";" names ${instruction_set})
    list(GET names 0 isa)
    list(GET names 1 highway_name)
    foreach(file ${ARGN})
      set(wrapper "${CMAKE_CURRENT_BINARY_DIR}/${isa}/${file}")
      file(CONFIGURE OUTPUT "${wrapper}" CONTENT [[
#define OZFFT_ISA ${isa}
#define HWY_BASELINE_TARGETS HWY_${highway_name}
#define HWY_COMPILE_ONLY_STATIC
#include <${file}>
]])
      target_sources(${target} PRIVATE "${wrapper}")
      # This turns off Highway's own dispatch on Arm, for which it would mark each function as needing the optional
      # cryptography extension. Plain NEON is a part of every AArch64 processor.
      if(isa STREQUAL "neon")
        set_source_files_properties("${wrapper}" PROPERTIES COMPILE_DEFINITIONS TOOLCHAIN_MISS_SYS_AUXV_H)
      endif()
      # These checks take the address of every temporary vector, which then lives in memory, so a kernel takes
      # twice as long. AddressSanitizer still checks each real load and store, and none of them needs alignment.
      if(OZFFT_SANITIZE MATCHES "address.*undefined|undefined.*address")
        set_source_files_properties("${wrapper}" PROPERTIES
          COMPILE_OPTIONS -fno-sanitize=null,alignment,object-size,pointer-overflow)
      endif()
    endforeach()
  endforeach()
endfunction()
