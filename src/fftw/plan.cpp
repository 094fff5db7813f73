#include "plan.h"

#include <atomic>
#include <cstdio>
#include <cstring>

#include "real_fftw.h"

namespace stand_in {
namespace {

bool is_own(const Plan* plan) {
  return plan != nullptr && std::memcmp(&plan->tag, &Plan::own_tag, sizeof(plan->tag)) == 0;
}

void report_failure(const char* name, const char* cause, const char* detail = "") {
  std::fprintf(stderr, "ozfft-fftw3: %s failed: %s%s\n", name, cause, detail);
}

}  // namespace

void* foreign_function(const char* name, const Plan* plan) {
  if (plan == nullptr || is_own(plan)) return nullptr;
  static std::atomic<bool> has_warned = false;
  void* const function = real_function(name);
  if (function != nullptr && !has_warned.exchange(true)) {
    std::fprintf(stderr,
                 "ozfft-fftw3: %s: FFTW itself made this plan, and runs it without correct rounding. "
                 "For a program on FFTW-MPI, use: ozfft run --mpi\n",
                 name);
  }
  return function;
}

void* inner_of(const Plan* plan) { return is_own(plan) ? plan->inner : nullptr; }

bool is_runnable(const char* name, const Plan* plan) {
  if (is_own(plan)) return true;
  if (plan != nullptr) {
    report_failure(name, "what it was given is not a plan");
  } else {
    // Few programs check what a planner returns, so this is where they learn why it refused.
    report_failure(name, "the plan is NULL. This thread's last error: ", ozfft_last_error());
  }
  return false;
}

void check_status(const char* name, ozfft_status status) {
  // NaN from NaN is an answer, in FFTW too.
  if (status != OZFFT_OK && status != OZFFT_NOT_FINITE) report_failure(name, ozfft_last_error());
}

void execute_on_own_arrays(const char* name, const Plan* plan) {
  if (is_own(plan) && plan->execute == nullptr) {
    report_failure(name, "the plan was made without arrays");
  } else {
    execute(name, is_own(plan) ? plan->execute : nullptr, plan);
  }
}

Plan* copy(const char* name, Plan* plan) {
  if (is_own(plan)) {
    ++plan->owners;
    return plan;
  }
  if (void* const foreign = foreign_function(name, plan)) return reinterpret_cast<Plan* (*)(Plan*)>(foreign)(plan);
  if (plan != nullptr) report_failure(name, "the plan is not ours, and no FFTW here can copy it");
  return nullptr;
}

void destroy(const char* name, Plan* plan) {
  if (is_own(plan)) {
    if (--plan->owners > 0) return;
    plan->destroy(plan->inner);
    delete plan;
  } else if (void* const foreign = foreign_function(name, plan)) {
    reinterpret_cast<void (*)(Plan*)>(foreign)(plan);
  }
}

}  // namespace stand_in
