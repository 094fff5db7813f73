// OpenMP for the static library. A program that is linked statically cannot load a runtime.
#include <omp.h>

#include "support/openmp.h"

// NOLINTNEXTLINE(readability-identifier-naming): the runtime's name, which no header declares
extern "C" void GOMP_parallel(void (*member)(void*), void* data, unsigned threads, unsigned flags);

namespace ozfft {
namespace {

constexpr OpenMp kLinked = {GOMP_parallel,       omp_get_thread_num, omp_get_num_threads,
                            omp_get_max_threads, omp_get_num_procs,  omp_get_level};

}  // namespace

const OpenMp* present_openmp(bool /*search*/) noexcept { return &kLinked; }
const OpenMp* load_openmp() noexcept { return &kLinked; }

}  // namespace ozfft
