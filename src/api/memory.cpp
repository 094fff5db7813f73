#include "api/memory.h"

#include <mpfr.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>

#include "api/failure.h"

namespace ozfft::api {

void* allocate(size_t count, size_t element_bytes) noexcept {
  constexpr size_t alignment = 64;
  constexpr size_t most_bytes = PTRDIFF_MAX - alignment;
  void* memory = nullptr;
  if (count <= most_bytes / element_bytes) {
    // Even an empty array gets an address, so that null always means failure.
    const size_t lines = std::max<size_t>((count * element_bytes + alignment - 1) / alignment, 1);
    memory = std::aligned_alloc(alignment, lines * alignment);
  }
  if (memory == nullptr) {
    record_failure(Error(Status::out_of_memory, "out of memory for %zu x %zu bytes", count, element_bytes).what());
  }
  return memory;
}

void* allocate_mpfr(size_t count, size_t parts, int64_t precision) noexcept {
  if (precision < MPFR_PREC_MIN || precision > MPFR_PREC_MAX) {
    record_failure("precision is not between MPFR_PREC_MIN and MPFR_PREC_MAX");
    return nullptr;
  }
  const size_t digit_bytes = mpfr_custom_get_size(precision);
  auto* const numbers = static_cast<mpfr_t*>(allocate(count, parts * (sizeof(mpfr_t) + digit_bytes)));
  if (numbers == nullptr) return nullptr;
  char* digits = reinterpret_cast<char*>(numbers + count * parts);
  for (size_t i = 0; i < count * parts; ++i, digits += digit_bytes) {
    mpfr_custom_init(digits, precision);
    (mpfr_custom_init_set)(numbers[i], MPFR_ZERO_KIND, 0, precision, digits);
  }
  return numbers;
}

char* copy_for_caller(const std::string& text) {
  void* copy = std::malloc(text.size() + 1);
  if (copy == nullptr) throw std::bad_alloc();
  return static_cast<char*>(std::memcpy(copy, text.c_str(), text.size() + 1));
}

}  // namespace ozfft::api
