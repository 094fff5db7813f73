#include "grading/diagnosis.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <complex>
#include <numeric>
#include <sstream>
#include <stdexcept>
#include <vector>

namespace ozfft::grading {
namespace {

using Complex = std::complex<long double>;  // for its range
using Values = std::vector<Complex>;
using Axes = std::vector<std::size_t>;

// Which element of the reference stands at index k along an axis of the result with `size` elements.
struct Order {
  const char* name;
  std::size_t (*source)(std::size_t k, std::size_t size);
  bool needs_power_of_two = false;
};

std::size_t reverse_bits(std::size_t k, std::size_t size) {
  std::size_t reversed = 0;
  for (; size > 1; size /= 2, k /= 2) reversed = 2 * reversed + k % 2;
  return reversed;
}

constexpr Order orders[] = {
    {"", [](std::size_t k, std::size_t) { return k; }},
    {"reversed (computed with the opposite sign in the exponent)",
     [](std::size_t k, std::size_t size) { return (size - k) % size; }},
    {"bit-reversed", reverse_bits, true},
    {"shifted (index 0 in the middle, as by fftshift)",
     [](std::size_t k, std::size_t size) { return (k + (size + 1) / 2) % size; }},
};

struct Change {
  const char* name;
  Complex (*apply)(Complex);
};

constexpr Change changes[] = {
    {"", [](Complex z) { return z; }},
    {"conjugated", [](Complex z) { return std::conj(z); }},
    {"swapped between real and imaginary parts", [](Complex z) { return Complex(z.imag(), z.real()); }},
};

Values approximate(const Signal& signal) {
  Values values(signal.size());
  Wide value(signal.format().wide_bits());
  for (std::size_t index = 0; index < signal.size(); ++index) {
    long double parts[2] = {};
    for (int part = 0; part < signal.parts(); ++part) {
      signal.load(index, part, value);
      parts[part] = mpfr_get_ld(value, MPFR_RNDN);
    }
    values[index] = {parts[0], parts[1]};
  }
  return values;
}

// The reference as it would be after a change of order along each of the axes.
Values reordered(Values values, const Shape& shape, const Axes& axes, const Order& order) {
  Values moved(values.size());
  for (const std::size_t axis : axes) {
    const std::size_t length = shape[axis];
    const std::size_t stride = element_count({shape.begin() + axis + 1, shape.end()});
    for (std::size_t index = 0; index < values.size(); ++index) {
      const std::size_t k = index / stride % length;
      moved[index] = values[index - k * stride + order.source(k, length) * stride];
    }
    values.swap(moved);
  }
  return values;
}

// A narrow format overflows where the other FFT, being scaled, does not. Such elements are left out of the sums.
template <typename Term>
long double sum_finite(const Values& result, const Values& model, Term term) {
  long double sum = 0;
  for (std::size_t k = 0; k < result.size(); ++k) {
    const Complex both = result[k] + model[k];
    if (std::isfinite(both.real()) && std::isfinite(both.imag())) sum += term(result[k], model[k]);
  }
  return sum;
}

long double relative_error(const Values& result, const Values& model, long double scale) {
  return std::sqrt(sum_finite(result, model, [=](Complex r, Complex m) { return std::norm(r - scale * m); }) /
                   sum_finite(result, model, [=](Complex, Complex m) { return std::norm(scale * m); }));
}

struct Fit {
  long double scale;
  long double residual;
  std::string name{};  // of a usual factor
};

// By least squares. Noise of relative size e moves the fitted factor by at most e, so a usual factor that near is
// taken for the true one.
Fit fit_scale(const Values& result, const Values& model, long double n) {
  const long double scale =
      sum_finite(result, model, [](Complex r, Complex m) { return r.real() * m.real() + r.imag() * m.imag(); }) /
      sum_finite(result, model, [](Complex, Complex m) { return std::norm(m); });
  Fit fit{scale, relative_error(result, model, scale)};
  if (!std::isfinite(fit.residual)) return fit;
  long double nearest = std::clamp(fit.residual, 1e-4L, 0.05L);
  if (std::abs(scale - 1) < std::max(nearest, 1e-3L)) return {1, relative_error(result, model, 1)};

  const int shift = static_cast<int>(std::lround(std::log2(std::abs(scale))));
  const std::pair<long double, std::string> usual[] = {{1 / n, "1/n"},
                                                       {n, "n"},
                                                       {1 / std::sqrt(n), "1/sqrt(n)"},
                                                       {std::sqrt(n), "sqrt(n)"},
                                                       {2 / n, "2/n"},
                                                       {std::ldexp(1.0L, shift), "2^" + std::to_string(shift)}};
  for (const auto& [factor, name] : usual) {
    if (!(std::abs(scale / factor - 1) < nearest)) continue;
    nearest = std::abs(scale / factor - 1);
    fit = {factor, relative_error(result, model, factor), name};
  }
  return fit;
}

std::string describe_scale(const Fit& fit) {
  if (fit.scale == 1) return "";
  std::ostringstream text;
  text << "scaled by " << fit.scale << (fit.name.empty() ? "" : " (" + fit.name + ")");
  return text.str();
}

// The share of the error that an explanation may leave. An unrelated result of m numbers lies within a relative
// distance r of some multiple of the model with a chance of about r^(m-1), which is held to one in a million.
long double share_to_leave(std::size_t numbers) {
  return std::clamp(std::pow(1e-6L, 1.0L / std::max<std::size_t>(numbers - 1, 1)), 0.01L, 1.0L / 3);
}

std::vector<Axes> axes_to_try(const Shape& shape, const Origin& origin) {
  if (std::ranges::any_of(origin.axes, [&](std::size_t axis) { return axis >= shape.size(); })) {
    throw std::invalid_argument("the reference has no such axis");
  }
  if (!origin.axes.empty()) return {origin.axes};
  Axes all(shape.size());
  std::iota(all.begin(), all.end(), 0);
  if (all.size() < 2) return {all};
  return {{all.back()}, all};
}

std::string join(std::initializer_list<std::string> phrases) {
  std::string text;
  for (const std::string& phrase : phrases) {
    if (!phrase.empty()) text += (text.empty() ? "" : " and ") + phrase;
  }
  return text;
}

// Tries each convention, the simpler first. A later one must leave much less error than the best so far.
std::optional<Diagnosis> diagnose_along(const Values& got, const Values& wanted, const Signal& reference,
                                        const Axes& axes, std::size_t n) {
  Shape lengths;
  for (const std::size_t axis : axes) lengths.push_back(reference.shape()[axis]);
  const bool are_powers_of_two =
      std::ranges::all_of(lengths, [](std::size_t length) { return std::has_single_bit(length); });
  const long double share = share_to_leave(reference.size() * reference.parts());
  // Errors near the rounding of the format, or of this computation, tell nothing apart.
  const long double noise = 30 * std::ldexp(1.0L, -std::min(reference.format().digits(), 51));

  long double to_beat = relative_error(got, wanted, 1);
  std::optional<Diagnosis> best;
  Values model(wanted.size());
  for (const Order& order : orders) {
    if (!(to_beat > noise) || (order.needs_power_of_two && !are_powers_of_two)) continue;
    const Values moved = reordered(wanted, reference.shape(), axes, order);
    for (const Change& change : changes) {
      std::ranges::transform(moved, model.begin(), change.apply);
      const Fit fit = fit_scale(got, model, n != 0 ? n : element_count(lengths));
      if (!(to_beat > noise && fit.residual < share * std::min(to_beat, 1.0L))) continue;
      to_beat = fit.residual;
      best = {join({order.name, change.name, describe_scale(fit)}), static_cast<double>(fit.residual)};
      if (&order == orders && &change == changes) best->lone_scale = fit.scale;
    }
  }
  return best;
}

}  // namespace

std::optional<Diagnosis> diagnose(const Signal& result, const Signal& reference, const Origin& origin) {
  const Values got = approximate(result);
  const Values wanted = approximate(reference);
  std::optional<Diagnosis> best;
  for (const Axes& axes : axes_to_try(reference.shape(), origin)) {
    auto next = diagnose_along(got, wanted, reference, axes, origin.n);
    const auto names_n = [](const Diagnosis& diagnosis) {
      return diagnosis.description.find("n)") != std::string::npos;
    };
    if (next && (!best || 3 * next->residual < best->residual || (names_n(*next) && !names_n(*best))))
      best = std::move(next);
  }
  return best;
}

}  // namespace ozfft::grading
