// A record of the primitives that a bound rests on, with the ranges of their operands. tests/proofs has Gappa prove
// each.
#pragma once

#include <cstddef>
#include <vector>

#include "shortcut/bounded_word.h"

namespace ozfft {

enum class Primitive { sum, diagonal, multiply, multiply_add, add_word, add_product, take_digit };

struct Operation {
  Primitive primitive;
  BoundedWord z;
  BoundedWord other = {};  // the second term, the addend, the sum on a grid so far, or the low word
  BoundedFactor w = {};
  double grid = 0;  // of a digit
};

// While it is set, every bound that is derived appends its operations to it. Only a test with one thread sets it. It is
// not thread-local, since a worker's first use of such a variable can allocate, and aborts if that fails.
inline std::vector<Operation>* operation_log = nullptr;

inline void log_operation(const Operation& operation) {
  if (operation_log != nullptr) operation_log->push_back(operation);
}

// A run that raised a grid counts for nothing, and is taken out again.
inline size_t logged_operations() { return operation_log != nullptr ? operation_log->size() : 0; }
inline void forget_operations_after(size_t count) {
  if (operation_log != nullptr) operation_log->resize(count);
}

}  // namespace ozfft
