#include "support/memory.h"

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <limits>
#include <new>

#include "support/error.h"
#include "support/system_files.h"

namespace ozfft {
namespace {

constexpr size_t kCacheLine = 64;
constexpr size_t kHugePage = size_t{2} << 20;

double memory_limit() {
  double limit = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  rlimit address_space{};
  if (getrlimit(RLIMIT_AS, &address_space) == 0) limit = std::min(limit, static_cast<double>(address_space.rlim_cur));
  return std::min(limit, cgroup_memory_limit());
}

size_t page_bytes() { return static_cast<size_t>(sysconf(_SC_PAGESIZE)); }

// Maps a huge page too many, and gives back what lies around the aligned block.
void* map_on_huge_pages(size_t bytes) {
  if (bytes > std::numeric_limits<size_t>::max() / 2) throw std::bad_alloc();
  const size_t kept = (bytes + page_bytes() - 1) / page_bytes() * page_bytes();
  size_t room = kept + kHugePage;
  void* const mapping = mmap(nullptr, room, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapping == MAP_FAILED) throw std::bad_alloc();
  void* block = mapping;
  std::align(kHugePage, kept, block, room);
  if (block != mapping) munmap(mapping, kept + kHugePage - room);
  munmap(static_cast<std::byte*>(block) + kept, room - kept);
#ifdef MADV_HUGEPAGE
  madvise(block, kept, MADV_HUGEPAGE);
#endif
  return block;
}

// Page faults are most of the time that a plan takes to make, and one call for many pages costs less. It is only
// advice.
void touch_small_pages([[maybe_unused]] void* start, [[maybe_unused]] size_t bytes) {
#ifdef MADV_POPULATE_WRITE
  constexpr size_t kWorthACall = size_t{64} << 10;
  if (bytes >= kWorthACall && std::align(page_bytes(), 1, start, bytes) != nullptr) {
    madvise(start, bytes, MADV_POPULATE_WRITE);
  }
#endif
}

}  // namespace

void require_memory(double bytes, int64_t points) {
  constexpr double kMebibyte = 1 << 20;
  if (bytes < 16 * kMebibyte) return;  // not worth the system calls: if it fails, the allocation says so
  const double limit = memory_limit();
  if (bytes > limit) {
    throw Error(Status::out_of_memory,
                "out of memory: a length of %lld points needs about %.0f MiB, over the %.0f MiB here",
                static_cast<long long>(points), bytes / kMebibyte, limit / kMebibyte);
  }
}

Storage::Storage(size_t bytes) : bytes_(bytes) {
  if (bytes >= kHugePage) {
    block_ = {map_on_huge_pages(bytes), Release{bytes}};
    data_ = static_cast<std::byte*>(block_.get());
  } else {
    size_t room = bytes + kCacheLine;
    block_.reset(::operator new(room));
    void* start = block_.get();
    data_ = static_cast<std::byte*>(std::align(kCacheLine, bytes, start, room));
  }
  touch_small_pages(data_ + bytes / kHugePage * kHugePage, bytes % kHugePage);
}

void Storage::Release::operator()(void* block) const {
  if (mapped_bytes == 0) return ::operator delete(block);
  munmap(block, mapped_bytes);
}

}  // namespace ozfft
