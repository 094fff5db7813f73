# What the library itself needs. The command, the tests and the benchmarks each look for what only they need.

find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(PkgConfig)
find_package(Threads REQUIRED)

# Defines the target PkgConfig::NAME. The search leaves variables in the cache, which a parent project shares and may
# use for its own copy of the same library, so they carry our prefix.
function(ozfft_find_module name module)
  pkg_check_modules(OZFFT_${name} REQUIRED IMPORTED_TARGET ${module})
  if(NOT TARGET PkgConfig::${name})
    add_library(PkgConfig::${name} ALIAS PkgConfig::OZFFT_${name})
  endif()
endfunction()

# All that is missing is named at once, with what to install: someone who runs pip knows nothing else of the build.
function(ozfft_require_system_libraries)
  set(missing "")
  if(PKG_CONFIG_FOUND)
    foreach(module libhwy mpfr gmp)
      pkg_check_modules(OZFFT_HAS_${module} QUIET ${module})
      if(NOT OZFFT_HAS_${module}_FOUND)
        list(APPEND missing ${module})
      endif()
    endforeach()
  else()
    set(missing pkg-config)
  endif()
  if(missing)
    list(JOIN missing ", " missing)
    message(FATAL_ERROR "ozfft needs pkg-config, Highway (libhwy), MPFR and GMP, and did not find: ${missing}\n"
                        " Debian, Ubuntu: apt-get install pkg-config libhwy-dev libmpfr-dev libgmp-dev\n"
                        " Fedora: dnf install pkgconf highway-devel mpfr-devel gmp-devel")
  endif()
endfunction()

ozfft_require_system_libraries()
ozfft_find_module(HWY libhwy)
ozfft_find_module(GMP gmp)
ozfft_find_module(MPFR mpfr)

# In a cross build the search would find the host's MPI.
set(OZFFT_HAVE_MPI OFF)
if(OZFFT_BUILD_MPI AND (MPI_C_COMPILER OR NOT CMAKE_CROSSCOMPILING))
  find_package(MPI QUIET COMPONENTS C)
  if(MPI_C_FOUND)
    set(OZFFT_HAVE_MPI ON)
  else()
    message(STATUS "No MPI: libozfft-mpi and the stand-in for libfftw3_mpi will not be built")
  endif()
endif()
