// The one procedure of ozfft.f03 that has no counterpart in ozfft.h.
#include <algorithm>
#include <cstring>

#include "ozfft.h"

// ozfft_last_error() as a Fortran string: cut to `length` characters, or padded with blanks.
extern "C" __attribute__((visibility("default"))) void ozfft_fortran_get_last_error(char* message, int length) {
  const size_t room = std::max(length, 0);
  const char* const text = ozfft_last_error();
  std::fill_n(message, room, ' ');
  std::copy_n(text, std::min(room, std::strlen(text)), message);
}
