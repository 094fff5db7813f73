// The OpenMP runtime, which acts on a process as soon as it is loaded. So the shared library does not link one: it uses
// the host's, and loads one only when a team is first wanted (openmp_loaded.cpp). The static library uses the one
// that the program is linked with (openmp_linked.cpp).
#pragma once

namespace ozfft {

struct OpenMp {
  // What GCC compiles `#pragma omp parallel` to. LLVM's and Intel's runtimes have it too.
  void (*parallel)(void (*member)(void*), void* data, unsigned threads, unsigned flags);
  int (*get_thread_num)();
  int (*get_num_threads)();
  int (*get_max_threads)();
  int (*get_num_procs)();
  int (*get_level)();

  // What get_max_threads gave when this library loaded the runtime, or 0 if the runtime is the host's.
  int threads_when_loaded = 0;
};

// The runtime that is in the process, or null. Without `search`, only one that was found before: the loader's locks
// may be held for good in a forked child.
const OpenMp* present_openmp(bool search) noexcept;

// The same, after loading one if need be. Null if the system has none.
const OpenMp* load_openmp() noexcept;

}  // namespace ozfft
