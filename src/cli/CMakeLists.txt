# The ozfft command: a client of ozfft.h.
find_package(CLI11 CONFIG REQUIRED)
ozfft_find_module(SNDFILE sndfile)

# Reading and writing, which need no transform and are tested without one.
add_library(ozfft_cli_parts STATIC
  read/audio.cpp read/columns.cpp read/decoding.cpp read/dialect.cpp read/lines.cpp read/literal.cpp
  read/matrix.cpp read/npy.cpp read/reader.cpp read/table.cpp read/text.cpp
  write/writer.cpp)
target_link_libraries(ozfft_cli_parts PUBLIC ozfft_grading PkgConfig::SNDFILE)

add_executable(ozfft_cli commands.cpp files.cpp main.cpp run.cpp transform.cpp)
target_link_libraries(ozfft_cli PRIVATE ozfft ozfft_cli_parts CLI11::CLI11)
add_dependencies(ozfft_cli ozfft_fftw3)
set_target_properties(ozfft_cli PROPERTIES OUTPUT_NAME ozfft)
# Optimising the argument parser would double the time to build the command, and gain nothing.
set_source_files_properties(main.cpp PROPERTIES
  COMPILE_OPTIONS "$<$<NOT:$<CONFIG:Debug>>:-O1;-fno-inline>"
  COMPILE_DEFINITIONS OZFFT_COMMAND_VERSION="${PROJECT_VERSION}")

# The command finds both libraries by relative paths, so a build tree or an installation works wherever it is put.
function(ozfft_output_directory result target property)
  get_target_property(directory ${target} ${property})
  if(NOT directory)
    get_target_property(directory ${target} BINARY_DIR)
  endif()
  if(CMAKE_CONFIGURATION_TYPES)
    string(APPEND directory "/${target}-configuration")
  endif()
  set(${result} "${directory}" PARENT_SCOPE)
endfunction()
ozfft_output_directory(command_directory ozfft_cli RUNTIME_OUTPUT_DIRECTORY)
ozfft_output_directory(stand_in_directory ozfft_fftw3 LIBRARY_OUTPUT_DIRECTORY)
file(RELATIVE_PATH built "${command_directory}" "${stand_in_directory}")
string(REPLACE "ozfft_fftw3-configuration" "$<CONFIG>" built "${built}")
file(RELATIVE_PATH installed "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
set_source_files_properties(run.cpp PROPERTIES COMPILE_DEFINITIONS
  "OZFFT_BUILT_STAND_IN_DIRECTORY=\"${built}\";OZFFT_INSTALLED_STAND_IN_DIRECTORY=\"${installed}\"")
set_target_properties(ozfft_cli PROPERTIES INSTALL_RPATH "$ORIGIN/${installed}")

configure_file(ozfft.1.in ozfft.1 @ONLY)
install(TARGETS ozfft_cli RUNTIME DESTINATION "${CMAKE_INSTALL_BINDIR}")
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/ozfft.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
