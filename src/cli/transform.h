#pragma once

#include <cstddef>
#include <vector>

#include "cli/numbers.h"

namespace ozfft::cli {

// Which direction is divided by n, as NumPy names it. With `ortho` each is divided by its square root.
enum class Norm { backward, ortho, forward };

struct Transform {
  bool inverse = false;
  bool real = false;  // real samples on one side, and on the other only n/2 + 1 bins along the last of the axes
  Norm norm = Norm::backward;
  mpfr_rnd_t rounding = MPFR_RNDN;
  Shape shape{};                    // of the samples
  std::vector<std::size_t> axes{};  // those transformed. The others are a batch

  [[nodiscard]] bool from_real() const { return real && !inverse; }
  [[nodiscard]] bool to_real() const { return real && inverse; }
  [[nodiscard]] std::size_t points() const;  // n, of one transform
  [[nodiscard]] Shape spectrum_shape() const;
  [[nodiscard]] Shape input_shape() const { return inverse ? spectrum_shape() : shape; }
  [[nodiscard]] Shape output_shape() const { return inverse ? shape : spectrum_shape(); }
};

// The correctly rounded result, from the library. Throws Failure if that lacks the format, or if `input` has not the
// shape and the parts that the transform takes.
Signal apply_transform(const Transform& transform, Signal input);

}  // namespace ozfft::cli
