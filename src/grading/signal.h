#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "grading/format.h"

namespace ozfft::grading {

// The lengths of an array's axes. The last varies fastest, as in C.
using Shape = std::vector<std::size_t>;

inline std::size_t element_count(const Shape& shape) {
  return std::accumulate(shape.begin(), shape.end(), std::size_t{1}, std::multiplies<>());
}

// An array of samples or bins, laid out as the library takes them and indexed as if it were flat. Part 0 of each is
// real, and part 1, if any, imaginary.
class Signal {
 public:
  Signal(const Format& format, Shape shape, int parts)
      : format_(&format),
        shape_(std::move(shape)),
        parts_(parts),
        bytes_(element_count(shape_) * parts * format.bytes()) {}
  Signal(const Format& format, std::size_t size, int parts) : Signal(format, Shape{size}, parts) {}

  [[nodiscard]] const Format& format() const { return *format_; }
  [[nodiscard]] const Shape& shape() const { return shape_; }
  [[nodiscard]] std::size_t size() const { return bytes_.size() / (parts_ * format_->bytes()); }
  [[nodiscard]] int parts() const { return parts_; }

  std::byte* at(std::size_t index, int part) { return &bytes_[offset(index, part)]; }
  [[nodiscard]] const std::byte* at(std::size_t index, int part) const { return &bytes_[offset(index, part)]; }

  void store(std::size_t index, int part, mpfr_srcptr value) { format_->store(value, at(index, part)); }
  void load(std::size_t index, int part, mpfr_ptr value) const { format_->load(at(index, part), value); }

  [[nodiscard]] bool has_imaginary_part(std::size_t index) const {
    if (parts_ == 1) return false;
    Wide value(format_->wide_bits());
    load(index, 1, value);
    return !mpfr_zero_p(value);
  }

  // The same elements in the same order. Throws std::invalid_argument if the shape has room for another number.
  void reshape(Shape shape) {
    if (element_count(shape) != size()) throw std::invalid_argument("a new shape must have the same size");
    shape_ = std::move(shape);
  }

  // The index of the first element with a part that passes the test.
  template <typename Test>
  [[nodiscard]] std::optional<std::size_t> find_number(Test test) const {
    Wide value(format_->wide_bits());
    for (std::size_t number = 0; number < size() * parts_; ++number) {
      load(number / parts_, static_cast<int>(number % parts_), value);
      if (test(static_cast<mpfr_srcptr>(value))) return number / parts_;
    }
    return std::nullopt;
  }

  [[nodiscard]] bool is_whole() const {
    return !find_number([](mpfr_srcptr value) { return !mpfr_integer_p(value); });
  }

  // A copy with zeros for imaginary parts, or with none.
  [[nodiscard]] Signal with_parts(int parts) const {
    Signal result(*format_, shape_, parts);
    for (std::size_t index = 0; index < size(); ++index) {
      std::copy_n(at(index, 0), std::min(parts, parts_) * format_->bytes(), result.at(index, 0));
    }
    return result;
  }

  // A copy in another format, rounded to nearest.
  [[nodiscard]] Signal with_format(const Format& format) const {
    Signal result(format, shape_, parts_);
    Wide value(format_->wide_bits());
    for (std::size_t index = 0; index < size(); ++index) {
      for (int part = 0; part < parts_; ++part) {
        load(index, part, value);
        result.store(index, part, value);
      }
    }
    return result;
  }

  bool operator==(const Signal&) const = default;

 private:
  [[nodiscard]] std::size_t offset(std::size_t index, int part) const {
    return (index * parts_ + part) * format_->bytes();
  }

  const Format* format_;
  Shape shape_;
  int parts_;
  std::vector<std::byte> bytes_;
};

}  // namespace ozfft::grading
