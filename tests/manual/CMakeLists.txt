find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
add_test(NAME manual_links_test COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/links_test.sh" "${Python3_EXECUTABLE}")

# The script builds and runs plain programs, which neither an emulator nor a sanitized library suits.
if(NOT CMAKE_CROSSCOMPILING AND NOT OZFFT_SANITIZE)
  add_test(NAME manual_programs_test COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/programs_test.sh" "${Python3_EXECUTABLE}"
           "${CMAKE_C_COMPILER}" "$<TARGET_FILE:ozfft>")
endif()
