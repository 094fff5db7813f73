// Tables that are built when first needed, by whichever thread needs them.
#pragma once

#include <atomic>
#include <map>
#include <memory>
#include <mutex>

#include "support/growing_list.h"

namespace ozfft {

// Keeps its values for as long as it lives. It is meant for a few keys, and finding a value takes no lock.
template <class Key, class Value>
class Memo {
 public:
  // make() returns a pointer that owns the value. Only threads that want the same key wait for it. If it throws, the
  // next call tries again.
  template <class Make>
  const Value& get(const Key& key, Make make) const {
    Entry& entry = entries_.find_or_append([&](const Entry& other) { return other.key == key; }, key);
    if (!entry.is_ready.load(std::memory_order_acquire)) build(entry, make);
    return *entry.value;
  }

  [[nodiscard]] int64_t bytes() const {
    int64_t total = 0;
    entries_.for_each([&](const Entry& entry) { total += entry.is_ready ? entry.value->bytes() : 0; });
    return total;
  }

 private:
  struct Entry {
    explicit Entry(Key own_key) : key(std::move(own_key)) {}

    Key key;
    std::atomic<bool> is_ready = false;
    std::shared_ptr<const Value> value;
    std::mutex building;
  };

  template <class Make>
  [[gnu::noinline]] static void build(Entry& entry, Make& make) {
    const std::lock_guard lock(entry.building);
    if (entry.is_ready) return;
    entry.value = make();
    entry.is_ready = true;
  }

  mutable GrowingList<Entry> entries_;
};

// Returns the Value that some plan of this process already holds under `key`, or else Value(arguments...). The value
// dies with its last holder.
template <class Value, class Key, class... Arguments>
std::shared_ptr<const Value> shared_tables(const Key& key, Arguments&&... arguments) {
  struct Registry {
    std::mutex mutex;
    std::map<Key, std::weak_ptr<const Value>> tables;
  };
  // Never destroyed, so that a plan may be destroyed while the process exits.
  alignas(Registry) static char place[sizeof(Registry)];
  static Registry& registry = *new (place) Registry;

  {
    const std::lock_guard lock(registry.mutex);
    const auto found = registry.tables.find(key);
    if (found != registry.tables.end()) {
      if (auto held = found->second.lock()) return held;
    }
  }
  const auto forget = [key](const Value* value) {
    delete value;
    const std::lock_guard lock(registry.mutex);
    const auto found = registry.tables.find(key);
    if (found != registry.tables.end() && found->second.expired()) registry.tables.erase(found);
  };
  std::shared_ptr<const Value> made(new Value(std::forward<Arguments>(arguments)...), forget);
  const std::lock_guard lock(registry.mutex);
  registry.tables[key] = made;
  return made;
}

}  // namespace ozfft
