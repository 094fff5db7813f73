#include "real_fftw.h"

#include <dlfcn.h>
#include <link.h>

#include <atomic>
#include <cstring>
#include <new>
#include <string>
#include <vector>

namespace stand_in {
namespace {

// The names are copied out, since the loader must not be called while it lists.
std::vector<std::string> loaded_libraries() {
  std::vector<std::string> paths;
  const auto add = [](dl_phdr_info* library, size_t, void* list) {
    try {
      static_cast<std::vector<std::string>*>(list)->emplace_back(library->dlpi_name);
      return 0;
    } catch (const std::bad_alloc&) {
      return 1;
    }
  };
  dl_iterate_phdr(add, &paths);
  return paths;
}

// A plug-in that was opened with RTLD_LOCAL brings an FFTW that is in no scope of ours, so each library is asked. The
// one that answers is kept loaded.
void* find_in_any_library(const char* name) {
  Dl_info self{};
  dladdr(reinterpret_cast<void*>(&real_function), &self);
  for (const std::string& path : loaded_libraries()) {
    void* const library = path.empty() ? nullptr : dlopen(path.c_str(), RTLD_LAZY | RTLD_NOLOAD);
    if (library == nullptr) continue;
    void* const function = dlsym(library, name);
    Dl_info owner{};
    const bool defines_it = function != nullptr && dladdr(function, &owner) != 0 && path == owner.dli_fname;
    if (defines_it && owner.dli_fbase != self.dli_fbase) return function;
    dlclose(library);
  }
  return nullptr;
}

// The functions that were found so far. The list only grows, so it is read with no lock.
struct Found {
  const char* name;
  void* function;
  const Found* next;
};
std::atomic<const Found*> found = nullptr;

}  // namespace

void* real_function(const char* name) noexcept {
  for (const Found* entry = found; entry != nullptr; entry = entry->next) {
    if (std::strcmp(entry->name, name) == 0) return entry->function;
  }
  void* function = dlsym(RTLD_NEXT, name);
  if (function == nullptr) function = find_in_any_library(name);
  dlerror();  // or the host would take our failures for its own
  if (auto* const entry = function != nullptr ? new (std::nothrow) Found{name, function, found} : nullptr) {
    while (!found.compare_exchange_weak(entry->next, entry)) continue;
  }
  return function;
}

}  // namespace stand_in
