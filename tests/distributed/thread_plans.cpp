#include "distributed/thread_plans.h"

#include <array>

namespace ozfft::test {
namespace {

const char* prefix_of(const Format& format) {
  constexpr std::array kPrefixes = {"ozfftf", "ozfft", "ozfftl", "ozfftq", "ozfftdd"};
  return kPrefixes.at(static_cast<size_t>(&library_for(format) - libraries().data()));
}

}  // namespace

api::CollectiveRequest request_of(ThreadRank& rank, const Trial& trial, Part& part) {
  constexpr std::array kCalls = {api::Call::dft, api::Call::dft_r2c, api::Call::dft_c2r, api::Call::r2r};
  const api::Call call = kCalls.at(static_cast<size_t>(trial.transform.kind));
  return {.prefix = prefix_of(trial.input.format()),
          .request = {nullptr,
                      {call, part.in().address, part.out().address},
                      trial.flags,
                      call == api::Call::dft ? trial.transform.sign : OZFFT_FORWARD,
                      trial.kinds.data()},
          .shape = {.distribution = api::Distribution::boxes,
                    .rank = static_cast<int>(trial.lengths.size()),
                    .n = trial.lengths.data(),
                    .in_box = trial.in[rank.index].data(),
                    .out_box = trial.out[rank.index].data()},
          .transport = rank.transport()};
}

OwnedPlan plan_of(const api::CollectiveRequest& request) {
  return {ozfft_private_plan_collectively(&request), library_for(oracle::binary64).destroy_plan};
}

}  // namespace ozfft::test
