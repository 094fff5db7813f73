# The stand-in, under programs that were compiled against the real fftw3.h. A cross build has no FFTW to compare with.
if(CMAKE_CROSSCOMPILING)
  return()
endif()
include(Clients.cmake)

find_library(OZFFT_FFTW3 fftw3 REQUIRED)
find_library(OZFFT_FFTW3_THREADS fftw3_threads REQUIRED)
add_test(NAME fftw_symbols COMMAND "${Python3_EXECUTABLE}" "${CMAKE_CURRENT_SOURCE_DIR}/check_symbols.py"
  "${CMAKE_C_COMPILER}" "${stand_in}" "$<TARGET_FILE:ozfft>" "${OZFFT_FFTW3}" "${OZFFT_FFTW3_THREADS}")

# Links the objects of every_call.c for `format` to the libraries that follow.
function(ozfft_link_every_call format name)
  add_executable(fftw_${format}_${name} $<TARGET_OBJECTS:fftw_${format}_calls>)
  target_link_libraries(fftw_${format}_${name} PRIVATE ${ARGN})
  add_dependencies(fftw_${format}_${name} ozfft_fftw3)
endfunction()

foreach(format IN LISTS formats)
  ozfft_select_format(${format})
  add_library(fftw_${format}_calls OBJECT every_call.c)
  target_compile_definitions(fftw_${format}_calls PRIVATE PREFIX=fftw${letter}_ "REAL=${real}")
  target_compile_options(fftw_${format}_calls PRIVATE -O0)
  ozfft_link_every_call(${format} threads fftw3${letter}_threads fftw3${letter})
  ozfft_link_every_call(${format} relinked ozfft_fftw3)
  set(on_fftw "$<TARGET_FILE:fftw_${format}_threads>")
  set(compare_${format} ${compare_listings} ${tolerance} "${on_fftw}")
  add_test(NAME fftw_${format}_relinked COMMAND ${compare_${format}} "$<TARGET_FILE:fftw_${format}_relinked>")
  add_test(NAME fftw_${format}_preloaded COMMAND ${compare_${format}} ${preload} "${on_fftw}")
endforeach()

ozfft_link_every_call(double omp fftw3_omp fftw3)
add_test(NAME fftw_preloaded_with_omp COMMAND ${compare_double} ${preload} "$<TARGET_FILE:fftw_double_omp>")

# The link line of someone who replaced -lfftw3 and left the rest.
ozfft_link_every_call(double behind_threads fftw3_threads ozfft_fftw3)
add_test(NAME fftw_relinked_behind_threads COMMAND ${compare_double} "$<TARGET_FILE:fftw_double_behind_threads>")
# The real FFTW's planner is set up there, and the call that would free it is the stand-in's.
set_tests_properties(fftw_relinked_behind_threads PROPERTIES ENVIRONMENT ASAN_OPTIONS=detect_leaks=0)

add_library(fftw_stand_in_test OBJECT copying_test.cpp exhausted_memory.cpp stand_in_test.cpp)
target_compile_options(fftw_stand_in_test PRIVATE -O0)
target_link_libraries(fftw_stand_in_test PUBLIC ozfft GTest::gtest_main ${CMAKE_DL_LIBS})

add_executable(fftw_stand_in_relinked)
target_link_libraries(fftw_stand_in_relinked PRIVATE fftw_stand_in_test ozfft_fftw3)
add_test(NAME fftw_stand_in_relinked COMMAND fftw_stand_in_relinked --gtest_filter=-*.APlanOfTheRealFftw*)

add_executable(fftw_stand_in_preloaded)
target_link_libraries(fftw_stand_in_preloaded PRIVATE
  fftw_stand_in_test fftw3_threads fftw3f_threads fftw3 fftw3f fftw3l)
add_dependencies(fftw_stand_in_preloaded ozfft_fftw3)
add_test(NAME fftw_stand_in_preloaded COMMAND ${preload} "$<TARGET_FILE:fftw_stand_in_preloaded>")

# A library built with a sanitizer cannot be loaded into a program built without.
if(OZFFT_SANITIZE)
  return()
endif()

add_test(NAME fftw_guest COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/guest_test.sh" "${CMAKE_C_COMPILER}" "${stand_in}"
  "ozfft-${PROJECT_VERSION}")

# Debian's Python packages are for Debian's own interpreter, whichever comes first on the path.
set(OZFFT_CLIENT_PYTHON /usr/bin/python3 CACHE FILEPATH "A Python that has pyFFTW, SciPy and mpmath")
ozfft_add_test_requiring(fftw_pyfftw "'${OZFFT_CLIENT_PYTHON}' -c 'import mpmath, pyfftw'"
  ${preload} "${OZFFT_CLIENT_PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/pyfftw_test.py")
ozfft_add_test_requiring(fftw_octave "command -v octave-cli && '${OZFFT_CLIENT_PYTHON}' -c 'import mpmath, scipy'"
  env "STAND_IN=${stand_in}" "${OZFFT_CLIENT_PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/octave_test.py")
set_tests_properties(fftw_pyfftw fftw_octave PROPERTIES LABELS slow)
