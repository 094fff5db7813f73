// FFTW's calls that take no plan: threads, memory and wisdom.
#include <algorithm>
#include <atomic>

#include "planning.h"

namespace STAND_IN {
namespace {

// As in FFTW, each format has its own setting, which starts at one.
std::atomic<int> thread_count = 1;

}  // namespace

EXPORT void FFTW(plan_with_nthreads)(int threads) { thread_count = std::max(threads, 1); }
EXPORT int FFTW(planner_nthreads)() { return thread_count; }
EXPORT int FFTW(init_threads)() { return OZFFT(init_threads)(); }
EXPORT void FFTW(make_planner_thread_safe)() { OZFFT(make_planner_thread_safe)(); }
EXPORT void FFTW(set_timelimit)(double seconds) { OZFFT(set_timelimit)(seconds); }

EXPORT void FFTW(threads_set_callback)(void (*parallel_loop)(void* (*)(char*), char*, size_t, int, void*), void* data) {
  OZFFT(threads_set_callback)(parallel_loop, data);
}

EXPORT void FFTW(cleanup)() {
  thread_count = 1;
  OZFFT(forget_wisdom)();
}

EXPORT void FFTW(cleanup_threads)() { FFTW(cleanup)(); }

EXPORT void* FFTW(malloc)(size_t bytes) { return OZFFT(malloc)(bytes); }
EXPORT Real* FFTW(alloc_real)(size_t n) { return OZFFT(alloc_real)(n); }
EXPORT Complex* FFTW(alloc_complex)(size_t n) { return OZFFT(alloc_complex)(n); }
EXPORT void FFTW(free)(void* memory) { OZFFT(free)(memory); }
EXPORT int FFTW(alignment_of)(Real* array) { return OZFFT(alignment_of)(array); }

EXPORT int FFTW(import_wisdom)(ozfft_read_char_func source, void* data) { return OZFFT(import_wisdom)(source, data); }
EXPORT int FFTW(import_wisdom_from_string)(const char* text) { return OZFFT(import_wisdom_from_string)(text); }
EXPORT int FFTW(import_wisdom_from_file)(FILE* file) { return OZFFT(import_wisdom_from_file)(file); }
EXPORT int FFTW(import_wisdom_from_filename)(const char* name) { return OZFFT(import_wisdom_from_filename)(name); }
EXPORT int FFTW(import_system_wisdom)() { return OZFFT(import_system_wisdom)(); }
EXPORT void FFTW(export_wisdom)(ozfft_write_char_func sink, void* data) { OZFFT(export_wisdom)(sink, data); }
EXPORT char* FFTW(export_wisdom_to_string)() { return OZFFT(export_wisdom_to_string)(); }
EXPORT void FFTW(export_wisdom_to_file)(FILE* file) { OZFFT(export_wisdom_to_file)(file); }
EXPORT int FFTW(export_wisdom_to_filename)(const char* name) { return OZFFT(export_wisdom_to_filename)(name); }
EXPORT void FFTW(forget_wisdom)() { OZFFT(forget_wisdom)(); }

// These must stay no longer than FFTW's: see version.cpp.
EXPORT const char FFTW(cc)[] = "c++";
EXPORT const char FFTW(codelet_optim)[] = "";

}  // namespace STAND_IN
