// How many threads a new plan may use: the calling thread's override, else the process's setting, else OpenMP's.
#pragma once

namespace ozfft::api {

// Fewer than one counts as one, as in FFTW.
void set_threads(int threads) noexcept;
void restore_default_threads() noexcept;

// Fewer than one clears the override. Returns the previous one, or 0.
int set_local_threads(int threads) noexcept;

int requested_threads() noexcept;

// The request, cut to what can be started: OpenMP ends the process if it cannot create a thread.
int usable_threads() noexcept;

// The same for a process that shares its processors with others. If nobody has asked for a number of threads, it takes
// no more than its share: idle threads spin, so too many make every process many times slower.
int usable_threads(int share) noexcept;

}  // namespace ozfft::api
