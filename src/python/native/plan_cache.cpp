#include "python/native/plan_cache.h"

#include <utility>

namespace ozfft::python {
namespace {

// For an entry and for the descriptions that a plan does not count, so that even the smallest plans fill the cache.
constexpr std::size_t bookkeeping_bytes = 4096;

}  // namespace

void PlanCache::execute(const Problem& problem, std::byte* in, std::byte* out) {
  std::shared_ptr<const Plan> plan = find(problem);
  if (!plan) plan = make_plan(problem);
  try {
    plan->execute(in, out);
  } catch (...) {
    keep(problem, std::move(plan));  // it may have grown before it failed
    throw;
  }
  keep(problem, std::move(plan));
}

void PlanCache::set_limit(std::size_t bytes) {
  Entries dropped;
  const std::lock_guard lock(mutex_);
  limit_ = bytes;
  shrink_to(limit_, dropped);
}

void PlanCache::clear() {
  Entries dropped;
  const std::lock_guard lock(mutex_);
  shrink_to(0, dropped);
}

PlanCache::Usage PlanCache::usage() const {
  const std::lock_guard lock(mutex_);
  return {entries_.size(), bytes_, limit_};
}

std::shared_ptr<const Plan> PlanCache::find(const Problem& problem) const {
  const std::lock_guard lock(mutex_);
  const auto found = index_.find(problem);
  return found != index_.end() ? found->second->plan : nullptr;
}

void PlanCache::keep(const Problem& problem, std::shared_ptr<const Plan> plan) {
  const std::size_t bytes = plan->bytes() + bookkeeping_bytes;
  Entries dropped;
  const std::lock_guard lock(mutex_);
  auto found = index_.find(problem);
  if (found == index_.end()) {
    Entries added{{problem, nullptr, 0}};
    found = index_.emplace(problem, added.begin()).first;
    entries_.splice(entries_.begin(), added);
  }
  const Entries::iterator entry = found->second;
  entry->plan.swap(plan);  // another thread may have made one meanwhile
  bytes_ += bytes - std::exchange(entry->bytes, bytes);
  entries_.splice(entries_.begin(), entries_, entry);
  // A plan that could not stay even alone does not push the others out.
  if (bytes > limit_) drop(entry, dropped);
  shrink_to(limit_, dropped);
}

void PlanCache::drop(Entries::iterator entry, Entries& dropped) {
  bytes_ -= entry->bytes;
  index_.erase(entry->problem);
  dropped.splice(dropped.end(), entries_, entry);
}

void PlanCache::shrink_to(std::size_t bytes, Entries& dropped) {
  while (bytes_ > bytes) drop(std::prev(entries_.end()), dropped);
}

PlanCache& plan_cache() {
  // Never destroyed, for a daemon thread may still be using it while the process exits.
  static PlanCache& cache = *new PlanCache;
  return cache;
}

}  // namespace ozfft::python
