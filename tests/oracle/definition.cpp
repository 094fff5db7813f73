#include "oracle/definition.h"

#include <algorithm>
#include <array>

namespace ozfft::oracle {
namespace {

// Re(-i exp(i t)) = sin t.
constexpr Weight one{1, 0};
constexpr Weight twice_cosine{2, 0};
constexpr Weight sine{0, -1};
constexpr Weight twice_sine{0, -2};
constexpr Weight cosine_plus_sine{1, -1};

constexpr Progression whole{1, 0};
constexpr Progression next{1, 1};
constexpr Progression odd{2, 1};  // twice (index + 1/2); the period doubles to match

std::vector<long> halved(std::vector<long> shape) {
  if (!shape.empty()) shape.back() = shape.back() / 2 + 1;
  return shape;
}

long logical_size(R2r kind, long n) {
  if (kind == R2r::redft00) return 2 * (n - 1);
  if (kind == R2r::rodft00) return 2 * (n + 1);
  return kind == R2r::r2hc || kind == R2r::hc2r || kind == R2r::dht ? n : 2 * n;
}

// A bin of a half spectrum stands for its mirror image too, unless it is its own.
void weigh_half_spectrum(long n, std::vector<Weight>& weights) {
  for (long j = 0; j <= n / 2; ++j) weights[j] = 2 * j % n == 0 ? one : twice_cosine;
}

Axis r2r_axis(R2r kind, long n) {
  const auto make = [n](long period, Progression time, Progression frequency, Weight weight) {
    return Axis{period, time, frequency, std::vector(n, weight), std::vector(n, one), true};
  };
  Axis axis;
  switch (kind) {
    case R2r::r2hc:  // Place k > n/2 holds the imaginary part of bin n - k, which is the sum of x[j] sin(2 pi j k / n).
      axis = make(n, whole, whole, one);
      std::fill(axis.output_weights.begin() + n / 2 + 1, axis.output_weights.end(), sine);
      break;
    case R2r::hc2r:
      axis = make(n, whole, whole, twice_sine);
      weigh_half_spectrum(n, axis.input_weights);
      break;
    case R2r::dht: return make(n, whole, whole, cosine_plus_sine);
    case R2r::redft00:
      axis = make(2 * (n - 1), whole, whole, twice_cosine);
      axis.input_weights.front() = axis.input_weights.back() = one;
      break;
    case R2r::redft01:
      axis = make(4 * n, whole, odd, twice_cosine);
      axis.input_weights.front() = one;
      break;
    case R2r::redft10: return make(4 * n, odd, whole, twice_cosine);
    case R2r::redft11: return make(8 * n, odd, odd, twice_cosine);
    case R2r::rodft00: return make(2 * (n + 1), next, next, twice_sine);
    case R2r::rodft01:
      axis = make(4 * n, next, odd, twice_sine);
      axis.input_weights.back() = sine;
      break;
    case R2r::rodft10: return make(4 * n, odd, next, twice_sine);
    case R2r::rodft11: return make(8 * n, odd, odd, twice_sine);
  }
  return axis;
}

// SciPy's weights: sqrt(2) on some inputs, and 1 / sqrt(2) on some outputs, which halves the even size under the root.
void weigh_ends(R2r kind, Axis& axis) {
  if (kind == R2r::redft00 || kind == R2r::redft01) axis.input_weights.front().radicand = 2;
  if (kind == R2r::redft00 || kind == R2r::rodft01) axis.input_weights.back().radicand = 2;
  if (kind == R2r::redft00 || kind == R2r::redft10) axis.output_weights.front().radicand /= 2;
  if (kind == R2r::redft00 || kind == R2r::rodft10) axis.output_weights.back().radicand /= 2;
}

}  // namespace

std::vector<long> Transform::input_shape() const { return kind == Kind::c2r ? halved(shape) : shape; }
std::vector<long> Transform::output_shape() const { return kind == Kind::r2c ? halved(shape) : shape; }
std::size_t Transform::input_size() const { return input_parts() * element_count(input_shape()); }
std::size_t Transform::output_size() const { return output_parts() * element_count(output_shape()); }

unsigned long Transform::divisor() const {
  unsigned long product = 1;
  for (std::size_t axis = 0; (normalize || orthonormal) && axis < shape.size(); ++axis) {
    product *= kind == Kind::r2r ? logical_size(r2r_kinds[axis], shape[axis]) : shape[axis];
  }
  return product;
}

bool Transform::ignores_input(std::size_t index) const {
  if (kind != Kind::c2r || index % 2 == 0) return false;
  long rest = static_cast<long>(index / 2);
  for (std::size_t axis = shape.size(); axis-- > 0;) {
    const long extent = axis + 1 == shape.size() ? shape[axis] / 2 + 1 : shape[axis];
    if (2 * (rest % extent) % shape[axis] != 0) return false;
    rest /= extent;
  }
  return true;
}

std::size_t element_count(const std::vector<long>& shape) {
  std::size_t count = 1;
  for (const long n : shape) count *= n;
  return count;
}

std::string describe(const std::vector<long>& shape) {
  std::string text;
  for (const long n : shape) text.append(text.empty() ? "" : "x").append(std::to_string(n));
  return text.empty() ? "scalar" : text;
}

std::string describe(const Transform& transform) {
  constexpr std::array kind_names{"dft", "r2c", "c2r", "r2r"};
  constexpr std::array r2r_names{"r2hc",    "hc2r",    "dht",     "redft00", "redft01", "redft10",
                                 "redft11", "rodft00", "rodft01", "rodft10", "rodft11"};
  std::string text = kind_names.at(static_cast<int>(transform.kind));
  if (transform.kind == Kind::dft) text += transform.sign < 0 ? " forward" : " backward";
  for (const R2r kind : transform.r2r_kinds) text.append(" ").append(r2r_names.at(static_cast<int>(kind)));
  return text + " " + describe(transform.shape) + (transform.normalize ? " normalised" : "") +
         (transform.orthonormal ? " orthonormal" : "");
}

std::vector<Axis> axes_of(const Transform& transform) {
  const std::vector<long> inputs = transform.input_shape();
  const std::vector<long> outputs = transform.output_shape();
  const long sign = transform.kind == Kind::dft ? transform.sign : transform.kind == Kind::r2c ? -1 : 1;
  std::vector<Axis> axes;
  for (std::size_t axis = 0; axis < transform.shape.size(); ++axis) {
    const long n = transform.shape[axis];
    axes.push_back(transform.kind == Kind::r2r
                       ? r2r_axis(transform.r2r_kinds[axis], n)
                       : Axis{n, whole, {sign, 0}, std::vector(inputs[axis], one), std::vector(outputs[axis], one)});
    if (!transform.orthonormal) continue;
    const bool is_r2r = transform.kind == Kind::r2r;
    for (Weight& weight : axes.back().output_weights)
      weight.radicand = is_r2r ? logical_size(transform.r2r_kinds[axis], n) : n;
    if (is_r2r) weigh_ends(transform.r2r_kinds[axis], axes.back());
  }
  if (transform.kind == Kind::c2r && !axes.empty()) {
    weigh_half_spectrum(transform.shape.back(), axes.back().input_weights);
  }
  return axes;
}

}  // namespace ozfft::oracle
