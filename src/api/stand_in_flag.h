// The one thing that the stand-in for FFTW asks of libozfft beyond ozfft.h.
#pragma once

namespace ozfft::api {

// A planner flag that is no part of the interface: where a plan only copies, let it copy the bits (api/bit_copy.h).
constexpr unsigned copy_bits_flag = 1U << 31;

}  // namespace ozfft::api
