// Teams of OpenMP threads, started only where that cannot harm the host. OpenMP has no way to refuse a team: it hangs,
// or ends the process.
#pragma once

namespace ozfft {

// What omp_get_max_threads and omp_get_num_procs give, or would give if a runtime were loaded.
int default_threads() noexcept;
int available_processors() noexcept;

// False inside a parallel region, in a forked child, with no OpenMP, and if the system would not start the workers.
bool can_start_team(int threads);

// Calls member(data, rank, size) on each of at most `threads` threads, and waits for them. The calling thread has rank
// 0. Needs can_start_team(threads) just before, and a member that does not throw.
using TeamMember = void (*)(void* data, int rank, int size);
void start_team(int threads, TeamMember member, void* data);

}  // namespace ozfft
