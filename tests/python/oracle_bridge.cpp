// The exact oracle as C functions, which exact.py calls. That file gives the meaning of each number.
#include <array>
#include <cstddef>

#include "oracle/convolution.h"
#include "oracle/transform.h"

namespace {

using namespace ozfft::oracle;

Format format_of(int index, int direction) {
  return std::array{binary32, binary64, long_double}.at(index).rounded(static_cast<Direction>(direction));
}

}  // namespace

// A sign of 0 asks for the real-to-real kind. The input is long double, which holds every other type of number.
extern "C" void oracle_transform(int rank, const long* shape, int sign, int r2r_kind, int scaling, int format_index,
                                 int direction, const void* input, std::byte* output) {
  Transform transform{.kind = sign != 0 ? Kind::dft : Kind::r2r, .shape = {shape, shape + rank}};
  if (sign != 0) transform.sign = sign;
  if (sign == 0) transform.r2r_kinds.assign(rank, static_cast<R2r>(r2r_kind));
  transform.normalize = scaling == 1;
  transform.orthonormal = scaling == 2;

  const Format format = format_of(format_index, direction);
  ExactTransform exact(transform, decode(long_double, input, transform.input_size()));
  for (const Rounded& value : exact.round_all(format)) {
    encode(format, value, output);
    output += format.bytes();
  }
}

extern "C" void oracle_convolve(int rank, const long* n, const long* m, int mode, int parts, int format_index,
                                int direction, const void* signal, const void* kernel, void* output) {
  const Convolution convolution{{n, n + rank}, {m, m + rank}, static_cast<Mode>(mode), parts};
  convolve_arrays(convolution, format_of(format_index, direction), signal, kernel, output);
}
