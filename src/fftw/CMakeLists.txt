# The stand-in for FFTW: a client of ozfft.h, whose entry points are compiled once for each format.
include(CheckSymbolExists)

add_library(ozfft_fftw3 SHARED plan.cpp real_fftw.cpp version_text.cpp)
add_library(ozfft::fftw3 ALIAS ozfft_fftw3)

# `letter` is what the format adds to the prefix in C, and `legacy_letter` what it puts before it in Fortran 77.
function(ozfft_add_stand_in_format letter legacy_letter)
  set(objects ozfft_fftw3_${legacy_letter})
  add_library(${objects} OBJECT legacy_fortran.cpp plan_calls.cpp planners.cpp services.cpp version.cpp)
  target_compile_definitions(${objects} PRIVATE
    FORMAT_LETTER=${letter} LEGACY_LETTER=${legacy_letter} STAND_IN_VERSION="ozfft-${PROJECT_VERSION}")
  target_include_directories(${objects} PRIVATE ..)
  target_link_libraries(${objects} PRIVATE ozfft)
  set_target_properties(${objects} PROPERTIES CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  target_sources(ozfft_fftw3 PRIVATE $<TARGET_OBJECTS:${objects}>)
endfunction()

ozfft_add_stand_in_format("" d)
ozfft_add_stand_in_format(f s)
ozfft_add_stand_in_format(l l)
check_symbol_exists(OZFFT_HAVE_BINARY128 "${PROJECT_SOURCE_DIR}/include/ozfft.h" OZFFT_HAVE_BINARY128)
if(OZFFT_HAVE_BINARY128)
  ozfft_add_stand_in_format(q q)
endif()

target_link_libraries(ozfft_fftw3 PRIVATE ozfft ${CMAKE_DL_LIBS})
target_link_options(ozfft_fftw3 PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map")
# With the run path, LD_PRELOAD of this one file is enough, wherever the two libraries are installed or moved.
set_target_properties(ozfft_fftw3 PROPERTIES
  CXX_VISIBILITY_PRESET hidden
  OUTPUT_NAME ozfft-fftw3
  EXPORT_NAME fftw3
  VERSION ${PROJECT_VERSION}
  SOVERSION 1
  INSTALL_RPATH "$ORIGIN"
  LINK_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/exports.map")

install(TARGETS ozfft_fftw3 EXPORT ozfft-targets LIBRARY DESTINATION "${CMAKE_INSTALL_LIBDIR}")
