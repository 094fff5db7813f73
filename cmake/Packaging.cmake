# The targets `package`, Debian packages of all that is installed, and `package_source`. Both write to the build directory.

set(CPACK_PACKAGE_CONTACT "The ozfft developers")
set(CPACK_PACKAGE_DESCRIPTION
    "Every output is the exact transform of the input, rounded once, so its bits are the same on every machine.
This package has the libraries, the headers, the stand-in for FFTW and the ozfft command.")
set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(CPACK_GENERATOR DEB)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
# The library loads OpenMP when it first wants threads, so no symbol shows that it needs it.
set(CPACK_DEBIAN_PACKAGE_DEPENDS libgomp1)
# Only ozfft_mpfr.h and static linking need it.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libmpfr-dev)

# What needs MPI is a second package.
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_COMPONENTS_ALL Unspecified)
set(CPACK_DEBIAN_UNSPECIFIED_PACKAGE_NAME ozfft)
if(OZFFT_HAVE_MPI)
  list(APPEND CPACK_COMPONENTS_ALL mpi)
  set(CPACK_DEBIAN_MPI_PACKAGE_NAME ozfft-mpi)
  set(CPACK_DEBIAN_MPI_DESCRIPTION
      "Distributed transforms whose bits do not depend on the number of ranks, and the stand-in for FFTW-MPI.")
  set(CPACK_DEBIAN_MPI_PACKAGE_DEPENDS "ozfft (= ${PROJECT_VERSION})")
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS_PRIVATE_DIRS "${PROJECT_BINARY_DIR}/src/api" "${PROJECT_BINARY_DIR}/src/fftw")
endif()

set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_PACKAGE_FILE_NAME ozfft-${PROJECT_VERSION})
# The patterns are matched against whole paths, and the checkout may itself lie in a directory called build.
string(REGEX REPLACE "[][+.*?^$()|]" "\\\\\\0" source_pattern "${PROJECT_SOURCE_DIR}")
string(REGEX REPLACE "[][+.*?^$()|]" "\\\\\\0" binary_pattern "${PROJECT_BINARY_DIR}")
set(CPACK_SOURCE_IGNORE_FILES
    "^${source_pattern}/(build[^/]*|\\.git|\\.cache)(/|$)" "^${binary_pattern}(/|$)" "/(__pycache__|\\.mypy_cache)(/|$)")

include(CPack)
