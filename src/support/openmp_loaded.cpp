// OpenMP for a shared library, through the dynamic loader. No lock of ours is held while the loader is called, since a
// host may plan in a constructor, and so with the loader's lock held.
#include <dlfcn.h>
#include <link.h>

#include <array>
#include <atomic>
#include <cstdint>
#include <optional>

#include "support/affinity.h"
#include "support/openmp.h"

namespace ozfft {
namespace {

constexpr std::array kRuntimeNames = {"libgomp.so.1", "libomp.so.5", "libomp.so", "libiomp5.so"};

std::atomic<const OpenMp*> chosen = nullptr;

// The first runtime to be offered is kept for good.
const OpenMp* choose(const OpenMp& runtime) {
  static const OpenMp first = runtime;
  chosen = &first;
  return &first;
}

std::optional<OpenMp> functions_of(void* library) {
  const auto find = [&]<class Function>(Function*& function, const char* name) {
    function = reinterpret_cast<Function*>(dlsym(library, name));
    return function != nullptr;
  };
  OpenMp runtime{};
  if (find(runtime.parallel, "GOMP_parallel") && find(runtime.get_thread_num, "omp_get_thread_num") &&
      find(runtime.get_num_threads, "omp_get_num_threads") && find(runtime.get_max_threads, "omp_get_max_threads") &&
      find(runtime.get_num_procs, "omp_get_num_procs") && find(runtime.get_level, "omp_get_level")) {
    return runtime;
  }
  dlerror();  // or the host would take our failure for its own
  return std::nullopt;
}

// A runtime is never closed, since its idle threads outlive every call.
std::optional<OpenMp> open_runtime(int mode) {
  for (const char* name : kRuntimeNames) {
    void* const library = dlopen(name, RTLD_NOW | RTLD_LOCAL | mode);
    if (library == nullptr) {
      dlerror();
    } else if (const std::optional<OpenMp> runtime = functions_of(library)) {
      return runtime;
    }
  }
  return std::nullopt;
}

// Counts the libraries that the process has ever loaded.
uint64_t loads() {
  uint64_t count = 0;
  dl_iterate_phdr(
      [](dl_phdr_info* library, size_t, void* result) {
        *static_cast<uint64_t*>(result) = library->dlpi_adds;
        return 1;
      },
      &count);
  return count;
}

}  // namespace

// A search reads directories, so it is repeated only when the host has loaded something new.
const OpenMp* present_openmp(bool search) noexcept {
  static std::atomic<uint64_t> searched_at = 0;
  if (chosen != nullptr || !search) return chosen;
  const uint64_t now = loads();
  if (now == searched_at) return chosen;
  std::optional<OpenMp> runtime = functions_of(RTLD_DEFAULT);
  if (!runtime) runtime = open_runtime(RTLD_NOLOAD);  // a plug-in's
  if (runtime) return choose(*runtime);
  searched_at = now;
  return nullptr;
}

const OpenMp* load_openmp() noexcept {
  if (const OpenMp* present = present_openmp(true)) return present;
  const KeptAffinity affinity;
  std::optional<OpenMp> runtime = open_runtime(0);
  if (!runtime) return nullptr;
  runtime->threads_when_loaded = runtime->get_max_threads();
  return choose(*runtime);
}

}  // namespace ozfft
