#pragma once

namespace ozfft::cli {

// Replaces this process by the program `command[0]`, with the FFTW stand-in preloaded, so that its arguments, streams,
// signals and exit status are its own. `command` ends in a null pointer. Returns only if that fails, with the status
// that env(1) would give: 125 for a fault of ours, 126 for a program that cannot run, 127 for one that is not found.
// With `mpi`, the stand-in for libfftw3_mpi is preloaded too.
int run_command(char* const* command, bool mpi);

}  // namespace ozfft::cli
