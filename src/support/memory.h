// Aligned storage, and the check that refuses a request before it can exhaust the machine.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

namespace ozfft {

// Throws Error(out_of_memory) if `bytes` exceed the machine's memory, or the limit of the process or its cgroups.
// With overcommit an allocation of that size may succeed, and the process be killed when it touches the pages.
void require_memory(double bytes, int64_t points);

// Uninitialised bytes on a cache line of their own. Large ones ask for huge pages.
class Storage {
 public:
  Storage() = default;
  explicit Storage(size_t bytes);

  [[nodiscard]] std::byte* data() const { return data_; }
  [[nodiscard]] size_t bytes() const { return bytes_; }

 private:
  struct Release {
    size_t mapped_bytes;  // or 0 for a block of the heap
    void operator()(void* block) const;
  };
  std::unique_ptr<void, Release> block_;
  std::byte* data_ = nullptr;
  size_t bytes_ = 0;
};

// An uninitialised array of a trivial type.
template <class T>
class Buffer {
 public:
  Buffer() = default;
  explicit Buffer(int64_t count) : storage_(static_cast<size_t>(count) * sizeof(T)) {}

  [[nodiscard]] T* data() const { return reinterpret_cast<T*>(storage_.data()); }
  T& operator[](int64_t index) const { return data()[index]; }
  [[nodiscard]] int64_t bytes() const { return static_cast<int64_t>(storage_.bytes()); }

 private:
  Storage storage_;
};

}  // namespace ozfft
