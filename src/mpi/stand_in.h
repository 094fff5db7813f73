// How the stand-in for libfftw3_mpi calls ozfft_mpi.h. Its plans are those of the serial stand-in, which runs and
// destroys them.
#pragma once

#include <memory>
#include <new>

#include "fftw/planning.h"
#include "mpi/local_size.h"
#include "ozfft_mpi.h"

namespace STAND_IN {

// FFTW's own values.
constexpr unsigned kScrambledIn = 1U << 27;
constexpr unsigned kScrambledOut = 1U << 28;
constexpr unsigned kTransposedIn = 1U << 29;
constexpr unsigned kTransposedOut = 1U << 30;

inline ozfft::Scrambling scrambling_of(unsigned flags) {
  return {(flags & kScrambledIn) != 0, (flags & kScrambledOut) != 0};
}

// Calls planner(arguments..., flags). A rank that has no memory for the plan's wrapper must not be the only one without
// a plan, so it asks for two scalings at once, and all are refused.
template <typename Planner, typename... Arguments>
Plan* make_mpi_plan(Planner planner, unsigned fftw_flags, Arguments... arguments) {
  std::unique_ptr<Plan> plan(new (std::nothrow) Plan{.execute = execute_inner, .destroy = destroy_inner});
  unsigned flags = own_flags(fftw_flags);
  if ((fftw_flags & kTransposedIn) != 0) flags |= OZFFT_MPI_TRANSPOSED_IN;
  if ((fftw_flags & kTransposedOut) != 0) flags |= OZFFT_MPI_TRANSPOSED_OUT;
  if (!plan) flags |= OZFFT_NORMALIZE | OZFFT_ORTHONORMAL;
  const auto inner = with_requested_threads(planner, arguments..., flags);
  if (inner == nullptr || !plan) return nullptr;
  plan->inner = inner;
  return plan.release();
}

// A scrambled line is in natural order here, but has the blocks that FFTW would give it.
inline ptrdiff_t line_size(ptrdiff_t n, ptrdiff_t howmany, MPI_Comm comm, int sign, unsigned flags,
                           ozfft::mpi::RangeResult in, ozfft::mpi::RangeResult out) {
  return ozfft::mpi::local_line_size(n, howmany, comm, direction(sign), scrambling_of(flags), in, out);
}

inline Plan* plan_dft(int rank, const ptrdiff_t* n, ptrdiff_t howmany, ozfft::LineBlocks blocks, Complex* in,
                      Complex* out, MPI_Comm comm, int sign, unsigned flags) {
  const bool scrambled = rank == 1 && n != nullptr && (flags & (kScrambledIn | kScrambledOut)) != 0;
  if (scrambled && line_size(*n, howmany, comm, sign, flags, {}, {}) >= 0) {
    int ranks = 0;
    MPI_Comm_size(comm, &ranks);
    blocks = ozfft::default_dft_blocks(*n, howmany, ranks, direction(sign), scrambling_of(flags));
  }
  return make_mpi_plan(OZFFT(mpi_plan_many_dft), flags, rank, n, howmany, blocks.in, blocks.out, in, out, comm,
                       direction(sign));
}

}  // namespace STAND_IN
