// How the stand-in calls a planner of ozfft, so that it means what the program meant by FFTW's.
#pragma once

#include <new>
#include <type_traits>

#include "api/stand_in_flag.h"
#include "format.h"

namespace STAND_IN {

EXPORT void FFTW(plan_with_nthreads)(int threads);
EXPORT int FFTW(planner_nthreads)();
EXPORT void FFTW(cleanup)();

// This goes through the dynamic linker on purpose. A program that links libfftw3_threads ahead of the stand-in has
// given its setting to that library, which then answers. Its first call sets FFTW up, and must not run twice at once.
inline int requested_threads() {
  [[maybe_unused]] static const int first_call = FFTW(planner_nthreads)();
  return FFTW(planner_nthreads)();
}

// FFTW takes every sign but -1 as backward.
inline int direction(int sign) { return sign == OZFFT_FORWARD ? OZFFT_FORWARD : OZFFT_BACKWARD; }

template <typename Argument>
constexpr bool is_array = std::is_same_v<Argument, Real*> || std::is_same_v<Argument, Complex*>;

template <typename Argument>
bool is_given_array(Argument argument) {
  if constexpr (is_array<Argument>) return argument != nullptr;
  return false;
}

// To FFTW, two null arrays are in place, and a real transform's rows are padded for good. ozfft would decide that at
// each execution, so it is given one address for both. Planning does not touch it.
inline Complex nowhere;

template <typename Argument>
Argument in_one_place(Argument argument) {
  if constexpr (is_array<Argument>) return static_cast<Argument>(static_cast<void*>(&nowhere));
  return argument;
}

// FFTW ignores the bits above its last flag. To ozfft one of them would mean OZFFT_NORMALIZE.
inline unsigned own_flags(unsigned flags) {
  constexpr unsigned fftw_flags = 2 * OZFFT_WISDOM_ONLY - 1;
  return (flags & fftw_flags) | OZFFT_SHORTCUT | OZFFT_NAN_ON_FAILURE | ozfft::api::copy_bits_flag;
}

// The process may also use libozfft directly, and must keep its own setting there.
template <typename Planner, typename... Arguments>
OZFFT(plan)
with_requested_threads(Planner planner, Arguments... arguments) {
  const int previous_threads = ozfft_plan_with_nthreads_local(requested_threads());
  const auto inner = planner(arguments...);
  ozfft_plan_with_nthreads_local(previous_threads);
  return inner;
}

inline ozfft_status execute_inner(void* plan) { return OZFFT(execute)(static_cast<OZFFT(plan)>(plan)); }
inline void destroy_inner(void* plan) { OZFFT(destroy_plan)(static_cast<OZFFT(plan)>(plan)); }

// Calls planner(arguments..., flags). Returns null if that does, or if memory has run out.
template <typename Planner, typename... Arguments>
Plan* make_plan(Planner planner, unsigned flags, Arguments... arguments) {
  const bool has_arrays = (is_given_array(arguments) || ...);
  const auto inner =
      with_requested_threads(planner, (has_arrays ? arguments : in_one_place(arguments))..., own_flags(flags));
  if (inner == nullptr) return nullptr;

  Plan* const plan = new (std::nothrow)
      Plan{.inner = inner, .execute = has_arrays ? execute_inner : nullptr, .destroy = destroy_inner};
  if (plan == nullptr) destroy_inner(inner);
  return plan;
}

}  // namespace STAND_IN
