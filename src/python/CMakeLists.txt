# The Python package: a client of ozfft.h. pyproject.toml builds it for pip. In any other build it is laid out in
# python/ozfft below the build directory, where the tests and the benchmark import it.
find_package(Python 3.10 COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR "The Python package needs Python 3.10 or later and its headers. On Debian and Ubuntu, install "
                      "python3-dev.")
endif()
execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_DIR OUTPUT_STRIP_TRAILING_WHITESPACE RESULT_VARIABLE lacks_nanobind)
if(lacks_nanobind)
  message(FATAL_ERROR "The Python package needs nanobind: run ${Python_EXECUTABLE} -m pip install nanobind")
endif()
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(ozfft_python NB_STATIC NB_SUPPRESS_WARNINGS NOMINSIZE
  native/convolve.cpp native/interpreter.cpp native/module.cpp native/plan.cpp native/plan_cache.cpp
  native/symmetry.cpp native/transform.cpp)
target_compile_options(nanobind-static PRIVATE -w -O2)
# The module holds its own copy of the library and hides it, so another in the same process cannot take its calls.
# It takes the shared library's objects, which load OpenMP only when threads are asked for.
target_link_libraries(ozfft_python PRIVATE ozfft_api ozfft_core ozfft_grading ${CMAKE_DL_LIBS})
target_link_options(ozfft_python PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map")

set(package "${PROJECT_BINARY_DIR}/python/ozfft")
set_target_properties(ozfft_python PROPERTIES OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY "$<1:${package}>")

if(SKBUILD)
  install(TARGETS ozfft_python LIBRARY DESTINATION ozfft COMPONENT python)
  include(Licences.cmake)
else()
  file(GLOB modules CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/ozfft" ozfft/*.py* ozfft/py.typed)
  file(MAKE_DIRECTORY "${package}")
  foreach(module IN LISTS modules)
    file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}/ozfft/${module}" "${package}/${module}" SYMBOLIC)
  endforeach()
endif()
