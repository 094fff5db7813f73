// What the opaque plan types of the C interface point to.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "api/layout.h"
#include "api/placement.h"
#include "api/request.h"
#include "plan/plan.h"

namespace ozfft::api {

// A plan of the core, and what is needed to check the arrays that it is run on.
struct CheckedPlan {
  Layout layout;
  PlacementRule placement;
  std::unique_ptr<Plan> core;
};

struct Handle {
  Handle(const Request& request, std::string text, CheckedPlan checked)
      : format(request.format),
        operands(request.operands),
        flags(request.flags),
        description(std::move(text)),
        plan(std::move(checked)) {}

  const Format* format;
  Operands operands;  // the planner's
  unsigned flags;
  std::string description;
  CheckedPlan plan;

  // A real transform's rows are padded only in place, and a planner that is given no arrays cannot know whether they
  // will be. It plans for both, and this is the plan for in == out.
  std::optional<CheckedPlan> padded_plan;
  mutable std::atomic<bool> padded_plan_ran_last = false;

  // Set if several processes share the plan. It then checks a call itself, since a refusal must reach them all.
  ozfft_status (*execute_collectively)(const Handle&, const Format&, const Operands&) noexcept = nullptr;

  std::atomic<int64_t> owners = 1;  // the planner's caller, and one for each copy
};

// The functions below take any of the opaque plan types, and NULL. They record the cause of a failure.

// Runs a plan on its own arrays, or on others. `format` is that of the function that was called.
ozfft_status execute(const Format& format, const void* plan) noexcept;
ozfft_status execute(const Format& format, const void* plan, const Operands& operands) noexcept;

int64_t statistic(const void* plan, ozfft_stat_id id) noexcept;

// A plan is freed when it has been destroyed once more than it was shared.
void* share(void* plan) noexcept;
void destroy(void* plan) noexcept;

// Throws if `plan` is NULL.
const Handle& handle_of(const void* plan);

// Throws unless the plan runs by this function.
void check_call(const Handle& handle, const Format& format, Call call);

// Records the cause, if the status is one that an execution returns without throwing.
ozfft_status report(Status status) noexcept;

}  // namespace ozfft::api
