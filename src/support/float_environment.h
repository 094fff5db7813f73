// The floating-point environment that every bound assumes.
#pragma once

#include <cfenv>
#include <cstdint>

namespace ozfft {

// While it lives, this thread rounds to nearest, keeps subnormals and masks every trap. Afterwards the caller's modes
// and sticky flags are back. Its members are out of line, so that no arithmetic is moved across them.
class DefaultFloatEnvironment {
 public:
  DefaultFloatEnvironment();
  DefaultFloatEnvironment(const DefaultFloatEnvironment&) = delete;
  DefaultFloatEnvironment& operator=(const DefaultFloatEnvironment&) = delete;
  ~DefaultFloatEnvironment();

 private:
#if defined(__x86_64__)
  uint32_t saved_;  // MXCSR alone: the core reads and writes long double as integers, so the x87 unit stays idle
#else
  std::fenv_t saved_;
#endif
};

}  // namespace ozfft
