# The script builds and runs plain programs, which neither an emulator nor a sanitized library suits.
if(NOT CMAKE_CROSSCOMPILING AND NOT OZFFT_SANITIZE)
  add_test(NAME abi_released_test
    COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/released_test.sh" "${CMAKE_C_COMPILER}" "$<TARGET_FILE:ozfft>")
endif()

# Never run: it gives the linters and editors the client's flags.
add_library(abi_released_client OBJECT EXCLUDE_FROM_ALL released_client.c)
target_link_libraries(abi_released_client PRIVATE ozfft)
