ozfft_add_test(api_test
  SOURCES arguments_test.cpp execution_test.cpp services_test.cpp wisdom_test.cpp
  LIBRARIES ozfft PkgConfig::MPFR OpenMP::OpenMP_CXX)

ozfft_add_test(api_placement_test SOURCES placement_test.cpp LIBRARIES ozfft_static)
target_include_directories(api_placement_test PRIVATE ${PROJECT_SOURCE_DIR}/src)

# It replaces operator new, which a sanitizer needs for itself.
if(NOT OZFFT_SANITIZE)
  ozfft_add_test(api_allocation_test SOURCES allocation_test.cpp LIBRARIES ozfft)
endif()

# A cross build may have no FFTW for its target.
pkg_check_modules(API_FFTW QUIET IMPORTED_TARGET fftw3)
if(API_FFTW_FOUND)
  ozfft_add_test(api_fftw_test
    SOURCES fftw_layout_test.cpp fftw_names_test.cpp random_case.cpp LIBRARIES ozfft PkgConfig::API_FFTW)
  pkg_get_variable(fftw_include_directory fftw3 includedir)
  set(fftw_header ${fftw_include_directory}/fftw3.h)
else()
  message(STATUS "FFTW was not found, so the C interface will not be compared with it")
endif()

add_test(NAME api_symbols_test COMMAND ${CMAKE_COMMAND}
  -DNM=${CMAKE_NM} -DLIBRARY=$<TARGET_FILE:ozfft> -DFFTW_HEADER=${fftw_header}
  -P ${CMAKE_CURRENT_SOURCE_DIR}/symbols_test.cmake)

# One client is built as the oldest C and C++ that the headers promise, with and without <complex.h> before them.
configure_file(header_client.c header_client.cpp COPYONLY)
foreach(dialect c99 c99_complex cxx11 cxx11_complex)
  set(client api_header_${dialect}_test)
  if(dialect MATCHES "^cxx")
    add_executable(${client} ${CMAKE_CURRENT_BINARY_DIR}/header_client.cpp)
  else()
    add_executable(${client} header_client.c)
  endif()
  set_target_properties(${client} PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF CXX_STANDARD 11)
  target_compile_options(${client} PRIVATE -pedantic -Werror)
  target_link_libraries(${client} PRIVATE ozfft PkgConfig::MPFR)
  if(dialect MATCHES "complex$")
    target_compile_definitions(${client} PRIVATE WITH_COMPLEX_H)
  endif()
  if(API_FFTW_FOUND)
    target_compile_definitions(${client} PRIVATE WITH_FFTW)
    target_link_libraries(${client} PRIVATE PkgConfig::API_FFTW)
  endif()
  add_test(NAME ${client} COMMAND ${client})
endforeach()

find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
add_test(NAME api_generated_test COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/generated_test.sh" "${Python3_EXECUTABLE}")
