// Checks of what an internal function needs. A failure is a fault of the library, and gives a status, never a number.
#pragma once

namespace ozfft {

// Throws Error(invalid_argument) with a message that starts "internal error".
[[noreturn, gnu::cold]] void break_contract(const char* condition, const char* file, int line);

}  // namespace ozfft

// For a check that costs nothing beside the call. It is in every build, so the tests run the code that is shipped.
#define OZFFT_NEEDS(...)                                        \
  (__builtin_expect(static_cast<bool>(__VA_ARGS__), 1) ? void() \
                                                       : ::ozfft::break_contract(#__VA_ARGS__, __FILE__, __LINE__))

// For a check of every number or vector. It is in the builds with OZFFT_ASSERTIONS, as the sanitizers' are.
#ifdef OZFFT_ASSERTIONS
#define OZFFT_AUDIT(...) OZFFT_NEEDS(__VA_ARGS__)
#else
#define OZFFT_AUDIT(...) static_cast<void>(sizeof(static_cast<bool>(__VA_ARGS__)))
#endif

// For the end of a switch over values that the caller must keep to.
#define OZFFT_UNEXPECTED(what) ::ozfft::break_contract("no unexpected " what, __FILE__, __LINE__)
