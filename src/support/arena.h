// Scratch memory that is kept between executions.
#pragma once

#include <cstdint>
#include <vector>

#include "support/memory.h"

namespace ozfft {

// Lends blocks in stack order and keeps them. A request takes the smallest free block that fits, so a sequence of
// requests that has run once allocates nothing when it runs again.
class Arena {
 public:
  // Takes back every block lent during its lifetime.
  class Scope {
   public:
    explicit Scope(Arena& arena) : arena_(arena), lent_(arena.lent_) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() { arena_.lent_ = lent_; }

   private:
    Arena& arena_;
    size_t lent_;
  };

  // Uninitialised, and aligned to a cache line.
  template <class T>
  T* take(int64_t count) {
    const size_t bytes = static_cast<size_t>(count) * sizeof(T);
    const bool next_fits = lent_ < blocks_.size() && blocks_[lent_].bytes() == bytes;
    return reinterpret_cast<T*>(next_fits ? blocks_[lent_++].data() : take_bytes(bytes));
  }

  // Frees the blocks that are not lent.
  void trim();

  [[nodiscard]] int64_t bytes() const { return bytes_; }

 private:
  std::byte* take_bytes(size_t bytes);

  std::vector<Storage> blocks_;  // the lent ones first
  size_t lent_ = 0;
  int64_t bytes_ = 0;
};

}  // namespace ozfft
