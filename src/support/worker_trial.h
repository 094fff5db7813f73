// Whether the system would give OpenMP its workers. OpenMP cannot be asked: it ends the process if one fails to start.
#pragma once

namespace ozfft {

// Starts `count` threads with the stacks that OpenMP would give them, all at once, and ends them.
bool can_start_workers(int count);

// Whether `ulimit -v` leaves room for the stacks of `count` more. It costs one system call where there is no limit.
bool has_addresses_for_workers(int count);

}  // namespace ozfft
