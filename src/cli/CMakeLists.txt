# The ozfft command: a client of ozfft.h.
find_package(CLI11 CONFIG REQUIRED)
find_package(nlohmann_json CONFIG REQUIRED)
ozfft_find_module(ARCHIVE libarchive)
ozfft_find_module(MATIO matio)
ozfft_find_module(MPG123 libmpg123)
ozfft_find_module(OGG ogg)
ozfft_find_module(SNDFILE sndfile)
ozfft_find_module(ZLIB zlib)

# Reading and writing, which need no transform and are tested without one.
set(arrays archive element mat mat_layout npy npz octave raw sigmf variables)
set(audio audio mpeg ogg sndfile streamed voc wave)
set(text decoding dialect labview lines literal spacing table text units)
foreach(folder arrays audio text)
  list(TRANSFORM ${folder} REPLACE ".+" "read/${folder}/\\0.cpp")
endforeach()
add_library(ozfft_cli_parts STATIC ${arrays} ${audio} ${text}
  files.cpp read/array.cpp read/columns.cpp read/foreign.cpp read/reader.cpp write/writer.cpp)
target_link_libraries(ozfft_cli_parts
  PUBLIC ozfft_grading PkgConfig::ARCHIVE PkgConfig::MATIO PkgConfig::SNDFILE PkgConfig::ZLIB
  PRIVATE PkgConfig::MPG123 PkgConfig::OGG nlohmann_json::nlohmann_json)
ozfft_precompile(ozfft_cli_parts filesystem sstream)

add_executable(ozfft_cli commands.cpp main.cpp problem.cpp run.cpp scaled_transform.cpp source.cpp transform.cpp)
target_link_libraries(ozfft_cli PRIVATE ozfft ozfft_cli_parts CLI11::CLI11)
add_dependencies(ozfft_cli ozfft_fftw3)
if(OZFFT_HAVE_MPI)
  add_dependencies(ozfft_cli ozfft_fftw3_mpi)
endif()
set_target_properties(ozfft_cli PROPERTIES OUTPUT_NAME ozfft)
# Optimising the parsers of arguments and of JSON would double the time to build the command, and gain nothing.
set_source_files_properties(main.cpp read/arrays/sigmf.cpp PROPERTIES
  COMPILE_OPTIONS "$<$<NOT:$<CONFIG:Debug>>:-O1;-fno-inline>" SKIP_PRECOMPILE_HEADERS ON)
set_source_files_properties(main.cpp PROPERTIES COMPILE_DEFINITIONS OZFFT_COMMAND_VERSION="${PROJECT_VERSION}")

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
