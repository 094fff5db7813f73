// Distributed transforms beside FFTW-MPI. The work is done by the ranks of mpi_ranks.cpp.
#pragma once

#include "report.h"

namespace ozfft::bench {

void present_distributed(Summary& summary);

}  // namespace ozfft::bench
