// The ranks that share a transform, and how a failure on one of them becomes the same failure on all.
//
// A rank may throw anywhere between two collective calls. So each such call starts with a checkpoint: a reduction of a
// fixed size, in which a rank can say that it has failed. A rank that throws goes to whichever checkpoint comes next,
// and all leave it by throwing. Nobody waits for a message from a rank that has not passed the checkpoint before it.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

#include "distributed/transport.h"
#include "support/error.h"

namespace ozfft {

class Group {
 public:
  explicit Group(const Transport& transport) : transport_(transport) {}

  [[nodiscard]] int rank() const { return transport_.rank; }
  [[nodiscard]] int size() const { return transport_.size; }

  // Returns body() on every rank, or throws the same Error on every rank: that of the lowest rank that failed. The body
  // makes the collective calls below, and needs a last one after which it cannot throw.
  template <class Body>
  auto together(Body body) const {
    try {
      return body();
    } catch (...) {
      share_current_exception();
    }
  }

  // The greatest of each value over the ranks. It costs no more than a checkpoint.
  template <size_t kCount>
  [[nodiscard]] std::array<int64_t, kCount> greatest(std::array<int64_t, kCount> values) const {
    static_assert(kCount < kWords);
    Words words{};
    std::copy(values.begin(), values.end(), words.begin() + 1);
    pass_checkpoint(words, nullptr);
    std::copy_n(words.begin() + 1, kCount, values.begin());
    return values;
  }
  [[nodiscard]] int64_t greatest(int64_t value) const { return greatest(std::array{value})[0]; }
  [[nodiscard]] bool any(bool holds) const { return greatest(holds ? 1 : 0) != 0; }

  // Throws unless all ranks give the same value for the argument `name`.
  void require_same(int64_t value, const char* name) const;

  void sum(std::span<int64_t> values) const;

  // The same for counts, in one reduction if all are 0.
  void sum_if_any(std::span<int64_t> counts) const;

  void exchange(std::span<const Message> sends, std::span<const Message> receives) const;

  void checkpoint() const { static_cast<void>(greatest(0)); }

  // Needs a checkpoint before it, with nothing in between that can throw.
  void exchange_after_checkpoint(std::span<const Message> sends, std::span<const Message> receives) const;

 private:
  // What every rank throws at once.
  struct SharedError : Error {
    explicit SharedError(const Error& error) : Error(error) {}
  };

  // The first word is 0, or tells who failed and how.
  static constexpr size_t kWords = 8;
  using Words = std::array<int64_t, kWords>;

  void pass_checkpoint(Words& words, const Error* failure) const;

  // Needs an exception that is being handled. Makes it that of every rank.
  [[noreturn]] void share_current_exception() const;

  Transport transport_;
};

}  // namespace ozfft
