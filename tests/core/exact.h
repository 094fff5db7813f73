// The core's numbers and problems in the oracle's terms, so that an error can be measured against its bound.
#pragma once

#include <cstdint>
#include <vector>

#include "common/array.h"
#include "common/random.h"
#include "oracle/definition.h"
#include "problem/problem.h"
#include "wide/wide.h"

namespace ozfft::test {

// Complex numbers are interleaved.
using Numbers = std::vector<Number>;

Number product(const Number& a, const Number& b);
Number scaled(const Number& a, long exponent);
double to_double(const Number& a);

// The exact values of `count` wide numbers, times 2^exponent.
Numbers values_of(const Wide& numbers, int64_t count, int parts = 2, long exponent = 0);

// Sets one real wide number to a value of at most 1, cut off below 1/16 of a unit.
void assign(const Wide& number, const Number& value);

// What the limbs after the first hold.
enum class Tail { random, largest, largest_of_either_sign };

// Sets one complex wide number to about real + i imaginary.
void set_near(const Wide& number, double real, double imaginary, Tail tail, Random& random);

// In (-1, 1).
double uniform(Random& random);

// The greatest distance of a value from the exact one, as a share of the error bound. It is infinite if the values
// break a rule of wide.h, the magnitude included.
double share_of_bound(const Enclosure& enclosure, const Numbers& exact, int parts = 2);

// The transform, within about 2^-bits of the sum of the input's absolute values.
Numbers transform_exactly(const oracle::Transform& transform, const Numbers& input, long bits);

// Enough bits for that to be exact against any bound on numbers of so many limbs.
inline long reference_bits(int limbs) { return 49L * limbs + 128; }

struct FormatPair {
  const ozfft::Format* engine;
  oracle::Format oracle;
};
const std::vector<FormatPair>& format_pairs();

// Without strides, which the layers below the plan never see.
ozfft::Problem problem_of(const oracle::Transform& transform);

}  // namespace ozfft::test
