# What the library itself needs. The command, the tests and the benchmarks each look for what only they need.

find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)

# Defines the target PkgConfig::NAME. The search leaves variables in the cache, which a parent project shares and may
# use for its own copy of the same library, so they carry our prefix.
function(ozfft_find_module name module)
  pkg_check_modules(OZFFT_${name} REQUIRED IMPORTED_TARGET ${module})
  if(NOT TARGET PkgConfig::${name})
    add_library(PkgConfig::${name} ALIAS PkgConfig::OZFFT_${name})
  endif()
endfunction()

ozfft_find_module(HWY libhwy)
ozfft_find_module(GMP gmp)
ozfft_find_module(MPFR mpfr)
