// What a plan says about itself: a line of text, and a nominal count of operations.
#pragma once

#include <cstdio>
#include <string>

#include "problem/problem.h"

namespace ozfft::api {

// Such as "double forward dft 64x64, batch 10, normalized, 2 threads".
std::string describe(const Problem& problem);
std::string describe(const ConvolutionProblem& problem);

// These take any of the opaque plan types, and record the cause of a failure.
void print_plan(const void* plan, FILE* file) noexcept;
char* plan_to_string(const void* plan) noexcept;

// The operations of a radix-2 FFT of the plan's size, for FFTW programs that compare plans. Pointers may be null.
void count_operations(const void* plan, double* additions, double* multiplications, double* fused) noexcept;
double total_operations(const void* plan) noexcept;

}  // namespace ozfft::api
