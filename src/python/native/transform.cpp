#include <algorithm>

#include "python/native/library.h"
#include "python/native/operations.h"
#include "python/native/plan_cache.h"
#include "python/native/symmetry.h"

namespace ozfft::python {
namespace {

bool is_complex_dft(Kind kind) { return kind == Kind::forward || kind == Kind::backward; }

void check_elements(Format format, Kind kind, const Array& in, const Array& out) {
  const auto holds = [&](const Array& array, int parts) { return array.element_bytes == parts * real_bytes(format); };
  const bool fits = is_complex_dft(kind) ? (holds(in, 1) || holds(in, 2)) && holds(out, 2)
                    : kind == Kind::r2c  ? holds(in, 1) && holds(out, 2)
                    : kind == Kind::c2r  ? holds(in, 2) && holds(out, 1)
                                         : (holds(in, 1) && holds(out, 1)) || (holds(in, 2) && holds(out, 2));
  require(fits, "the arrays have the wrong types for the transform");
}

// `wanted` is the kind that the caller named, and `kind` is the one to plan.
void check_shapes(Kind wanted, Kind kind, const Array& in, const Array& out, std::span<const int> axes) {
  const int rank = static_cast<int>(in.shape.size());
  require(!axes.empty() && std::ssize(out.shape) == rank, "the arrays have the wrong ranks");
  for (const int axis : axes) {
    require(axis >= 0 && axis < rank && std::count(axes.begin(), axes.end(), axis) == 1, "an axis is wrong");
  }
  for (int axis = 0; axis < rank; ++axis) {
    const std::ptrdiff_t n = in.shape[axis], m = out.shape[axis];
    const bool fits = axis != axes.back() ? m == n
                      : kind == Kind::r2c ? m == n / 2 + 1 || (m == n && is_complex_dft(wanted))
                      : kind == Kind::c2r ? n == m / 2 + 1
                                          : m == n;
    require(fits, "the arrays have the wrong shapes for the transform");
  }
}

// The axes in their order, and then the loops.
std::vector<Dimension> dimensions_of(Format format, Kind kind, const Array& in, const Array& out,
                                     std::span<const int> axes) {
  std::vector<Dimension> dimensions;
  dimensions.reserve(in.shape.size() + 1);
  const auto stride = [unit = real_bytes(format)](const Array& array, int axis) -> std::ptrdiff_t {
    if (array.shape[axis] == 1) return 0;  // NumPy leaves any number there
    require(array.strides[axis] % unit == 0, "a stride is not a whole number of reals");
    return array.strides[axis] / unit;
  };
  const auto add = [&](int axis) {
    dimensions.push_back({(kind == Kind::c2r ? out : in).shape[axis], stride(in, axis), stride(out, axis)});
  };
  std::for_each(axes.begin(), axes.end(), add);
  for (int axis = 0; axis < std::ssize(in.shape); ++axis) {
    if (in.shape[axis] != 1 && std::find(axes.begin(), axes.end(), axis) == axes.end()) add(axis);
  }
  if (kind == Kind::r2r && in.is_complex(format)) dimensions.push_back({2, 1, 1});
  return dimensions;
}

}  // namespace

void transform(Format format, Kind kind, const RealKinds& real_kinds, const Array& in, const Array& out,
               std::span<const int> axes, unsigned flags, int threads) {
  const bool by_symmetry = is_complex_dft(kind) && !in.is_complex(format);
  const Kind planned = by_symmetry ? Kind::r2c : kind;
  check_elements(format, kind, in, out);
  check_shapes(kind, planned, in, out, axes);
  require(real_kinds.size() == (kind == Kind::r2r ? axes.size() : 0), "the number of kinds is wrong");
  const unsigned direction = flags & OZFFT_ROUND_TOWARD_ZERO;
  require(!by_symmetry || (direction != OZFFT_ROUND_DOWN && direction != OZFFT_ROUND_UP),
          "rounding up or down does not keep the symmetry of a spectrum");
  if (std::find(out.shape.begin(), out.shape.end(), 0) != out.shape.end()) return;

  const Problem problem{
      format, planned, real_kinds, flags, threads, axes.size(), dimensions_of(format, planned, in, out, axes)};
  plan_cache().execute(problem, in.data, out.data);
  if (!by_symmetry) return;
  if (kind == Kind::backward) conjugate_half_spectrum(problem, out.data);
  if (out.shape[axes.back()] == in.shape[axes.back()]) complete_spectrum(problem, out.data);
}

}  // namespace ozfft::python
