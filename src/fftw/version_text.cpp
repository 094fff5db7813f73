#include "version_text.h"

#include <dlfcn.h>
#include <link.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstring>
#include <span>

namespace stand_in {
namespace {

struct Pages {
  uintptr_t begin = 0;
  uintptr_t end = 0;
};

// The pages of the executable that the loader made read-only when it had relocated them.
Pages protected_pages() {
  const auto read = [](dl_phdr_info* executable, size_t, void* result) {
    const uintptr_t page_mask = ~(static_cast<uintptr_t>(sysconf(_SC_PAGESIZE)) - 1);
    for (const auto& segment : std::span(executable->dlpi_phdr, executable->dlpi_phnum)) {
      const uintptr_t begin = executable->dlpi_addr + segment.p_vaddr;
      if (segment.p_type == PT_GNU_RELRO) {
        *static_cast<Pages*>(result) = {begin & page_mask, (begin + segment.p_memsz) & page_mask};
      }
    }
    return 1;  // the executable comes first
  };
  Pages pages;
  dl_iterate_phdr(read, &pages);
  return pages;
}

// The copy of a constant lies on those pages. If they cannot be opened, it stays as it is.
void overwrite(char* copy, std::string_view text) {
  const Pages pages = protected_pages();
  const auto address = reinterpret_cast<uintptr_t>(copy);
  const auto protect = [&](int access) {
    if (address < pages.begin || address >= pages.end) return true;
    return mprotect(copy - (address - pages.begin), pages.end - pages.begin, access) == 0;
  };
  if (!protect(PROT_READ | PROT_WRITE)) return;
  copy[text.copy(copy, text.size())] = '\0';
  protect(PROT_READ);
}

}  // namespace

void lengthen_executables_copy(const char* symbol, std::string_view text) noexcept {
  auto* const copy = static_cast<char*>(dlsym(RTLD_DEFAULT, symbol));
  Dl_info place{};
  void* entry = nullptr;
  void* owner = nullptr;
  const bool is_short_copy = copy != nullptr && std::strcmp(copy, STANDS_IN_FOR) == 0 &&
                             dladdr1(copy, &place, &entry, RTLD_DL_SYMENT) != 0 && entry != nullptr &&
                             dladdr1(copy, &place, &owner, RTLD_DL_LINKMAP) != 0 &&
                             *static_cast<link_map*>(owner)->l_name == '\0';
  if (is_short_copy) {
    const size_t room = static_cast<const ElfW(Sym)*>(entry)->st_size;
    // With 12 bytes and no FFTW behind us, it was linked with ozfft 1.0.0, and keeps the text that it has always had.
    if (room == sizeof(STANDS_IN_FOR) && dlsym(RTLD_NEXT, symbol) == nullptr) text.remove_prefix(room);
    if (text.size() >= room) text = text.substr(0, text.rfind('-', room - 1));
    if (text.size() < room) overwrite(copy, text);
  }
  dlerror();  // or the host would take our failures for its own
}

}  // namespace stand_in
