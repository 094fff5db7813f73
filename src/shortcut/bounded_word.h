// The primitives of words.h on a type that holds what is known of a word, in place of its value.
#pragma once

#include <cstdint>

namespace ozfft {

// The grid of one limb in one stage. It starts too fine, and each operation that needs a coarser one raises it.
struct Grid {
  double step = 0x1p-400;
};

// `error` bounds the modulus of what rounding and dropping have added to the word, or to those that it was made from.
// The errors of a number's limbs add up to that of the number.
struct BoundedWord {
  double modulus = 0;
  double part = 0;  // bounds the absolute value of each
  double step = 0;  // divides both parts, or is 0
  double error = 0;
  Grid* grid = nullptr;  // whose step that is, if it can still be raised
};

struct BoundedFactor {
  double modulus;
  double step;
  bool is_real;
};

struct BoundedSum {
  BoundedWord value;
};

BoundedWord bounded_sum(const BoundedWord& a, const BoundedWord& b);
BoundedWord bounded_diagonal(const BoundedWord& z);
void drop(const BoundedWord& z, const BoundedFactor& w, BoundedWord& into);

template <int kQuarters>
BoundedWord sum(const BoundedWord& a, const BoundedWord& b) {
  return bounded_sum(a, b);
}
template <int kQuarters>
BoundedWord diagonal(const BoundedWord& z) {
  return bounded_diagonal(z);
}
template <class Constant>
void drop(const BoundedWord& z, const Constant& w, int limb, BoundedWord& into) {
  drop(z, w(limb), into);
}

BoundedWord multiply(const BoundedWord& z, const BoundedFactor& w);
BoundedWord multiply_add(const BoundedWord& z, const BoundedFactor& w, const BoundedWord& addend);
BoundedSum open_sum(Grid* grid);
BoundedWord close_sum(const BoundedSum& total);
BoundedWord add_word(BoundedSum& total, const BoundedWord& z);
BoundedWord add_product(BoundedSum& total, const BoundedWord& z, const BoundedFactor& w);
BoundedWord take_digit(BoundedWord& high, const BoundedWord& low, Grid* grid);

}  // namespace ozfft
