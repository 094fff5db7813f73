# How far a result is from the correctly rounded one, for `ozfft check` and for Python's `ozfft.grade`.
add_library(ozfft_grading STATIC EXCLUDE_FROM_ALL
  diagnosis.cpp encoding.cpp format.cpp grade.cpp printing.cpp report.cpp)
target_include_directories(ozfft_grading PUBLIC "${PROJECT_SOURCE_DIR}/src")
target_link_libraries(ozfft_grading PUBLIC PkgConfig::MPFR PkgConfig::GMP)
set_target_properties(ozfft_grading PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
