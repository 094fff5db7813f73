# Distributed transforms, with threads for ranks. The tests in ../mpi run the same trials on a real MPI.
add_library(ozfft_distributed_trials STATIC trial.cpp)
target_link_libraries(ozfft_distributed_trials PUBLIC ozfft_test_common)
target_compile_options(ozfft_distributed_trials PRIVATE -O1)

ozfft_add_test(ozfft_distributed_test
  SOURCES bits_test.cpp faults_test.cpp thread_ranks.cpp ../robustness/failing_allocator.cpp
  LIBRARIES ozfft_distributed_trials Threads::Threads)
target_include_directories(ozfft_distributed_test PRIVATE "${PROJECT_SOURCE_DIR}/src")
# Ranks that wait for each other would otherwise wait for good.
set_tests_properties(ozfft_distributed_test PROPERTIES TIMEOUT 600)
