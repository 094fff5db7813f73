cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES C)

find_package(ozfft 1.0 REQUIRED)

add_executable(consumer ../consumer.c)
target_link_libraries(consumer PRIVATE ozfft::ozfft)

add_executable(static_consumer ../consumer.c)
target_link_libraries(static_consumer PRIVATE ozfft::ozfft_static)

add_executable(mpi_consumer ../mpi_consumer.c)
target_link_libraries(mpi_consumer PRIVATE ozfft::mpi)
