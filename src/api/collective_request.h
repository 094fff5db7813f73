// What libozfft-mpi asks of libozfft, which itself knows nothing of MPI. This is private to the two, which are
// installed together. It is plain data, and nothing in it has been checked.
#pragma once

#include <cstddef>

#include "api/request.h"
#include "distributed/transport.h"

namespace ozfft::api {

// The values of OZFFT_MPI_TRANSPOSED_IN and OZFFT_MPI_TRANSPOSED_OUT.
inline constexpr unsigned kTransposedIn = 1U << 22;
inline constexpr unsigned kTransposedOut = 1U << 23;

enum class Distribution { slabs, boxes, transpose };

struct CollectiveShape {
  Distribution distribution = Distribution::slabs;
  int rank = 0;
  const ptrdiff_t* n = nullptr;
  ptrdiff_t howmany = 1;
  ptrdiff_t in_block = 0;
  ptrdiff_t out_block = 0;
  const void* in_box = nullptr;  // an ozfft_mpi_range for each axis
  const void* out_box = nullptr;
};

struct CollectiveRequest {
  const char* prefix = nullptr;  // of the format's functions, such as "ozfftf"
  Request request;               // without its format
  CollectiveShape shape;
  Transport transport;
  const char* refusal = nullptr;  // if set, the call only makes this the last error
  int processors = 1;             // this rank's share of those of its machine
};

}  // namespace ozfft::api

// Returns a plan, which has taken over the transport, on every rank or on none.
extern "C" __attribute__((visibility("default"))) void* ozfft_private_plan_collectively(
    const ozfft::api::CollectiveRequest* request) noexcept;
