# The tests of the Python package, which import it from the build directory.
execute_process(COMMAND "${Python_EXECUTABLE}" -c "import hypothesis, mpmath, pytest, scipy"
                RESULT_VARIABLE lacks_modules)
if(lacks_modules)
  message(FATAL_ERROR "The Python package's tests need: ${Python_EXECUTABLE} -m pip install -r "
                      "${CMAKE_CURRENT_SOURCE_DIR}/requirements.txt")
endif()

add_library(ozfft_python_oracle MODULE oracle_bridge.cpp)
target_link_libraries(ozfft_python_oracle PRIVATE ozfft_oracle)

# Compiling SciPy anew in each process would take longer than the tests, so bytecode is kept, below the build directory.
set(environment
  "PYTHONPATH=${PROJECT_BINARY_DIR}/python:${CMAKE_CURRENT_SOURCE_DIR}"
  "PYTHONPYCACHEPREFIX=${CMAKE_CURRENT_BINARY_DIR}/bytecode"
  "PYTHONDONTWRITEBYTECODE="
  "OZFFT_ORACLE=$<TARGET_FILE:ozfft_python_oracle>")
if(OZFFT_BUILD_COMMAND)
  list(APPEND environment "OZFFT_COMMAND=$<TARGET_FILE:ozfft_cli>")
endif()

function(ozfft_add_python_test name)
  add_test(NAME ${name} COMMAND "${Python_EXECUTABLE}" ${ARGN})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}")
endfunction()

set(pytest -m pytest --quiet -p no:cacheprovider)
ozfft_add_python_test(python_package_test ${pytest} -W error "${CMAKE_CURRENT_SOURCE_DIR}")
ozfft_add_python_test(python_scipy_test ${pytest} -p on_backend --pyargs scipy.fft.tests)
ozfft_add_python_test(python_pocketfft_test ${pytest} -p on_backend --pyargs scipy.fft._pocketfft.tests)
set_tests_properties(python_pocketfft_test PROPERTIES LABELS slow)
ozfft_add_python_test(python_benchmark_test "${PROJECT_SOURCE_DIR}/bench/python/compare.py" --quick)
