#include "cli/problem.h"

#include "cli/read/limit.h"
#include "cli/source.h"
#include "grading/printing.h"

namespace ozfft::cli {
namespace {

using Axes = std::vector<std::size_t>;

void give_shape(const Source& source, Signal& signal, const Shape& shape) {
  if (saturated_product(shape) != signal.size()) {
    source.refuse("it has " + counted(signal.size(), "sample") + ", which do not make the shape " + print_tuple(shape));
  }
  signal.reshape(shape);
}

// As NumPy counts them: from 0, or back from -1.
Axes find_axes(const Source& source, const Shape& shape, const std::vector<long>& numbers) {
  const auto rank = static_cast<long>(shape.size());
  Axes axes;
  for (const long number : numbers) {
    if (number < -rank || number >= rank) {
      source.refuse("there is no axis " + std::to_string(number) + " in the shape " + print_tuple(shape) +
                    "; they count from 0");
    }
    const auto axis = static_cast<std::size_t>(number < 0 ? number + rank : number);
    if (std::ranges::count(axes, axis) > 0) source.refuse("--axes names axis " + std::to_string(axis) + " twice");
    axes.push_back(axis);
  }
  return axes.empty() ? Axes{0} : axes;
}

// Whether any transform of the batch has an imaginary part at bin k of the last of the axes, and bin 0 of the others.
bool has_imaginary_bin(const Signal& bins, const Axes& axes, std::size_t k) {
  const Shape& shape = bins.shape();
  std::vector<std::size_t> strides;
  for (const std::size_t axis : axes) strides.push_back(element_count({shape.begin() + axis + 1, shape.end()}));
  for (std::size_t index = 0; index < bins.size(); ++index) {
    std::size_t i = 0;
    while (i < axes.size() && index / strides[i] % shape[axes[i]] == (i + 1 == axes.size() ? k : 0)) ++i;
    if (i == axes.size() && bins.has_imaginary_part(index)) return true;
  }
  return false;
}

// m bins come from 2m - 2 samples or from 2m - 1. Only the second can give the last bin an imaginary part.
std::size_t length_from_half_spectrum(const Source& source, const Signal& bins, const Axes& axes,
                                      std::optional<std::size_t> length) {
  const std::size_t last = bins.shape()[axes.back()] - 1;
  const std::string even = std::to_string(2 * last);
  const std::string odd = std::to_string(2 * last + 1);
  if (length && (*length == 0 || *length / 2 != last)) {
    source.refuse(counted(last + 1, "bin") + " cannot come from " + counted(*length, "real sample") + ", only from " +
                  (last == 0 ? odd : even + " or " + odd));
  }
  const bool last_is_complex = has_imaginary_bin(bins, axes, last);
  if (!length && last > 0) {
    if (last_is_complex) {
      source.refuse("the last bin is not real, so the length seems to be odd; say --length " + odd + " (or " + even +
                    ")");
    }
    source.note("taking the length to be " + even + "; if it is " + odd + ", say --length " + odd);
  }
  const std::size_t n = length.value_or(std::max<std::size_t>(2 * last, 1));
  if (has_imaginary_bin(bins, axes, 0) || (n % 2 == 0 && last_is_complex)) {
    source.note("the spectrum of real samples has no imaginary part at bin 0 or n/2, so it is ignored there");
  }
  return n;
}

void check_real(const Source& source, const Signal& signal) {
  for (std::size_t index = 0; index < signal.size(); ++index) {
    if (!signal.has_imaginary_part(index)) continue;
    source.refuse("--real needs real samples, but the one at index " + print_index(signal.shape(), index) +
                  " has an imaginary part");
  }
}

}  // namespace

Problem read_problem(const Source& source, const Format& format, const Request& request,
                     std::optional<std::size_t> result_size) {
  Signal signal = source.read(format);
  if (!request.shape.empty()) give_shape(source, signal, request.shape);
  Transform transform = request.transform;
  transform.shape = signal.shape();
  transform.axes = find_axes(source, signal.shape(), request.reading.axes);
  if (transform.from_real()) check_real(source, signal);
  if (transform.to_real()) {
    std::size_t& n = transform.shape[transform.axes.back()];
    std::optional<std::size_t> length = request.length;
    if (!length && result_size) length = *result_size / (signal.size() / n);
    n = length_from_half_spectrum(source, signal, transform.axes, length);
  }
  return {transform, signal.with_parts(transform.from_real() ? 1 : 2)};
}

}  // namespace ozfft::cli
