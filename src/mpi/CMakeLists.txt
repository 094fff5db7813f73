# libozfft-mpi, the stand-in for libfftw3_mpi and the Fortran module. They alone link MPI.

add_library(ozfft_mpi_parts OBJECT communicator.cpp local_size.cpp)
target_include_directories(ozfft_mpi_parts PUBLIC ..)
target_compile_definitions(ozfft_mpi_parts PUBLIC OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
target_link_libraries(ozfft_mpi_parts PUBLIC ozfft MPI::MPI_C)
set(OZFFT_MPI_PIECE_BYTES 1073741824 CACHE STRING "The longest MPI message. Tests lower it, to see longer ones cut")
mark_as_advanced(OZFFT_MPI_PIECE_BYTES)
target_compile_definitions(ozfft_mpi_parts PRIVATE OZFFT_MPI_PIECE_BYTES=${OZFFT_MPI_PIECE_BYTES})

add_library(ozfft_mpi SHARED wisdom.cpp generated/ozfft_mpi.cpp)
target_link_libraries(ozfft_mpi PRIVATE ozfft_mpi_parts PUBLIC ozfft "$<BUILD_INTERFACE:MPI::MPI_C>")
target_compile_definitions(ozfft_mpi INTERFACE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
target_link_options(ozfft_mpi PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/ozfft_mpi.map")
set_target_properties(ozfft_mpi PROPERTIES LINK_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/ozfft_mpi.map")
set_target_properties(ozfft_mpi ozfft_mpi_parts PROPERTIES CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
add_library(ozfft::mpi ALIAS ozfft_mpi)
set_target_properties(ozfft_mpi PROPERTIES OUTPUT_NAME ozfft-mpi EXPORT_NAME mpi)

# FFTW has no MPI library for binary128.
add_library(ozfft_fftw3_mpi SHARED ../fftw/plan.cpp ../fftw/real_fftw.cpp)
add_library(ozfft::fftw3_mpi ALIAS ozfft_fftw3_mpi)
foreach(letter "" f l)
  set(objects ozfft_fftw3${letter}_mpi_calls)
  add_library(${objects} OBJECT generated/fftw_mpi.cpp)
  target_compile_definitions(${objects} PRIVATE FORMAT_LETTER=${letter})
  target_link_libraries(${objects} PRIVATE ozfft_mpi_parts)
  set_target_properties(${objects} PROPERTIES CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  target_sources(ozfft_fftw3_mpi PRIVATE $<TARGET_OBJECTS:${objects}>)
endforeach()
target_link_libraries(ozfft_fftw3_mpi PUBLIC ozfft_fftw3 "$<BUILD_INTERFACE:MPI::MPI_C>"
  PRIVATE ozfft_mpi ozfft_mpi_parts ${CMAKE_DL_LIBS})
target_link_options(ozfft_fftw3_mpi PRIVATE "LINKER:--version-script=${PROJECT_SOURCE_DIR}/src/fftw/exports.map")
# `ozfft run` finds it beside the serial stand-in.
get_target_property(stand_in_directory ozfft_fftw3 BINARY_DIR)
if(NOT CMAKE_LIBRARY_OUTPUT_DIRECTORY)
  set_target_properties(ozfft_fftw3_mpi PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${stand_in_directory}")
endif()
set_target_properties(ozfft_fftw3_mpi PROPERTIES
  CXX_VISIBILITY_PRESET hidden OUTPUT_NAME ozfft-fftw3-mpi EXPORT_NAME fftw3_mpi)

set_target_properties(ozfft_mpi ozfft_fftw3_mpi PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION 1 INSTALL_RPATH "$ORIGIN" INSTALL_RPATH_USE_LINK_PATH ON)

# A program must use the MPI that the libraries were built with, so the installed targets name that one.
foreach(library ozfft_mpi ozfft_fftw3_mpi)
  target_include_directories(${library} SYSTEM INTERFACE "$<INSTALL_INTERFACE:${MPI_C_INCLUDE_DIRS}>")
  target_link_libraries(${library} INTERFACE "$<INSTALL_INTERFACE:${MPI_C_LIBRARIES}>")
endforeach()

# These files are a package of their own, so that the other does not depend on MPI.
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME mpi)
install(TARGETS ozfft_mpi ozfft_fftw3_mpi EXPORT ozfft-mpi-targets LIBRARY DESTINATION "${CMAKE_INSTALL_LIBDIR}")
install(EXPORT ozfft-mpi-targets NAMESPACE ozfft:: DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/ozfft")
install(FILES "${PROJECT_SOURCE_DIR}/LICENSE" DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/doc/ozfft-mpi" RENAME copyright)
install(FILES "${PROJECT_SOURCE_DIR}/include/ozfft_mpi.h" TYPE INCLUDE)

set(interface "${PROJECT_BINARY_DIR}/src/fortran/include")
ozfft_configure_fortran(ozfft-mpi.f03 "${interface}")
ozfft_configure_fortran(generated/ozfft-mpi-only.f03 "${interface}")
ozfft_install_fortran("${interface}/ozfft-mpi.f03" "${interface}/ozfft-mpi-only.f03" ozfft_mpi.f90)
if(TARGET ozfft_fortran)
  enable_language(Fortran)
  add_library(ozfft_mpi_fortran OBJECT ozfft_mpi.f90)
  target_link_libraries(ozfft_mpi_fortran PUBLIC ozfft_fortran)
  set_target_properties(ozfft_mpi_fortran PROPERTIES Fortran_MODULE_DIRECTORY "${interface}")
  ozfft_install_fortran("${interface}/ozfft_mpi.mod")
endif()
