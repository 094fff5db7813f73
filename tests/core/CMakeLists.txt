# The layers of the core through their own headers. The tests lie in the folders that mirror src/.
ozfft_add_test(ozfft_core_test
  SOURCES exact.cpp line_checks.cpp ../formats/dyadic_test.cpp ../wide/wide_test.cpp ../ntt/ntt_test.cpp
          ../ozaki/residues_test.cpp ../bluestein/bluestein_test.cpp ../shortcut/shortcut_test.cpp
          ../rounding/attempt_test.cpp ../rounding/direct_sums_test.cpp ../rounding/exact_values_test.cpp
          ../rounding/ladder_test.cpp ../rounding/symmetry_test.cpp ../formats/formats_test.cpp
          ../passes/embedded_pass_test.cpp ../passes/pipeline_test.cpp ../plan/short_call_test.cpp
          ../support/system_files_test.cpp
  LIBRARIES ozfft_core ozfft_test_inputs)
ozfft_test_other_instruction_sets(ozfft_core_test)
