#include "common/array.h"

#include <cstring>
#include <stdexcept>
#include <utility>

namespace ozfft::test {

Number exactly(double value) { return decode(oracle::binary64, &value); }

Array::Array(const Format& format, std::size_t size, std::string name)
    : format_(format), bytes_(size * format.bytes()), name_(std::move(name)) {}

Array::Array(const Format& format, const std::vector<Number>& numbers, std::string name)
    : Array(format, numbers.size(), std::move(name)) {
  for (std::size_t i = 0; i < numbers.size(); ++i) set(i, numbers[i]);
}

Array Array::of_doubles(const Format& format, const std::vector<double>& values) {
  Array array(format, values.size(), "given values");
  for (std::size_t i = 0; i < values.size(); ++i) array.set(i, exactly(values[i]));
  return array;
}

Array Array::rounded(oracle::Direction direction) const {
  Array copy = *this;
  copy.format_.direction = direction;
  return copy;
}

Number Array::get(std::size_t index) const { return decode(format_, at(index)); }

void Array::set(std::size_t index, const Number& value) { encode(format_, round_to(format_, value), at(index)); }

void Array::append(const Array& other) {
  bytes_.insert(bytes_.end(), other.bytes_.begin(), other.bytes_.end());
  name_.append(name_.empty() ? "" : ", ").append(other.name_);
}

Array Array::slice(std::size_t first, std::size_t count) const {
  Array part(format_, 0, name_);
  part.bytes_.assign(at(first), at(first + count));
  return part;
}

std::string Array::describe(std::size_t index) const {
  std::string text = to_hex(get(index)) + " [";
  for (std::size_t i = format_.value_bytes(); i-- > 0;) {
    const int byte = std::to_integer<int>(at(index)[i]);
    for (const int digit : {byte / 16, byte % 16}) text += "0123456789abcdef"[digit];
  }
  return text + "]";
}

bool have_same_bits(const Array& a, const Array& b, std::size_t index) {
  return std::memcmp(a.at(index), b.at(index), a.format().value_bytes()) == 0;
}

std::size_t first_difference(const Array& a, const Array& b) {
  const std::size_t size = a.size();
  if (size != b.size()) throw std::invalid_argument("arrays of different sizes");
  std::size_t index = 0;
  while (index < size && have_same_bits(a, b, index)) ++index;
  return index;
}

}  // namespace ozfft::test
