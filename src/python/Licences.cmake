# Puts in the wheel the licences of what is compiled into it, and of the libraries that auditwheel bundles with it. They
# are the build system's own files, so they describe the very copies that were linked.

function(ozfft_install_licence name)
  file(GLOB files ${ARGN})
  if(NOT files)
    message(WARNING "The licence of ${name} was not found. Add it to the wheel before passing that on.")
  endif()
  foreach(file IN LISTS files)
    cmake_path(GET file FILENAME file_name)
    file(REAL_PATH "${file}" file)
    install(FILES "${file}" DESTINATION "${SKBUILD_METADATA_DIR}/licenses/${name}" RENAME "${file_name}"
            COMPONENT python)
  endforeach()
endfunction()

# Debian's files refer to common-licenses for the full texts. Fedora and its kin keep all in /usr/share/licenses.
function(ozfft_install_system_licence name debian_package)
  list(TRANSFORM ARGN PREPEND /usr/share/common-licenses/ OUTPUT_VARIABLE full_texts)
  ozfft_install_licence(${name} /usr/share/doc/${debian_package}/copyright ${full_texts} /usr/share/licenses/${name}/*)
endfunction()

ozfft_install_system_licence(gmp libgmp-dev LGPL-3 GPL-3 GPL-2)
ozfft_install_system_licence(mpfr libmpfr-dev LGPL-3 GPL-3)
ozfft_install_system_licence(highway libhwy-dev Apache-2.0)

cmake_path(GET nanobind_DIR PARENT_PATH nanobind_package)
ozfft_install_licence(nanobind "${nanobind_package}-*.dist-info/licenses/*")
# nanobind's hash table has no licence file. The text heads its source.
ozfft_install_licence(robin-map "${nanobind_package}/ext/robin_map/include/tsl/robin_growth_policy.h")
