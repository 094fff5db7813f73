// The operations that the shortcut's bounds rest on, and what shortcut/bounded_word.cpp claims of each.
#pragma once

#include <string>
#include <vector>

#include "shortcut/operation_log.h"

namespace ozfft::proofs {

// The bounds of an operation's results. The second is the sum on a grid, or what a digit leaves over.
struct Claims {
  BoundedWord first;
  BoundedWord second = {};

  [[nodiscard]] double error() const { return first.error + second.error; }
};

// For operands that bring no error of their own, on grids that stay as they are.
Claims claims_of(const Operation& operation);

// Says which primitive it is, and which of its cases. It suits a file.
std::string name_of(const Operation& operation);

// Those of each number of limbs, each radix first and later in a line, and each sort of legs, up to 2^32 points.
const std::vector<Operation>& used_operations();

// How nearly an operation breaks each of three rules. All are between 0 and 1, and 0 where the rule does not apply.
double share_of_grid(const Operation& operation);    // a sum on a grid G stays below 2^51 G
double share_of_double(const Operation& operation);  // an exact result is at most 2^53 steps
double share_of_error(const Operation& operation);   // half a last place is within the claimed error

// Of the used operations of each name, the one with the greatest share, unless that is 0.
std::vector<Operation> hardest_operations(double (*share)(const Operation&));

}  // namespace ozfft::proofs
