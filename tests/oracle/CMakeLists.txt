# The independent reference. It needs neither the library nor GoogleTest, so benchmarks can link it too.
add_library(ozfft_oracle STATIC
  convolution.cpp cyclotomic.cpp definition.cpp enclosure.cpp encoding.cpp number.cpp polynomial.cpp roots.cpp
  rounding.cpp transform.cpp)
target_include_directories(ozfft_oracle PUBLIC "${PROJECT_SOURCE_DIR}/tests")
target_link_libraries(ozfft_oracle PUBLIC PkgConfig::MPFR PkgConfig::GMP)
ozfft_precompile(ozfft_oracle ALWAYS gmpxx.h)

if(COMMAND ozfft_add_test)
  ozfft_add_test(ozfft_oracle_test SOURCES format_test.cpp transform_test.cpp convolution_test.cpp
                 LIBRARIES ozfft_oracle)
endif()
