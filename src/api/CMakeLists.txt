# The C interface, and the shared and the static library that it makes with the core.
add_library(ozfft_api OBJECT
  bit_copy.cpp description.cpp failure.cpp handle.cpp layout.cpp lowering.cpp memory.cpp offset_set.cpp placement.cpp
  planners.cpp threads.cpp wisdom.cpp wisdom_text.cpp
  generated/ozfft.cpp generated/ozfft_mpfr.cpp)
if(OZFFT_BUILD_MPI)
  target_sources(ozfft_api PRIVATE collective_planner.cpp)
endif()
target_include_directories(ozfft_api PUBLIC ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(ozfft_api PUBLIC ozfft_core)
ozfft_precompile(ozfft_api)
target_compile_definitions(ozfft_api PRIVATE
  OZFFT_VERSION="${PROJECT_VERSION}" OZFFT_COMPILER="${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}")
set_target_properties(ozfft_api PROPERTIES CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

add_library(ozfft SHARED $<TARGET_OBJECTS:ozfft_api> $<TARGET_OBJECTS:ozfft_core>)
target_link_libraries(ozfft PRIVATE Threads::Threads ${CMAKE_DL_LIBS})

# Only the static library links OpenMP: see support/openmp.h.
add_library(ozfft_static STATIC
  $<TARGET_OBJECTS:ozfft_api> $<FILTER:$<TARGET_OBJECTS:ozfft_core>,EXCLUDE,/openmp_loaded\\.cpp>
  ../support/openmp_linked.cpp)
target_include_directories(ozfft_static PRIVATE ..)
target_link_libraries(ozfft_static PRIVATE OpenMP::OpenMP_CXX)
set_source_files_properties(../support/openmp_linked.cpp PROPERTIES COMPILE_OPTIONS -fvisibility=hidden)

foreach(library ozfft ozfft_static)
  add_library(ozfft::${library} ALIAS ${library})
  target_include_directories(${library} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
  target_link_libraries(${library} PRIVATE PkgConfig::HWY PkgConfig::MPFR PkgConfig::GMP)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME ozfft)
endforeach()

set(version_script ${CMAKE_CURRENT_SOURCE_DIR}/ozfft.map)
set_target_properties(ozfft PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} LINK_DEPENDS ${version_script})
# OpenMP's idle threads outlive a call, and would crash if dlclose unmapped the code that they wait in.
target_link_options(ozfft PRIVATE LINKER:--version-script=${version_script} LINKER:-z,nodelete)
# Clang leaves a sanitizer's symbols for the program to supply.
if(NOT OZFFT_SANITIZE AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  target_link_options(ozfft PRIVATE LINKER:--no-undefined)
endif()
