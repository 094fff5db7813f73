#include "distributed/group.h"

#include <cinttypes>
#include <cstdio>
#include <cstring>
#include <exception>

namespace ozfft {
namespace {

constexpr int64_t kStatuses = 256;
constexpr int kMessageWords = 32;

}  // namespace

// The message travels as a sum to which the others add zeros, so that nothing is allocated.
void Group::pass_checkpoint(Words& words, const Error* failure) const {
  if (failure != nullptr) words[0] = (size() - rank()) * kStatuses + static_cast<int64_t>(failure->status());
  transport_.reduce(transport_.context, Reduction::greatest, words.data(), kWords);
  if (words[0] == 0) return;

  const int culprit = size() - static_cast<int>(words[0] / kStatuses);
  std::array<int64_t, kMessageWords> text{};
  char* const characters = reinterpret_cast<char*>(text.data());
  if (failure != nullptr && culprit == rank()) std::snprintf(characters, sizeof text, "%s", failure->what());
  transport_.reduce(transport_.context, Reduction::sum, text.data(), kMessageWords);
  throw SharedError(Error(static_cast<Status>(words[0] % kStatuses), "%s (on rank %d)", characters, culprit));
}

// The standard library's failures are all for want of room.
void Group::share_current_exception() const {
  Error failure(Status::out_of_memory, "out of memory");
  try {
    throw;
  } catch (const SharedError&) {
    throw;
  } catch (const Error& error) {
    failure = error;
  } catch (...) {
  }
  Words words{};
  pass_checkpoint(words, &failure);
  std::terminate();  // a checkpoint that is told of a failure throws
}

void Group::require_same(int64_t value, const char* name) const {
  const auto [most, not_least] = greatest(std::array{value, ~value});
  if (most == ~not_least) return;
  throw SharedError(Error(Status::invalid_argument,
                          "the ranks disagree about %s: one gives %" PRId64 ", and another %" PRId64, name, ~not_least,
                          most));
}

void Group::sum(std::span<int64_t> values) const {
  checkpoint();
  transport_.reduce(transport_.context, Reduction::sum, values.data(), static_cast<int>(values.size()));
}

void Group::sum_if_any(std::span<int64_t> counts) const {
  if (!any(std::any_of(counts.begin(), counts.end(), [](int64_t count) { return count != 0; }))) return;
  transport_.reduce(transport_.context, Reduction::sum, counts.data(), static_cast<int>(counts.size()));
}

void Group::exchange(std::span<const Message> sends, std::span<const Message> receives) const {
  checkpoint();
  exchange_after_checkpoint(sends, receives);
}

void Group::exchange_after_checkpoint(std::span<const Message> sends, std::span<const Message> receives) const {
  transport_.exchange(transport_.context, sends.data(), static_cast<int>(sends.size()), receives.data(),
                      static_cast<int>(receives.size()));
}

}  // namespace ozfft
