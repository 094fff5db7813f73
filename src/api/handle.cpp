#include "api/handle.h"

#include <array>

#include "api/failure.h"

namespace ozfft::api {
namespace {

const char* function_name(Call call) {
  static constexpr std::array names{"execute_dft",           "execute_split_dft", "execute_dft_r2c",
                                    "execute_split_dft_r2c", "execute_dft_c2r",   "execute_split_dft_c2r",
                                    "execute_r2r",           "execute_convolve",  "execute_convolve_complex"};
  return names[static_cast<size_t>(call)];
}

void check_pointers(const Layout& layout, const Operands& operands) {
  const bool split_in = is_split(operands.call) && layout.in.complex;
  const bool split_out = is_split(operands.call) && layout.out.complex;
  require_pointer(operands.in, split_in ? "the input array ri" : "the input array in");
  if (split_in) require_pointer(operands.in_imaginary, "the input array ii");
  require_pointer(operands.out, split_out ? "the output array ro" : "the output array out");
  if (split_out) require_pointer(operands.out_imaginary, "the output array io");
}

Arrays arrays_of(const Layout& layout, const Operands& operands) {
  if (is_split(operands.call)) return {operands.in, operands.in_imaginary, operands.out, operands.out_imaginary};
  const auto imaginary = [&](const Side& side, void* real) -> void* {
    return side.complex && real != nullptr ? static_cast<char*>(real) + layout.format->bytes : nullptr;
  };
  return {operands.in, imaginary(layout.in, operands.in), operands.out, imaginary(layout.out, operands.out)};
}

const CheckedPlan& choose_plan(const Handle& handle, const Operands& operands) {
  if (!handle.padded_plan) return handle.plan;
  const bool in_place = operands.in == operands.out;
  handle.padded_plan_ran_last.store(in_place, std::memory_order_relaxed);
  return in_place ? *handle.padded_plan : handle.plan;
}

Status run(const CheckedPlan& plan, const Operands& operands, const Arrays& arrays) {
  check_pointers(plan.layout, operands);
  Placement placement = plan.placement.classify(arrays);
  // A convolution may go in blocks, each of which reads where its neighbours write.
  const bool convolution = operands.call == Call::convolve || operands.call == Call::convolve_complex;
  if (convolution && operands.in == operands.out) placement = Placement::entangled;

  return plan.core->execute(arrays, placement);
}

}  // namespace

void check_call(const Handle& handle, const Format& format, Call call) {
  if (handle.format != &format) {
    throw Error(Status::invalid_argument, "plan is for the format %s, but was given to a function for %s",
                handle.format->name, format.name);
  }
  if (handle.operands.call != call) {
    throw Error(Status::invalid_argument, "plan is of another kind: it runs by %s, not by %s",
                function_name(handle.operands.call), function_name(call));
  }
}

ozfft_status report(Status status) noexcept {
  if (status == Status::not_finite) record_failure("the input is not finite: it holds a NaN or an infinity");
  return static_cast<ozfft_status>(status);
}

const Handle& handle_of(const void* plan) {
  require_pointer(plan, "plan");
  return *static_cast<const Handle*>(plan);
}

ozfft_status execute(const Format& format, const void* plan) noexcept {
  return execute(format, plan, plan != nullptr ? static_cast<const Handle*>(plan)->operands : Operands{});
}

ozfft_status execute(const Format& format, const void* plan, const Operands& operands) noexcept {
  if (plan != nullptr && handle_of(plan).execute_collectively != nullptr)
    return handle_of(plan).execute_collectively(handle_of(plan), format, operands);

  // After a call of the wrong format or kind the size of `out` is unknown, so not even NaN may be written there.
  if (!attempt([&] { check_call(handle_of(plan), format, operands.call); })) return OZFFT_INVALID_ARGUMENT;

  const auto& handle = *static_cast<const Handle*>(plan);
  const CheckedPlan& chosen = choose_plan(handle, operands);
  if (chosen.layout.empty) return OZFFT_OK;
  const Arrays arrays = arrays_of(chosen.layout, operands);
  try {
    return report(run(chosen, operands, arrays));
  } catch (...) {
    if ((handle.flags & OZFFT_NAN_ON_FAILURE) != 0) fill_outputs_with_nan(chosen.layout, arrays);
    return static_cast<ozfft_status>(record_current_exception());
  }
}

int64_t statistic(const void* plan, ozfft_stat_id id) noexcept {
  return guarded(int64_t{-1}, [&] {
    const Handle& handle = handle_of(plan);
    const Statistics main = handle.plan.core->statistics();
    const Statistics padded = handle.padded_plan ? handle.padded_plan->core->statistics() : Statistics{};
    const Statistics& last = handle.padded_plan_ran_last.load(std::memory_order_relaxed) ? padded : main;
    switch (id) {
      case OZFFT_STAT_PLAN_NTTS: return main.plan_ntts + padded.plan_ntts;
      case OZFFT_STAT_EXECUTE_NTTS: return last.execute_ntts;
      case OZFFT_STAT_SLICE_BITS: return main.slice_bits;
      case OZFFT_STAT_PRIMES: return last.primes;
      case OZFFT_STAT_BYTES: return main.bytes + padded.bytes;
    }
    throw Error(Status::invalid_argument, "id is %d, which is no ozfft_stat_id", static_cast<int>(id));
  });
}

void* share(void* plan) noexcept {
  if (attempt([&] { require_pointer(plan, "plan"); })) ++static_cast<Handle*>(plan)->owners;
  return plan;
}

void destroy(void* plan) noexcept {
  auto* const handle = static_cast<Handle*>(plan);
  if (handle != nullptr && --handle->owners == 0) delete handle;
}

}  // namespace ozfft::api
