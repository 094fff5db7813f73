// FFTW's plans that only move numbers, with which programs transpose arrays. They keep every bit: a -0, an infinity, a
// NaN's payload. ozfft's own treat each number as a transform, so this is for the stand-in alone.
#pragma once

#include <memory>

#include "plan/plan.h"

namespace ozfft::api {

// Whether each output is one input as it is: rank 0, or lengths of 1 with kinds that do not scale.
bool is_copy(const Problem& problem);

// Needs is_copy(problem).
std::unique_ptr<Plan> plan_bit_copy(const Problem& problem);

}  // namespace ozfft::api
