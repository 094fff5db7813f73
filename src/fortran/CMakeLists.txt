# The Fortran interface: ozfft.f03, which needs no Fortran compiler to make, and the module that wraps it.
include(CheckLanguage)
include(CheckSymbolExists)

check_symbol_exists(OZFFT_HAVE_BINARY128 "${PROJECT_SOURCE_DIR}/include/ozfft.h" OZFFT_HAVE_BINARY128)

# Copies a generated include file into `directory`, without the calls for binary128 where C has no such type.
function(ozfft_configure_fortran file directory)
  get_filename_component(name "${file}" NAME)
  file(READ "${file}" text)
  if(NOT OZFFT_HAVE_BINARY128)
    string(REGEX REPLACE "! if OZFFT_HAVE_BINARY128.*! end if OZFFT_HAVE_BINARY128" "" text "${text}")
  endif()
  file(CONFIGURE OUTPUT "${directory}/${name}" CONTENT "${text}" @ONLY)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
endfunction()

# Holds what Fortran programs compile against, as the installed include directory does.
set(interface "${CMAKE_CURRENT_BINARY_DIR}/include")
ozfft_configure_fortran(generated/ozfft.f03 "${interface}")

# The files go beside ozfft.h, as FFTW's do, and into a directory that pkg-config can always name: it never prints
# -I/usr/include, which gfortran does not search by itself.
function(ozfft_install_fortran)
  install(FILES ${ARGN} DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
  install(FILES ${ARGN} DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/ozfft")
endfunction()

ozfft_install_fortran("${interface}/ozfft.f03" ozfft.f90)

foreach(library ozfft ozfft_static)
  target_sources(${library} PRIVATE last_error.cpp)
  target_include_directories(${library} INTERFACE "$<BUILD_INTERFACE:${interface}>")
endforeach()

if(NOT OZFFT_BUILD_FORTRAN)
  return()
endif()
# In a cross build the search would find the host's compiler, whose kinds are not the target's.
if(NOT CMAKE_CROSSCOMPILING)
  check_language(Fortran)
endif()
if(NOT CMAKE_Fortran_COMPILER)
  message(STATUS "No Fortran compiler: ozfft.f03 and the module's source will be installed, but no ozfft.mod")
  return()
endif()

enable_language(Fortran)
add_library(ozfft_fortran OBJECT ozfft.f90)
target_include_directories(ozfft_fortran PUBLIC "${interface}")
set_target_properties(ozfft_fortran PROPERTIES Fortran_MODULE_DIRECTORY "${interface}")
ozfft_install_fortran("${interface}/ozfft.mod")
