// What an fftw_plan points to, and the calls that take one.
#pragma once

#include <atomic>
#include <cstdint>

#include "ozfft.h"

namespace stand_in {

// One type serves every format, because FFTW lets fftw_execute and fftw_destroy_plan take a plan of any, and programs
// that changed their precision by halves rely on it.
struct Plan {
  // No address has this value, and a plan of the real FFTW starts with an address.
  static constexpr uint64_t own_tag = 0x6f7a'6666'7433'2e31;

  uint64_t tag = own_tag;
  void* inner = nullptr;
  ozfft_status (*execute)(void* inner) = nullptr;  // null if the planner was given no arrays
  void (*destroy)(void* inner) = nullptr;
  std::atomic<int64_t> owners = 1;  // the planner's caller, and one for each copy
};

// A preloaded stand-in is also handed plans that the real FFTW made by its private calls, as libfftw3_mpi does.
// For such a plan this finds the real FFTW's function `name`, and warns the first time. For any other it gives null.
void* foreign_function(const char* name, const Plan* plan);

// Null unless the plan is the stand-in's own. ozfft refuses a null plan.
void* inner_of(const Plan* plan);

// The functions below are the work of FFTW's function `name`.

// Calls `function` on the plan within.
template <typename Result, typename Inner, typename... Arguments>
Result dispatch(const char* name, Result (*function)(Inner*, Arguments...), const Plan* plan, Arguments... arguments) {
  if (void* const foreign = foreign_function(name, plan)) {
    return reinterpret_cast<Result (*)(const Plan*, Arguments...)>(foreign)(plan, arguments...);
  }
  return function(static_cast<Inner*>(inner_of(plan)), arguments...);
}

// An execution returns nothing in FFTW, so each of these writes one line to standard error when it finds a failure.
bool is_runnable(const char* name, const Plan* plan);
void check_status(const char* name, ozfft_status status);

template <typename Inner, typename... Arrays>
void execute(const char* name, ozfft_status (*function)(Inner*, Arrays...), const Plan* plan, Arrays... arrays) {
  if (void* const foreign = foreign_function(name, plan)) {
    reinterpret_cast<void (*)(const Plan*, Arrays...)>(foreign)(plan, arrays...);
  } else if (is_runnable(name, plan)) {
    check_status(name, function(static_cast<Inner*>(plan->inner), arrays...));
  }
}

void execute_on_own_arrays(const char* name, const Plan* plan);
Plan* copy(const char* name, Plan* plan);
void destroy(const char* name, Plan* plan);

}  // namespace stand_in
