// Where the caller keeps one side of a group of transforms, and how it gets to and from a dense array.
#pragma once

#include <cstdint>
#include <vector>

#include "formats/dense.h"
#include "problem/shape.h"
#include "support/strided_copy.h"

namespace ozfft {

// The first real and imaginary parts of the caller's array.
template <class Byte>
struct Strided {
  Byte* real;
  Byte* imaginary;  // null in a real array

  [[nodiscard]] Strided operator+(int64_t bytes) const {
    return {real + bytes, imaginary == nullptr ? nullptr : imaginary + bytes};
  }
};

class Layout {
 public:
  // Strides count reals: one for each axis of the extent, and one from a transform to the next of its group.
  Layout(const Extent& extent, const std::vector<int64_t>& strides, int64_t member_stride, size_t real_bytes);

  // Whether so many members are a dense array as they lie.
  template <class Byte>
  [[nodiscard]] bool is_dense(const Strided<Byte>& array, int64_t members) const {
    return dense_member_ && is_interleaved(array) && (members == 1 || member_stride_ == member_bytes_);
  }

  void pack(const Strided<const std::byte>& from, std::byte* to, int64_t members, Arena& arena) const;
  void unpack(const std::byte* from, const Strided<std::byte>& to, int64_t members, Arena& arena) const;

  // Of one member, when dense.
  [[nodiscard]] int64_t member_bytes() const { return member_bytes_; }

 private:
  template <class Byte>
  [[nodiscard]] bool is_interleaved(const Strided<Byte>& array) const {
    return parts_ == 1 || array.imaginary == array.real + real_bytes_;
  }
  [[nodiscard]] std::span<CopyLoop> packing_loops(int64_t members, Arena& arena) const;

  int parts_;
  size_t real_bytes_;
  int64_t member_stride_;
  int64_t member_bytes_;
  std::vector<CopyLoop> loops_;  // that pack one member
  bool dense_member_;
};

}  // namespace ozfft
