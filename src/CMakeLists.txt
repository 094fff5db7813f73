# The core: every layer below the C ABI. The libraries take its objects, and so do the tests of single layers.
add_library(ozfft_core OBJECT)
include(../cmake/Kernels.cmake)

# ozfft_add_layer(folder name... [KERNELS name...]) adds folder/name.cpp, or folder/name.simd.cpp for a kernel.
function(ozfft_add_layer folder)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" KERNELS)
  foreach(name ${arg_UNPARSED_ARGUMENTS})
    target_sources(ozfft_core PRIVATE ${folder}/${name}.cpp)
  endforeach()
  foreach(name ${arg_KERNELS})
    ozfft_add_kernels(ozfft_core ${folder}/${name}.simd.cpp)
  endforeach()
endfunction()

# From the bottom up.
ozfft_add_layer(support arena contract error float_environment isa memory openmp_loaded strided_copy system_files team
                        worker_trial workspace)
ozfft_add_layer(wide roots wide_arithmetic KERNELS wide_arithmetic)
ozfft_add_layer(formats dense dyadic format ieee_formats mpfr_format KERNELS one_word two_words)
ozfft_add_layer(ntt ntt primes KERNELS field49)
ozfft_add_layer(ozaki residues KERNELS residue_kernels)
ozfft_add_layer(bluestein bluestein chirp chirp_correlation folded_lines side_by_side whole_lines
  KERNELS strip_kernels)
ozfft_add_layer(shortcut bounded_word column_fft constants error_bound faint_lines matrix_fft shortcut
  KERNELS column_kernels faint_kernels short_kernels)
ozfft_add_layer(problem shape)
ozfft_add_layer(rounding attempt climb cosine_sums direct_sums exact_values ladder offset orbits scaling solver
                symmetric_zeros symmetry zero_orbits
  KERNELS quarter_sums)
ozfft_add_layer(passes cosines embedded_pass embedding factorization half_length_pass pass_tables pipeline sparse_matrix
                steps KERNELS sparse_kernels untangle_kernels)
ozfft_add_layer(plan batch executor layout mpfr_plan plan short_call transform_plan)
if(OZFFT_BUILD_MPI)
  ozfft_add_layer(distributed collective_plan diagonal_form distributed_pipeline distributed_plans distributed_solver
                  four_step group partition redistribution route shared_images shared_orbits shared_sums spread_pass
                  wide_part)
endif()
ozfft_add_layer(convolution block block_solver convolution_plan cut_convolution exact_sum geometry hull magnitudes
                missing_samples residue_sums single_sums tap_sums tilt tilted_sums KERNELS sum_kernels)
ozfft_add_layer(paper field32 slice_correlation sliced sliced_plan slices KERNELS field32 slice_kernels triple_single)

if("avx2=AVX2" IN_LIST OZFFT_INSTRUCTION_SETS)
  ozfft_precompile(ozfft_core immintrin.h)
else()
  ozfft_precompile(ozfft_core)
endif()
target_include_directories(ozfft_core PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(ozfft_core PUBLIC PkgConfig::HWY PkgConfig::MPFR PkgConfig::GMP Threads::Threads ${CMAKE_DL_LIBS})
set_target_properties(ozfft_core PROPERTIES CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

add_subdirectory(api)
add_subdirectory(fftw)
add_subdirectory(fortran)
if(OZFFT_HAVE_MPI)
  add_subdirectory(mpi)
endif()
add_subdirectory(grading)
if(OZFFT_BUILD_COMMAND)
  add_subdirectory(cli)
endif()
if(OZFFT_BUILD_PYTHON)
  add_subdirectory(python)
endif()
