// A rank's slabs, and the elements that it must allocate. That number is FFTW's, which has room for the layouts that
// FFTW passes through. ozfft needs none of those, but programs use the room: for transposed output, above all.
//
// Each function returns -1 for arguments that make no sense, and leaves the cause as the last error.
#pragma once

#include <mpi.h>

#include <cstddef>
#include <optional>

#include "distributed/slabs.h"

namespace ozfft::mpi {

// Where the caller wants a range. Either pointer may be null.
struct RangeResult {
  ptrdiff_t* count = nullptr;
  ptrdiff_t* start = nullptr;
};

// With `block1`, also for an array that is cut along its second axis.
ptrdiff_t local_size(int rank, const ptrdiff_t* n, ptrdiff_t howmany, ptrdiff_t block0, std::optional<ptrdiff_t> block1,
                     MPI_Comm comm, RangeResult first, RangeResult second = {}) noexcept;

// For a complex transform of one dimension.
ptrdiff_t local_line_size(ptrdiff_t n, ptrdiff_t howmany, MPI_Comm comm, int sign, Scrambling scrambled, RangeResult in,
                          RangeResult out) noexcept;

}  // namespace ozfft::mpi
