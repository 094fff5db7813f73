// A plan's own duplicate of an MPI communicator, as the core's Transport.
#pragma once

#include <mpi.h>

#include "api/collective_request.h"

namespace ozfft::mpi {

// Makes this the last error, and returns null.
void* refuse(const char* cause) noexcept;

// Whether MPI runs and `comm` is one that a plan can use. If not, the last error says why.
bool is_usable(MPI_Comm comm) noexcept;

// Collective. Returns a plan on every rank, or null on every rank.
void* plan(const char* prefix, const api::Request& request, const api::CollectiveShape& shape, MPI_Comm comm) noexcept;

}  // namespace ozfft::mpi
