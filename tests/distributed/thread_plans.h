// What ozfft_mpi_plan_box_dft and its like would ask of the library, if the ranks were threads, and the plan for it.
#pragma once

#include "api/collective_request.h"
#include "distributed/thread_ranks.h"
#include "distributed/trial.h"

namespace ozfft::test {

api::CollectiveRequest request_of(ThreadRank& rank, const Trial& trial, Part& part);

OwnedPlan plan_of(const api::CollectiveRequest& request);

}  // namespace ozfft::test
