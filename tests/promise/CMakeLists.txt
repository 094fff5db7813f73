ozfft_add_test(ozfft_promise_test
  SOURCES check.cpp complex_test.cpp convolution_test.cpp execution_test.cpp formats_test.cpp kinds_test.cpp
          mpfr_kinds_test.cpp mpfr_test.cpp recordings_test.cpp directions_test.cpp orthonormal_test.cpp
          convolution_tails_test.cpp local_nan_test.cpp
  LIBRARIES ozfft_test_common)
set_source_files_properties(recordings_test.cpp PROPERTIES COMPILE_DEFINITIONS
  "OZFFT_TEST_RECORDING=\"${OZFFT_TEST_RECORDING}\"")

add_library(ozfft_hash_cases STATIC hash_cases.cpp)
target_link_libraries(ozfft_hash_cases PUBLIC ozfft_test_inputs)
add_executable(ozfft_make_hashes make_hashes.cpp)
target_link_libraries(ozfft_make_hashes PRIVATE ozfft_hash_cases)
ozfft_add_test(ozfft_hash_test SOURCES hash_test.cpp LIBRARIES ozfft_hash_cases ozfft_test_common)
target_compile_definitions(ozfft_hash_test PRIVATE "OZFFT_HASHES=\"${CMAKE_CURRENT_SOURCE_DIR}/hashes.txt\"")

ozfft_test_other_instruction_sets(ozfft_promise_test
  "--gtest_filter=Complex.*:Directions.Batches*:Convolution.*:Shortcut.*:Mpfr.Random*:*/double:*ShortLengths/float:Random*/binary128")
ozfft_test_other_instruction_sets(ozfft_hash_test)
