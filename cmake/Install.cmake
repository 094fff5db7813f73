# Installs the libraries and headers, and the files by which pkg-config and CMake find them. All of those name paths
# relative to themselves, so the prefix can be chosen while installing and the tree moved afterwards.
include(CMakePackageConfigHelpers)

# What a program must link beside the static library, by plain names, so that a project in C alone can use it.
set(private_libraries mpfr gmp)
foreach(name IN LISTS OpenMP_CXX_LIB_NAMES)
  get_filename_component(directory "${OpenMP_${name}_LIBRARY}" DIRECTORY)
  # LLVM keeps its OpenMP where other compilers do not look.
  if(name STREQUAL "omp")
    list(APPEND private_libraries "-L${directory}")
  endif()
  list(APPEND private_libraries ${name})
endforeach()
set(cxx_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(REMOVE_ITEM cxx_runtime ${CMAKE_C_IMPLICIT_LINK_LIBRARIES})
list(APPEND private_libraries ${cxx_runtime})

get_target_property(build_libraries ozfft_static INTERFACE_LINK_LIBRARIES)
set_target_properties(ozfft_static PROPERTIES
  INTERFACE_LINK_LIBRARIES "$<BUILD_INTERFACE:${build_libraries}>;$<INSTALL_INTERFACE:${private_libraries}>")

# The second directory is for gfortran, which does not search /usr/include, while tools leave that out of their flags.
install(TARGETS ozfft ozfft_static EXPORT ozfft-targets
        INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}" "${CMAKE_INSTALL_INCLUDEDIR}/ozfft")
install(FILES include/ozfft.h include/ozfft_mpfr.h TYPE INCLUDE)
install(FILES LICENSE DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/doc/ozfft" RENAME copyright)

set(package_directory "${CMAKE_INSTALL_LIBDIR}/cmake/ozfft")
write_basic_package_version_file(ozfft-config-version.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT ozfft-targets NAMESPACE ozfft:: DESTINATION "${package_directory}")
install(FILES cmake/ozfft-config.cmake "${PROJECT_BINARY_DIR}/ozfft-config-version.cmake"
        DESTINATION "${package_directory}")

cmake_path(RELATIVE_PATH CMAKE_INSTALL_PREFIX BASE_DIRECTORY "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig"
           OUTPUT_VARIABLE up_to_prefix)
set(pc_prefix "\${pcfiledir}/${up_to_prefix}")
cmake_path(APPEND pc_libdir "\${prefix}" "${CMAKE_INSTALL_LIBDIR}")
cmake_path(APPEND pc_includedir "\${prefix}" "${CMAKE_INSTALL_INCLUDEDIR}")
list(TRANSFORM private_libraries PREPEND -l REGEX "^[^-/]" OUTPUT_VARIABLE pc_private_libraries)
list(JOIN pc_private_libraries " " pc_private_libraries)

# Outside /usr the flags carry a run path, so that a program runs without LD_LIBRARY_PATH. Only the installation knows
# its prefix, so both versions are made here.
function(ozfft_install_pkg_config component)
  foreach(module IN LISTS ARGN)
    set(pc_run_path "")
    configure_file(pkgconfig/${module}.pc.in pkgconfig/system/${module}.pc @ONLY)
    set(pc_run_path " -Wl,-rpath,\${libdir}")
    configure_file(pkgconfig/${module}.pc.in pkgconfig/elsewhere/${module}.pc @ONLY)
    install(FILES "${PROJECT_BINARY_DIR}/pkgconfig/\${ozfft_place}/${module}.pc"
            DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig" COMPONENT ${component})
  endforeach()
endfunction()
install(CODE [[
  set(ozfft_place elsewhere)
  if(CMAKE_INSTALL_PREFIX STREQUAL "/usr")
    set(ozfft_place system)
  endif()]] ALL_COMPONENTS)
ozfft_install_pkg_config(Unspecified ozfft ozfft-fftw3)

if(OZFFT_HAVE_MPI)
  # A program must use the MPI that the libraries were built with.
  list(TRANSFORM MPI_C_INCLUDE_DIRS PREPEND -I OUTPUT_VARIABLE pc_mpi_flags)
  list(JOIN pc_mpi_flags " " pc_mpi_flags)
  list(JOIN MPI_C_LIBRARIES " " pc_mpi_libraries)
  ozfft_install_pkg_config(mpi ozfft-mpi ozfft-fftw3-mpi)
endif()
