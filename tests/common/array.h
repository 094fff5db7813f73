// Arrays whose format is chosen at run time, so that one compiled test serves every format.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "oracle/format.h"

namespace ozfft::test {

using oracle::Format;
using oracle::Number;

// The exact value of a double.
Number exactly(double value);

// Real numbers, stored as the library stores them. A complex array is interleaved.
class Array {
 public:
  // Zeros.
  Array(const Format& format, std::size_t size, std::string name = "");

  // Each number is rounded to the format.
  Array(const Format& format, const std::vector<Number>& numbers, std::string name = "");
  static Array of_doubles(const Format& format, const std::vector<double>& values);

  const Format& format() const { return format_; }
  std::size_t size() const { return bytes_.size() / format_.bytes(); }

  // The same numbers, as the input of a plan that rounds in this direction.
  Array rounded(oracle::Direction direction) const;

  // Where the numbers came from, for the message of a failure.
  const std::string& name() const { return name_; }

  std::byte* at(std::size_t index) { return bytes_.data() + index * format_.bytes(); }
  const std::byte* at(std::size_t index) const { return bytes_.data() + index * format_.bytes(); }

  Number get(std::size_t index) const;
  void set(std::size_t index, const Number& value);
  void append(const Array& other);
  Array slice(std::size_t first, std::size_t count) const;

  // The value of one number, then its bits.
  std::string describe(std::size_t index) const;

 private:
  Format format_;
  std::vector<std::byte> bytes_;
  std::string name_;
};

bool have_same_bits(const Array& a, const Array& b, std::size_t index);

// The index of the first number whose bits differ, or a.size() if none does. The sizes must be equal.
std::size_t first_difference(const Array& a, const Array& b);

}  // namespace ozfft::test
