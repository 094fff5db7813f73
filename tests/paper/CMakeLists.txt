# The paper's method: its layers through their own headers, and the whole through ozfft.h.
add_library(ozfft_sliced_support STATIC support.cpp)
target_include_directories(ozfft_sliced_support PUBLIC "${PROJECT_SOURCE_DIR}/src")
target_link_libraries(ozfft_sliced_support PUBLIC ozfft_static ozfft_oracle GTest::gtest)

ozfft_add_test(ozfft_sliced_test
  SOURCES claims_test.cpp ntt_test.cpp plan_test.cpp slices_test.cpp triple_single_test.cpp
  LIBRARIES ozfft_sliced_support)
ozfft_add_test(ozfft_sliced_longest_test SOURCES longest_test.cpp LIBRARIES ozfft_sliced_support LABELS slow)

# The long lengths add nothing that depends on the instruction set.
ozfft_test_other_instruction_sets(ozfft_sliced_test "--gtest_filter=-*Long*")
