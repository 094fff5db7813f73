#include "grading/diagnosis.h"

#include <bit>
#include <cmath>
#include <complex>
#include <sstream>
#include <vector>

namespace ozfft::grading {
namespace {

using Complex = std::complex<long double>;  // for its range
using Values = std::vector<Complex>;

// Which element of the reference stands at index k of a result with `size` elements.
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

long double relative_error(const Values& result, const Values& model, long double scale) {
  long double error = 0;
  long double size = 0;
  for (std::size_t k = 0; k < result.size(); ++k) {
    error += std::norm(result[k] - scale * model[k]);
    size += std::norm(scale * model[k]);
  }
  return std::sqrt(error / size);
}

// By least squares. A factor very near 1 is rounding error, not a convention.
long double fit_scale(const Values& result, const Values& model) {
  long double product = 0;
  long double size = 0;
  for (std::size_t k = 0; k < result.size(); ++k) {
    product += result[k].real() * model[k].real() + result[k].imag() * model[k].imag();
    size += std::norm(model[k]);
  }
  return std::abs(product / size - 1) < 1e-3L ? 1 : product / size;
}

std::string describe_scale(long double scale, long double n) {
  if (scale == 1) return "";
  std::ostringstream text;
  text << "scaled by " << scale;
  const std::pair<long double, const char*> usual[] = {
      {1 / n, "1/n"}, {n, "n"}, {1 / std::sqrt(n), "1/sqrt(n)"}, {std::sqrt(n), "sqrt(n)"}, {2 / n, "2/n"}};
  for (const auto& [factor, name] : usual) {
    if (std::abs(scale / factor - 1) < 1e-4L) return text.str() + " (" + name + ")";
  }
  return text.str();
}

std::string join(std::initializer_list<std::string> phrases) {
  std::string text;
  for (const std::string& phrase : phrases) {
    if (!phrase.empty()) text += (text.empty() ? "" : " and ") + phrase;
  }
  return text;
}

}  // namespace

std::optional<Diagnosis> diagnose(const Signal& result, const Signal& reference, const Origin& origin) {
  const std::size_t n = origin.n != 0 ? origin.n : reference.size();
  const Values got = approximate(result);
  const Values wanted = approximate(reference);
  const std::size_t size = wanted.size();

  // An explanation must leave under 1% of error, and a hundredth of what any simpler one leaves. Errors near the
  // rounding of the format, or of this computation, tell nothing apart.
  const long double noise = std::ldexp(1.0L, -std::min(reference.format().digits(), 53));
  long double to_beat = relative_error(got, wanted, 1);
  std::optional<Diagnosis> best;
  Values model(size);
  for (const Order& order : orders) {
    if (order.needs_power_of_two && !std::has_single_bit(size)) continue;
    for (const Change& change : changes) {
      if (!(to_beat > 100 * noise)) return best;
      for (std::size_t k = 0; k < size; ++k) model[k] = change.apply(wanted[order.source(k, size)]);
      const long double scale = fit_scale(got, model);
      const long double residual = relative_error(got, model, scale);
      if (!(residual < 0.01L && 100 * residual < to_beat)) continue;
      to_beat = residual;
      best = {join({order.name, change.name, describe_scale(scale, n)}), static_cast<double>(residual)};
    }
  }
  return best;
}

}  // namespace ozfft::grading
