// ozfft.h for any format, with exceptions for its statuses.
#pragma once

#include <ozfft.h>

#include <memory>
#include <stdexcept>
#include <string_view>
#include <type_traits>

#include "python/native/array.h"

namespace ozfft::python {

class Failure : public std::runtime_error {
 public:
  // The cause is that of this thread's last failing call.
  explicit Failure(ozfft_status status) : std::runtime_error(ozfft_last_error()), status_(status) {}

  [[nodiscard]] ozfft_status status() const { return status_; }

 private:
  ozfft_status status_;
};

// Input that is not finite is no failure: as in SciPy, it gives NaN.
inline void check(ozfft_status status) {
  if (status != OZFFT_OK && status != OZFFT_NOT_FINITE) throw Failure(status);
}

// For what the Python half of the package must have seen to.
inline void require(bool condition, const char* message) {
  if (!condition) throw std::invalid_argument(message);
}

#define OZFFT_PYTHON_LIBRARY(Name, P)                                        \
  struct Name {                                                              \
    using Real = P##_real;                                                   \
    using Complex = P##_complex;                                             \
    using Handle = P##_plan;                                                 \
    static constexpr auto plan_dft = P##_plan_guru64_dft;                    \
    static constexpr auto plan_r2c = P##_plan_guru64_dft_r2c;                \
    static constexpr auto plan_c2r = P##_plan_guru64_dft_c2r;                \
    static constexpr auto plan_r2r = P##_plan_guru64_r2r;                    \
    static constexpr auto plan_split_dft = P##_plan_guru64_split_dft;        \
    static constexpr auto plan_split_r2c = P##_plan_guru64_split_dft_r2c;    \
    static constexpr auto plan_split_c2r = P##_plan_guru64_split_dft_c2r;    \
    static constexpr auto plan_convolve = P##_plan_convolve;                 \
    static constexpr auto plan_convolve_complex = P##_plan_convolve_complex; \
    static constexpr auto execute = P##_execute;                             \
    static constexpr auto execute_dft = P##_execute_dft;                     \
    static constexpr auto execute_r2c = P##_execute_dft_r2c;                 \
    static constexpr auto execute_c2r = P##_execute_dft_c2r;                 \
    static constexpr auto execute_r2r = P##_execute_r2r;                     \
    static constexpr auto execute_split_dft = P##_execute_split_dft;         \
    static constexpr auto execute_split_r2c = P##_execute_split_dft_r2c;     \
    static constexpr auto execute_split_c2r = P##_execute_split_dft_c2r;     \
    static constexpr auto stat = P##_stat;                                   \
    static constexpr auto destroy = P##_destroy_plan;                        \
  }
OZFFT_PYTHON_LIBRARY(FloatLibrary, ozfftf);
OZFFT_PYTHON_LIBRARY(DoubleLibrary, ozfft);
OZFFT_PYTHON_LIBRARY(LongDoubleLibrary, ozfftl);
OZFFT_PYTHON_LIBRARY(DoubleDoubleLibrary, ozfftdd);
#undef OZFFT_PYTHON_LIBRARY

// Returns visit(Library{}) for the format's library.
template <class Visitor>
auto with_library(Format format, Visitor visit) {
  switch (format) {
    case Format::float32: return visit(FloatLibrary{});
    case Format::float64: return visit(DoubleLibrary{});
    case Format::long_double: return visit(LongDoubleLibrary{});
    case Format::double_double: return visit(DoubleDoubleLibrary{});
  }
  throw std::invalid_argument("there is no such format");
}

template <class Library>
using OwnedHandle =
    std::unique_ptr<std::remove_pointer_t<typename Library::Handle>, void (*)(typename Library::Handle)>;

// Returns the plan of planner(), which must not throw. The thread settings of the rest of the process are untouched.
template <class Library, class Planner>
OwnedHandle<Library> plan_with(int threads, Planner planner) {
  const int previous = ozfft_plan_with_nthreads_local(threads);
  OwnedHandle<Library> handle(planner(), Library::destroy);
  ozfft_plan_with_nthreads_local(previous);
  if (handle) return handle;
  // A planner gives no status, but its message tells a want of room from a wrong argument.
  const bool wants_room = std::string_view(ozfft_last_error()).starts_with("out of memory");
  throw Failure(wants_room ? OZFFT_OUT_OF_MEMORY : OZFFT_INVALID_ARGUMENT);
}

}  // namespace ozfft::python
