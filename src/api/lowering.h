// Checks a planner's arguments and turns them into the core's problem. Each function throws an Error that names the
// first wrong argument. Sizes and overlaps are checked later, on the problem's Layout.
#pragma once

#include <cstdint>

#include "api/request.h"
#include "problem/problem.h"

namespace ozfft::api {

// `padded` says that a real array with no embedding has the longer rows of a transform in place.
Problem lower(const Request& request, const RowMajorShape& shape, bool padded);
Problem lower(const Request& request, const GuruShape<ozfft_iodim>& shape);
Problem lower(const Request& request, const GuruShape<ozfft_iodim64>& shape);
ConvolutionProblem lower(const Request& request, const ConvolutionShape& shape);

// Whether `padded` makes any difference.
bool depends_on_padding(const Request& request, const RowMajorShape& shape);

// Throws unless value >= least. The argument's name is `pattern`, in which any '#' stands for `index`.
void require_at_least(int64_t value, int least, const char* pattern, int index = 0);

}  // namespace ozfft::api
