// Memory that is handed to the caller. It comes from the C allocator, so free() releases it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace ozfft::api {

// Room for `count` elements, aligned to 64 bytes. Records the cause and returns null if there is none.
void* allocate(size_t count, size_t element_bytes) noexcept;

// The same for `count` elements of `parts` MPFR zeros each. One block holds the numbers and then their digits, since
// mpfr_init2 would end the process when memory runs out.
void* allocate_mpfr(size_t count, size_t parts, int64_t precision) noexcept;

// Throws if there is no room.
char* copy_for_caller(const std::string& text);

}  // namespace ozfft::api
