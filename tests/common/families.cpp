#include "common/families.h"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>

#include "common/elementary.h"
#include "oracle/roots.h"

namespace ozfft::test {
namespace {

using Numbers = std::vector<Number>;

std::size_t elements(const Request& request) { return oracle::element_count(request.shape); }
Numbers blank(const Request& request) { return Numbers(elements(request) * request.parts); }

template <class Draw>
Numbers drawn(const Request& request, Draw draw) {
  Numbers numbers = blank(request);
  for (Number& number : numbers) number = draw();
  return numbers;
}

// Uniform in (-2^exponent, 2^exponent), with all the digits of the format.
Number draw_below(const Request& request, Random& random, long exponent) {
  const long precision = request.format.total_precision();
  return {random.integer(precision), exponent - precision};
}

std::vector<long> coordinates(const Request& request, std::size_t element) {
  std::vector<long> result(request.shape.size());
  for (std::size_t axis = result.size(); axis-- > 0; element /= request.shape[axis]) {
    result[axis] = static_cast<long>(element % request.shape[axis]);
  }
  return result;
}

// The element whose coordinate along each axis is map(j, n).
template <class Map>
std::size_t image(const Request& request, std::size_t element, Map map) {
  const std::vector<long> from = coordinates(request, element);
  std::size_t result = 0;
  for (std::size_t axis = 0; axis < from.size(); ++axis) {
    result = result * request.shape[axis] + map(from[axis], request.shape[axis]);
  }
  return result;
}

// ---- Noise

Numbers uniform(const Request& request, Random& random) {
  return drawn(request, [&] { return draw_below(request, random, -1); });
}

// The inputs of Kawakami and Takahashi: (rand - 0.5) exp(phi randn). For phi = 0 that is `uniform`.
template <int phi>
Numbers lognormal(const Request& request, Random& random) {
  return drawn(request, [&] {
    const Number factor = draw_lognormal(random, phi);
    const Number value = draw_below(request, random, -1);
    return Number{value.mantissa * factor.mantissa, value.exponent + factor.exponent};
  });
}

Numbers offset_noise(const Request& request, Random& random) {
  const Number offset{1, request.format.total_precision() - 10};
  return drawn(request, [&] { return offset + draw_below(request, random, 0); });
}

Numbers mask(const Request& request, Random& random) {
  return drawn(request, [&] { return Number{random.below(2)}; });
}

Numbers integers(const Request& request, Random& random) {
  return drawn(request, [&] { return Number{random.between(-32768, 32767)}; });
}

// ---- Exact zeros

Numbers zeros(const Request& request, Random& random) {
  return drawn(request, [&] { return exactly(random.one_in(2) ? 0.0 : -0.0); });
}

Numbers impulse(const Request& request, Random& random) {
  Numbers numbers = blank(request);
  const std::size_t index = random.one_in(4) ? 0 : random.below(numbers.size());
  numbers[index] = draw_below(request, random, 3);
  return numbers;
}

template <int part, auto make>
Numbers without_part(const Request& request, Random& random) {
  Numbers numbers = make(request, random);
  for (std::size_t i = part; request.parts == 2 && i < numbers.size(); i += 2) numbers[i] = {};
  return numbers;
}

// Noise in which each element is its image under the map, with each part multiplied by a sign.
template <class Map>
Numbers invariant(const Request& request, Random& random, std::array<int, 2> signs, Map map) {
  Numbers numbers = uniform(request, random);
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const std::size_t part = i % request.parts;
    const std::size_t source = image(request, i / request.parts, map) * request.parts + part;
    if (source < i) numbers[i] = signs.at(part) < 0 ? -numbers[source] : numbers[source];
    if (source == i && signs.at(part) < 0) numbers[i] = {};
  }
  return numbers;
}

template <int real_sign, int imaginary_sign>
Numbers mirrored(const Request& request, Random& random) {
  return invariant(request, random, {real_sign, imaginary_sign}, [](long j, long n) { return (n - j) % n; });
}

Numbers palindrome(const Request& request, Random& random) {
  return invariant(request, random, {1, 1}, [](long j, long n) { return n - 1 - j; });
}

Numbers constant(const Request& request, Random& random) {
  return invariant(request, random, {1, 1}, [](long, long) { return 0L; });
}

Numbers periodic(const Request& request, Random& random) {
  return invariant(request, random, {1, 1}, [](long j, long n) {
    long repeats = std::min(n, 2L);
    while (n % repeats != 0) ++repeats;
    return j % (n / repeats);
  });
}

// ---- Spectra far below their peak

// A whole number of cycles, so that all other bins hold only the rounding errors of the samples.
template <bool is_complex>
Numbers sinusoid(const Request& request, Random& random) {
  const auto period = static_cast<long>(elements(request));
  const long bits = request.format.total_precision() + 32;
  const oracle::Roots roots(period, bits);
  const long cycles = 2 * random.between(0, period / 4) + 1;
  Numbers numbers = blank(request);
  for (long j = 0; j < period; ++j) {
    // Rounding away half of the guard bits removes the roots' own error from the samples that are exactly zero.
    const auto sample = [&](const mpz_class& part) { return Number{(part + (1 << 15)) >> 16, 16 - bits}; };
    const oracle::Complex root = roots(cycles * j);
    numbers[j * request.parts] = sample(root.imaginary);
    if (is_complex && request.parts == 2) numbers[2 * j + 1] = sample(root.real);
  }
  return numbers;
}

// A component of a Taylor-Green vortex: a sine along the first axis, times a cosine along each of the others.
Numbers vortex(const Request& request, Random& /*random*/) {
  const long bits = request.format.total_precision() + 32;
  std::vector<oracle::Roots> roots;
  for (const long n : request.shape) roots.emplace_back(n, bits);
  Numbers numbers = blank(request);
  for (std::size_t element = 0; element < elements(request); ++element) {
    const std::vector<long> position = coordinates(request, element);
    Number product{1};
    for (std::size_t axis = 0; axis < position.size(); ++axis) {
      const oracle::Complex root = roots[axis](position[axis]);
      product.mantissa *= ((axis == 0 ? root.imaginary : root.real) + (1 << 15)) >> 16;
      product.exponent += 16 - bits;
    }
    numbers[element * request.parts] = product;
  }
  return numbers;
}

// Falls by `depth` bits from the middle to the end of each axis.
Numbers bell(const Request& request, long depth) {
  Numbers numbers = blank(request);
  for (std::size_t element = 0; element < elements(request); ++element) {
    const std::vector<long> position = coordinates(request, element);
    double exponent = 0;
    for (std::size_t axis = 0; axis < position.size(); ++axis) {
      const long n = request.shape[axis];
      const double distance = static_cast<double>(2 * position[axis] - n) / static_cast<double>(n);
      exponent -= static_cast<double>(depth) * distance * distance;
    }
    numbers[element * request.parts] = power_of_two(exponent, request.format.total_precision());
  }
  return numbers;
}

// Its tails underflow.
Numbers gaussian(const Request& request, Random& /*random*/) {
  return bell(request, -request.format.smallest_power() * 5 / 4);
}

// A wave under a bell, whose tails lie far below the rounding errors of its middle.
Numbers packet(const Request& request, Random& random) {
  Numbers numbers = bell(request, 40);
  const Numbers wave = sinusoid<false>(request, random);
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    numbers[i] = {numbers[i].mantissa * wave[i].mantissa, numbers[i].exponent + wave[i].exponent};
  }
  return numbers;
}

// ---- The ends of the exponent range

// From 1e-300 to 1e300 in double.
Numbers wide_range(const Request& request, Random& random) {
  const long reach = request.format.max_exponent * 997 / 1024;
  return drawn(request, [&] { return draw_below(request, random, random.between(-reach, reach)); });
}

// Some outputs overflow, and most partial sums would.
Numbers huge(const Request& request, Random& random) {
  const long exponent = request.format.max_exponent - oracle::bit_length(elements(request) - 1) / 2;
  const long precision = request.format.precision;
  return drawn(request, [&] { return Number{random.integer(precision), exponent - precision}; });
}

Numbers subnormal(const Request& request, Random& random) {
  const long bits = std::max(request.format.precision - 1, 1L);
  return drawn(request, [&] { return Number{random.integer(bits), request.format.smallest_power()}; });
}

// Outputs round to a few steps, or to zero from either side.
Numbers smallest(const Request& request, Random& random) {
  return drawn(request, [&] { return Number{random.between(-1, 1), request.format.smallest_power()}; });
}

// Large terms cancel, and leave what came from the other end of the range.
Numbers cancelling(const Request& request, Random& random) {
  Numbers numbers = subnormal(request, random);
  const Number large = draw_below(request, random, request.format.max_exponent - 24);
  for (std::size_t i = 0; i < numbers.size(); i += 2) numbers[i] = large;
  return numbers;
}

// ---- Ties

// The first element, and half a step in the middle one: if the lengths are even, each bin is their sum or difference.
Numbers ties_around(const Request& request, Random& random, const std::array<Number, 2>& first) {
  Numbers numbers = blank(request);
  const std::size_t middle = image(request, 0, [](long, long n) { return n / 2; });
  for (int part = 0; part < request.parts; ++part) {
    const Number half = half_step(request.format, round_to(request.format, first.at(part)));
    numbers[middle * request.parts + part] = random.one_in(2) ? half : -half;
    numbers[part] = first.at(part);
  }
  return numbers;
}

// Double-double has ties of its high word in the real parts, and of its low word in the imaginary parts.
Numbers ties(const Request& request, Random& random) {
  const long precision = request.format.precision;
  const Number one_word{random.integer(precision) | 1, -precision};
  const Number many_words{random.integer(4 * precision) | 1, -4 * precision};
  return ties_around(request, random, {one_word, many_words});
}

// A third term, too small for the format to notice, decides each tie.
Numbers near_ties(const Request& request, Random& random) {
  Numbers numbers = ties(request, random);
  const long precision = request.format.total_precision();
  const long depth = random.between(precision + 4, 5 * precision + 4);
  if (elements(request) > 2) numbers.back() = draw_below(request, random, -depth);
  return numbers;
}

// The ties on either side of the largest number: the upper one overflows.
Numbers overflow_ties(const Request& request, Random& random) {
  const long precision = request.format.precision;
  const Number largest{oracle::shifted(1, precision) - 1, request.format.max_exponent - precision};
  return ties_around(request, random, {largest, -largest});
}

constexpr Family all_families[] = {
    {"uniform", uniform, true},
    {"lognormal_1", lognormal<1>, true},
    {"lognormal_4", lognormal<4>, true},
    {"offset_noise", offset_noise, true},
    {"mask", mask, true},
    {"integers", integers, true},
    {"zeros", zeros},
    {"impulse", impulse},
    {"real", without_part<1, uniform>},
    {"imaginary", without_part<0, uniform>},
    {"even", without_part<1, mirrored<1, 1>>},
    {"odd", without_part<1, mirrored<-1, -1>>},
    {"complex_odd", mirrored<-1, -1>},
    {"hermitian", mirrored<1, -1>},
    {"palindrome", palindrome},
    {"constant", constant},
    {"periodic", periodic},
    {"sine", sinusoid<false>},
    {"tone", sinusoid<true>},
    {"vortex", vortex},
    {"packet", packet},
    {"gaussian", gaussian},
    {"wide_range", wide_range, true},
    {"huge", huge, true},
    {"subnormal", subnormal, true},
    {"smallest", smallest, true},
    {"cancelling", cancelling},
    {"ties", ties},
    {"near_ties", near_ties},
    {"overflow_ties", overflow_ties},
};

}  // namespace

std::span<const Family> families() { return all_families; }

const Family& find_family(std::string_view name) {
  for (const Family& family : all_families) {
    if (family.name == name) return family;
  }
  throw std::invalid_argument(std::string(name) + " is not a family");
}

Array make_array(std::string_view family, const Request& request, std::uint64_t seed) {
  Random random(seed);
  const std::string name = std::string(family) + " (seed " + std::to_string(seed) + ")";
  return {request.format, find_family(family).make(request, random), name};
}

Array make_input(std::string_view family, const Format& format, const oracle::Transform& transform,
                 std::uint64_t seed) {
  return make_array(family, {format, transform.input_shape(), transform.input_parts()}, seed);
}

long span_in_bits(std::string_view family, const Format& format) {
  if (family == "gaussian") return -format.smallest_power();
  if (family == "wide_range" || family == "cancelling") return format.max_exponent - format.smallest_power();
  return format.total_precision();
}

Number half_step(const Format& format, const oracle::Rounded& value) {
  const Number& word = value.low.mantissa != 0 ? value.low : value.high;
  return {1, word.exponent + oracle::bit_length(word.mantissa) - format.precision - 1};
}

}  // namespace ozfft::test
