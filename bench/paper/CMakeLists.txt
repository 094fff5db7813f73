# The experiments of the paper. They link the static library, since the breakdown by stage looks inside the core.
add_executable(ozfft_paper accuracy.cpp alpha.cpp baselines.cpp main.cpp reference.cpp subjects.cpp table.cpp timing.cpp)
target_include_directories(ozfft_paper PRIVATE "${PROJECT_SOURCE_DIR}/src")
pkg_check_modules(PAPER_PEERS REQUIRED IMPORTED_TARGET fftw3 fftw3f)
target_link_libraries(ozfft_paper PRIVATE ozfft::ozfft_static PkgConfig::PAPER_PEERS PkgConfig::MPFR PkgConfig::GMP)
