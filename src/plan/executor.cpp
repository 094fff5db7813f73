#include "plan/executor.h"

namespace ozfft {

Statistics Executor::statistics() const {
  Statistics result = {.plan_ntts = plan_ntts_, .execute_ntts = last_ntts_, .primes = last_primes_};
  slots_.for_each([&](const Slot& slot) { result.bytes += slot.bytes; });
  return result;
}

}  // namespace ozfft
