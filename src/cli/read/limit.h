#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>

#include "cli/failure.h"
#include "cli/numbers.h"
#include "cli/read/options.h"

namespace ozfft::cli {

// factor times the lengths, or SIZE_MAX if that is more.
inline std::size_t saturated_product(const Shape& lengths, std::size_t factor = 1) {
  for (const std::size_t length : lengths) {
    if (__builtin_mul_overflow(factor, length, &factor)) factor = SIZE_MAX;
  }
  return factor;
}

// How many numbers a file may unpack to. A few compressed bytes, or one line of Octave's, can stand for more than any
// memory holds, so a reader asks here before it sets memory aside. No file that stores its numbers plainly is over it.
class Limit {
 public:
  static constexpr std::size_t least_numbers = std::size_t{1} << 26;
  static constexpr std::size_t numbers_per_byte = 16;

  Limit(const ReadOptions& options, std::size_t file_bytes)
      : numbers_(options.max_numbers.value_or(std::max(least_numbers, numbers_per_byte * file_bytes))) {}

  void check(std::size_t numbers) const {
    if (numbers > numbers_)
      refuse(numbers == SIZE_MAX ? "more numbers than any file holds" : counted(numbers, "number"));
  }

  // For bytes whose type is not known yet. They count as doubles, after a header.
  void check_bytes(std::size_t bytes) const {
    constexpr std::size_t header = 4096;
    if (bytes > header && (bytes - header) / sizeof(double) > numbers_) refuse(counted(bytes, "byte"));
  }

 private:
  [[noreturn]] void refuse(const std::string& claim) const {
    throw Failure("it would unpack to " + claim + ", which is over the limit of " + counted(numbers_, "number") +
                  "; --max-numbers sets another");
  }

  std::size_t numbers_;
};

}  // namespace ozfft::cli
