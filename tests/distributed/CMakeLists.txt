# Distributed transforms, with threads for ranks. The tests in ../mpi run the same trials on a real MPI.
add_library(ozfft_distributed_trials STATIC trial.cpp)
target_link_libraries(ozfft_distributed_trials PUBLIC ozfft_test_common)
target_compile_options(ozfft_distributed_trials PRIVATE -O1)

add_library(ozfft_thread_ranks STATIC thread_ranks.cpp)
target_include_directories(ozfft_thread_ranks PUBLIC "${PROJECT_SOURCE_DIR}/src" "${PROJECT_SOURCE_DIR}/tests")
target_link_libraries(ozfft_thread_ranks PUBLIC Threads::Threads)

# The bounds are measured through the layer's own headers, as those of the other layers are.
target_sources(ozfft_core_test PRIVATE bounds_test.cpp)
target_link_libraries(ozfft_core_test PRIVATE ozfft_thread_ranks)

ozfft_add_test(ozfft_distributed_test
  SOURCES bits_test.cpp faults_test.cpp thread_plans.cpp ../robustness/failing_allocator.cpp
  LIBRARIES ozfft_distributed_trials ozfft_thread_ranks)
# Ranks that wait for each other would otherwise wait for good.
set_tests_properties(ozfft_distributed_test PROPERTIES TIMEOUT 600)
