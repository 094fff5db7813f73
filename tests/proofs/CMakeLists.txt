# Machine-checked proofs of the arithmetic primitives. The test writes scripts for Gappa here, and runs it on them.
ozfft_add_test(ozfft_proof_test
  SOURCES example_test.cpp gappa.cpp modular_test.cpp moduli_test.cpp operations.cpp primitives.cpp script.cpp
          shortcut_test.cpp
  LIBRARIES ozfft_core ozfft_oracle LABELS slow)
target_compile_definitions(ozfft_proof_test PRIVATE SCRIPT_DIRECTORY="${CMAKE_CURRENT_BINARY_DIR}/scripts")
