find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
add_test(NAME layers_test COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/layers_test.sh" "${Python3_EXECUTABLE}")
