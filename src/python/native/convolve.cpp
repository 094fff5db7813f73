#include <limits>

#include "python/native/library.h"
#include "python/native/operations.h"

namespace ozfft::python {
namespace {

std::vector<int> lengths_of(const Array& array) {
  std::vector<int> lengths;
  for (const std::ptrdiff_t length : array.shape) {
    require(length <= std::numeric_limits<int>::max(), "an axis of a convolution can have at most 2^31 - 1 points");
    lengths.push_back(static_cast<int>(length));
  }
  return lengths;
}

void check_arrays(Format format, ozfft_convolve_mode mode, const Array& signal, const Array& kernel, const Array& out) {
  require(signal.is_complex(format) || signal.element_bytes == real_bytes(format), "the signal has the wrong type");
  for (const Array& other : {kernel, out}) {
    require(other.element_bytes == signal.element_bytes && other.shape.size() == signal.shape.size(),
            "the arrays of a convolution differ in type or rank");
  }
  for (std::size_t axis = 0; axis < out.shape.size(); ++axis) {
    const std::ptrdiff_t n = signal.shape[axis], m = kernel.shape[axis];
    const std::ptrdiff_t length = mode == OZFFT_FULL ? n + m - 1 : mode == OZFFT_VALID ? n - m + 1 : n;
    require(out.shape[axis] == length, "the output has the wrong shape for the convolution");
  }
}

}  // namespace

// The plan holds the kernel, so it is not worth keeping.
void convolve(Format format, ozfft_convolve_mode mode, const Array& signal, const Array& kernel, const Array& out,
              unsigned flags, int threads) {
  check_arrays(format, mode, signal, kernel, out);
  const std::vector<int> n = lengths_of(signal), m = lengths_of(kernel);
  with_library(format, [&]<class Library>(Library) {
    const auto call = [&]<class Element>(auto planner, std::type_identity<Element>) {
      const auto data = [](const Array& array) { return reinterpret_cast<Element*>(array.data); };
      return planner(static_cast<int>(n.size()), n.data(), data(signal), m.data(), data(kernel), data(out), mode,
                     flags | OZFFT_SHORTCUT | OZFFT_LOCAL_NAN);
    };
    const auto plan = plan_with<Library>(threads, [&] {
      return signal.is_complex(format)
                 ? call(Library::plan_convolve_complex, std::type_identity<typename Library::Complex>{})
                 : call(Library::plan_convolve, std::type_identity<typename Library::Real>{});
    });
    check(Library::execute(plan.get()));
  });
}

}  // namespace ozfft::python
