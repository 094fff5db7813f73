// The arguments of the C functions, with the number format erased from their types.
#pragma once

#include "ozfft.h"
#include "problem/problem.h"

namespace ozfft::api {

// The new-array execute functions. A plan answers to exactly one of them.
enum class Call { dft, split_dft, dft_r2c, split_dft_r2c, dft_c2r, split_dft_c2r, r2r, convolve, convolve_complex };

constexpr bool is_split(Call call) {
  return call == Call::split_dft || call == Call::split_dft_r2c || call == Call::split_dft_c2r;
}

// Arrays as the caller passed them: only a split array has a pointer to its imaginary parts.
struct Operands {
  Call call = Call::dft;
  void* in = nullptr;
  void* out = nullptr;
  void* in_imaginary = nullptr;
  void* out_imaginary = nullptr;
};

// What a planner is given besides a shape.
struct Request {
  const Format* format = nullptr;
  Operands operands;
  unsigned flags = 0;
  int sign = OZFFT_FORWARD;               // for Call::dft
  const ozfft_r2r_kind* kinds = nullptr;  // for Call::r2r
};

// How one array of a `many` planner is stored.
struct Storage {
  const int* embed = nullptr;
  int stride = 1;
  int distance = 0;
};

// The shape that a basic or a `many` planner is given.
struct RowMajorShape {
  int rank = 0;
  const int* n = nullptr;
  int howmany = 1;
  Storage in{};
  Storage out{};
};

// The shape that a guru planner is given. Iodim is ozfft_iodim or ozfft_iodim64.
template <typename Iodim>
struct GuruShape {
  int rank = 0;
  const Iodim* dims = nullptr;
  int howmany_rank = 0;
  const Iodim* howmany_dims = nullptr;
};

struct ConvolutionShape {
  int rank = 0;
  const int* n = nullptr;
  const int* m = nullptr;
  const void* kernel = nullptr;
  ozfft_convolve_mode mode = OZFFT_FULL;
};

}  // namespace ozfft::api
