// What shortcut/bounded_word.cpp claims of one primitive of shortcut/words.h, as a script.
#pragma once

#include <string>

#include "proofs/operations.h"
#include "proofs/script.h"

namespace ozfft::proofs {

// The share of each claimed range and error that the script asks for. Anything below 1 asks for more than is claimed.
struct Shares {
  double range = 1;
  double error = 1;
};

// For both parts of each result: its range, its step, and its error, which is 0 where the operation is to be exact. A
// sum or a diagonal is taken with i^quarters.
std::string script_for(const Operation& operation, int quarters, Fault fault = Fault::none, Shares shares = {});

}  // namespace ozfft::proofs
